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
	bounds      Bounds
	window      window
}

// Normal returns the distribution that has this mean and standard deviation
// before truncation.
func Normal(mean, sd float64, b Bounds) (Distribution, error) {
	return normal{mean: mean, sd: sd, bounds: b}.within(b)
}

// Lognormal is like [Normal]: the mean and standard deviation are those of the
// variable, not of its logarithm.
func Lognormal(mean, sd float64, b Bounds) (Distribution, error) {
	variance := math.Log1p(sd / mean * sd / mean)
	d := normal{mean: math.Log(mean) - variance/2, sd: math.Sqrt(variance), exponential: true, bounds: b}
	return d.within(Bounds{math.Log(max(b.Min, 0)), math.Log(max(b.Max, 0))})
}

func (d normal) within(b Bounds) (_ Distribution, err error) {
	d.window, err = newWindow(b,
		func(x float64) float64 { return Below((x - d.mean) / d.sd) },
		func(x float64) float64 { return Below((d.mean - x) / d.sd) })
	return d, err
}

func (d normal) FromUniform(dst, u []float64) {
	w, sd := d.window, d.sd
	switch {
	case d.bounds == Unbounded:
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
	if d.bounds != Unbounded {
		inverse{d.standardQuantile, Unbounded}.FromNormal(dst, z)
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
