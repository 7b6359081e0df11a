package draw

import (
	"math"

	"gonum.org/v1/gonum/mathext"

	"boltsweep/solvers/vector"
)

// normal is a normal variable, or the exponential of one.
type normal struct {
	mean, sd    float64
	exponential bool
	bounds      bounds
	window      window
}

func newNormal(mean, sd float64, b bounds) normal {
	return normal{mean: mean, sd: sd, bounds: b, window: newWindow(b,
		func(x float64) float64 { return Below((x - mean) / sd) },
		func(x float64) float64 { return Below((mean - x) / sd) })}
}

// newLognormal takes the mean and standard deviation of the logarithm.
func newLognormal(mean, sd float64, b bounds) normal {
	d := newNormal(mean, sd, bounds{math.Log(max(b.low, 0)), math.Log(b.high)})
	d.exponential, d.bounds = true, b
	return d
}

func (d normal) FromUniform(dst, u []float64) {
	w, sd := d.window, d.sd
	switch {
	case d.bounds == unbounded:
	case w.below > w.above: // count from the top, where small probabilities keep their digits
		vector.Affine(dst, u, -1, 1)
		vector.Affine(dst, dst, w.inside, w.above)
		u, sd = dst, -sd
	default:
		vector.Affine(dst, u, w.inside, w.below)
		u = dst
	}
	vector.NormalQuantile(dst, u)
	d.scale(dst, dst, sd)
}

func (d normal) FromNormal(dst, z []float64) {
	if d.bounds != unbounded {
		inverse{d.standardQuantile, unbounded}.FromNormal(dst, z)
		z = dst
	}
	d.scale(dst, z, d.sd)
}

func (d normal) standardQuantile(p, q float64) float64 {
	below, above := d.window.at(p, q)
	if below < above {
		return mathext.NormalQuantile(below)
	}
	return -mathext.NormalQuantile(above)
}

func (d normal) scale(dst, z []float64, sd float64) {
	vector.Affine(dst, z, sd, d.mean)
	if d.exponential {
		vector.Exp(dst, dst)
	}
	d.bounds.clamp(dst)
}
