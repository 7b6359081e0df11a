// Package rock holds the strength criteria of the tunnel solvers, and the
// relations that give them from the Geological Strength Index.
//
// Values are in SI units and radians. Compression is positive.
package rock

import (
	"math"

	"boltsweep/solvers/internal/power"
)

// MohrCoulomb is the straight criterion σ1 = N·σ3 + Y.
type MohrCoulomb struct{ Cohesion, FrictionAngle float64 }

// HoekBrown is the criterion σ1 = σ3 + σci·(mb·σ3/σci + s)^a of Hoek et al. (2002).
type HoekBrown struct{ IntactStrength, Mb, S, A float64 }

// Criterion is either criterion, ready to be evaluated. Criteria can be
// compared with ==.
type Criterion struct {
	curved      bool
	mohrCoulomb MohrCoulomb
	hoekBrown   HoekBrown
	rise, y     float64 // N − 1, which keeps its digits as φ → 0, and Y
}

// Criterion prepares the criterion, with
//
//	N = (1 + sin φ)/(1 − sin φ),  Y = 2c·cos φ/(1 − sin φ)
func (m MohrCoulomb) Criterion() Criterion {
	sin, cos := math.Sincos(m.FrictionAngle)
	factor := 2 * (1 + sin) / cos // 2·cos φ/(1 − sin φ), without the cancellation
	return Criterion{mohrCoulomb: m, rise: factor * sin / cos, y: factor * m.Cohesion}
}

// Criterion prepares the criterion.
func (h HoekBrown) Criterion() Criterion { return Criterion{curved: true, hoekBrown: h} }

// MohrCoulomb returns the parameters, if that is the criterion.
func (c *Criterion) MohrCoulomb() (MohrCoulomb, bool) { return c.mohrCoulomb, !c.curved }

// HoekBrown returns the parameters, if that is the criterion.
func (c *Criterion) HoekBrown() (HoekBrown, bool) { return c.hoekBrown, c.curved }

// Deviator returns σ1 − σ3 at yield under the confinement σ3, and its slope
// d(σ1 − σ3)/dσ3. For Mohr–Coulomb at σ3 = 0 these are Y and N − 1. For
// Hoek–Brown both are zero at and beyond the tensile strength.
func (c *Criterion) Deviator(confinement float64) (deviator, slope float64) {
	if !c.curved {
		return c.rise*confinement + c.y, c.rise
	}
	h := &c.hoekBrown
	base := h.base(confinement)
	if base <= 0 {
		return 0, 0
	}
	raised := power.Of(base, h.A)
	return h.IntactStrength * raised, h.A * h.Mb * raised / base
}

// Strength returns σ1 at yield under the confinement σ3, and dσ1/dσ3.
func (c *Criterion) Strength(confinement float64) (strength, slope float64) {
	deviator, slope := c.Deviator(confinement)
	return confinement + deviator, 1 + slope
}

func (h *HoekBrown) base(confinement float64) float64 {
	return h.Mb*confinement/h.IntactStrength + h.S
}

// CriticalPressure returns the support pressure below which the wall of a
// circular tunnel yields under the hydrostatic stress p0, the root of
//
//	2·(p0 − p_cr) = (σ1 − σ3)(p_cr)
//
// It is negative if even an unsupported tunnel stays elastic.
// Wang et al. (2020), Appendix A.
func (c *Criterion) CriticalPressure(p0 float64) float64 {
	if !c.curved {
		return (2*p0 - c.y) / (c.rise + 2)
	}
	// With y = (σ1 − σ3)/σci, y^(1/a) + mb·y/2 = b: a quadratic if a is ½, and
	// otherwise convex and rising, so that Newton's method cannot miss.
	h := &c.hoekBrown
	b, half := h.base(p0), h.Mb/2
	y := 2 * b / (half + math.Sqrt(half*half+4*b))
	if h.A != 0.5 {
		ceiling := min(power.Of(b, h.A), b/half)
		y = min(y, ceiling)
		for step, left := y, 100; left > 0 && math.Abs(step) > 1e-9*h.A*y; left-- {
			raised := power.Of(y, 1/h.A)
			next := min(y-(raised+half*y-b)/(raised/(h.A*y)+half), ceiling)
			step, y = next-y, next
		}
	}
	return p0 - h.IntactStrength*y/2
}
