// Package draw turns a seed and a sample's index into the values of random
// variables. Any run of samples can be drawn without the ones before it, and
// no value depends on where its run starts.
package draw

import (
	"errors"
	"math"

	"boltsweep/solvers/vector"
)

// Distribution is one variable's law, as a rising function of a standard variable.
// In both methods dst may be the source.
type Distribution interface {
	// FromUniform sets dst to the quantiles at probabilities u.
	FromUniform(dst, u []float64)
	// FromNormal sets dst to the quantiles at Φ(z), with full precision in both tails.
	FromNormal(dst, z []float64)
}

// Bounds truncate a distribution; either may be infinite.
type Bounds struct{ Min, Max float64 }

// Unbounded truncates nothing.
var Unbounded = Bounds{math.Inf(-1), math.Inf(1)}

// clamp undoes the rounding that could carry a value just past a bound.
func (b Bounds) clamp(values []float64) {
	if b == Unbounded {
		return
	}
	for i, x := range values {
		if x < b.Min {
			values[i] = b.Min
		} else if x > b.Max {
			values[i] = b.Max
		}
	}
}

// Below returns Φ(z), the probability that a standard normal variable is below z.
func Below(z float64) float64 { return math.Erfc(-z/math.Sqrt2) / 2 }

// window is the part of a law's probability that truncation leaves. The shares
// cut off at each end are held apart, since one minus a small share loses it.
type window struct{ below, inside, above float64 }

// newWindow takes the law's distribution function and its complement.
func newWindow(b Bounds, below, above func(x float64) float64) (window, error) {
	w := window{below: below(b.Min), above: above(b.Max)}
	if w.inside = below(b.Max) - w.below; w.below > 0.5 {
		w.inside = above(b.Min) - w.above
	}
	if !(w.inside > 1e-100) {
		return w, errors.New("min and max leave none of the distribution; move them nearer to the mean")
	}
	return w, nil
}

// at returns the whole law's probabilities below and above the truncated law's
// quantile with p below it and q above.
func (w window) at(p, q float64) (below, above float64) {
	return w.below + p*w.inside, w.above + q*w.inside
}

// inverse is a distribution given by its quantile function, which receives the
// probability on each side and works from the smaller.
type inverse struct {
	quantile func(below, above float64) float64
	bounds   Bounds
}

func (d inverse) FromUniform(dst, u []float64) {
	for i := range dst {
		dst[i] = d.quantile(u[i], 1-u[i])
	}
	d.bounds.clamp(dst)
}

func (d inverse) FromNormal(dst, z []float64) {
	for i := range dst {
		if tail := Below(-math.Abs(z[i])); z[i] < 0 {
			dst[i] = d.quantile(tail, 1-tail)
		} else {
			dst[i] = d.quantile(1-tail, tail)
		}
	}
	d.bounds.clamp(dst)
}

type uniform struct{ inverse }

// Uniform returns the distribution that is even between its finite bounds.
func Uniform(b Bounds) Distribution {
	return uniform{inverse{func(below, _ float64) float64 { return b.Min + below*(b.Max-b.Min) }, b}}
}

func (d uniform) FromUniform(dst, u []float64) {
	vector.Affine(dst, u, d.bounds.Max-d.bounds.Min, d.bounds.Min)
	d.bounds.clamp(dst)
}

// Constant returns the distribution without spread.
func Constant(value float64) Distribution { return Uniform(Bounds{value, value}) }

// Triangular returns the distribution whose density peaks at mode and falls to
// nothing at the bounds.
func Triangular(mode float64, b Bounds) Distribution {
	width := b.Max - b.Min
	rising, falling := (mode-b.Min)/width, (b.Max-mode)/width
	return inverse{func(below, above float64) float64 {
		if below < rising {
			return b.Min + width*math.Sqrt(below*rising)
		}
		return b.Max - width*math.Sqrt(above*falling)
	}, b}
}

// Gumbel returns the distribution of largest values, F = exp(−exp(−(x − a)/s)),
// that has this mean and standard deviation before truncation.
func Gumbel(mean, sd float64, b Bounds) (Distribution, error) {
	const eulerGamma = 0.57721566490153286
	scale := sd * math.Sqrt(6) / math.Pi
	location := mean - eulerGamma*scale
	logBelow := func(x float64) float64 { return -math.Exp((location - x) / scale) }
	w, err := newWindow(b,
		func(x float64) float64 { return math.Exp(logBelow(x)) },
		func(x float64) float64 { return -math.Expm1(logBelow(x)) })
	return inverse{func(p, q float64) float64 {
		below, above := w.at(p, q)
		if below < above {
			return location - scale*math.Log(-math.Log(below))
		}
		return location - scale*math.Log(-math.Log1p(-above))
	}, b}, err
}
