package unbolted

import (
	"math"

	"boltsweep/solvers/internal/power"
	"boltsweep/solvers/rock"
)

// zone is a ring of yielded rock with one criterion, in which equilibrium,
// dσr/dx = D with x = ln r and D = σθ − σr, has a closed form.
type zone struct {
	width            float64 // in x
	radial, deviator float64 // at the inner face
	growth           float64 // e^(k·width), k = 1 + Kψ
	integral         float64 // of D·e^(kx), from x = 0 at the inner face
}

// cross goes inward from a state to the target, through rock of one criterion.
// The flow rule gives du/dr + Kψ·u/r = εrᵉ + Kψ·εθᵉ (Wang et al. 2020, Eq. 17),
// which integrates by parts, from the outer face 1 to the inner face, to
//
//	2G·u/r = e^(k·width)·[2G·u1/r1 + (1 − 2ν)(p0 − σ1)] − (1 − 2ν)(p0 − σr) − (1 − ν)(Kψ − 1)·∫D·e^(kx) dx
func (g *Ground) cross(criterion *rock.Criterion, from state, to target) state {
	to.depth -= from.depth
	var z zone
	switch h, curved := criterion.HoekBrown(); {
	case !curved:
		y, rise := criterion.Deviator(0)
		z = straightZone(rise, y, g.flow, from.radial, to)
	case h.A > 1-1e-8:
		z = straightZone(h.Mb, h.S*h.IntactStrength, g.flow, from.radial, to)
	default:
		z = curvedZone(&h, g.flow, from.radial, to)
	}
	nu := g.material.PoissonRatio
	strain := z.growth*(from.strain+(1-2*nu)*(g.p0-from.radial)) - (1-2*nu)*(g.p0-z.radial) - (1-nu)*(g.flow-2)*z.integral
	return state{from.depth + z.width, z.radial, z.deviator, strain}
}

// straightZone has D = rise·σr + y, which grows outward as e^(rise·x).
func straightZone(rise, y, k, outer float64, to target) zone {
	z := zone{width: to.depth, radial: to.radial}
	outerDeviator := rise*outer + y
	if math.IsInf(to.depth, 1) {
		z.deviator = rise*z.radial + y
		z.width = (outer - z.radial) / z.deviator
		if gain := rise * z.width; gain > 0 {
			z.width = math.Log1p(gain) / rise
		}
	} else {
		span := z.width
		if rise > 0 {
			span = -math.Expm1(-rise*z.width) / rise
		}
		z.radial, z.deviator = outer-outerDeviator*span, outerDeviator*math.Exp(-rise*z.width)
	}
	z.growth = math.Exp(k * z.width)
	z.integral = (outerDeviator*z.growth - z.deviator) / (k + rise)
	return z
}

// curvedZone has D = σci·b^a with b = mb·σr/σci + s, so that w = b^(1 − a) is
// linear in x, and D is a power of w.
func curvedZone(h *rock.HoekBrown, k, outer float64, to target) zone {
	z := zone{width: to.depth, radial: to.radial}
	scale, rate := h.Mb/h.IntactStrength, (1-h.A)*h.Mb
	outerBase := scale*outer + h.S
	outerW := power.Of(outerBase, 1-h.A)
	var base, w float64
	if math.IsInf(to.depth, 1) {
		base = scale*z.radial + h.S
		w = power.Of(base, 1-h.A)
		z.width = (outerW - w) / rate
	} else {
		w = max(outerW-rate*z.width, 0)
		base = power.Of(w, 1/(1-h.A))
		z.radial = (base - h.S) / scale
	}
	if w > 0 {
		z.deviator = h.IntactStrength * base / w
	}
	z.growth = math.Exp(k * z.width)
	if k != 2 { // without dilation the integral drops out
		order := 1 / (1 - h.A)
		z.integral = h.IntactStrength / rate * (z.growth*outerBase*gammaRatio(order, k*outerW/rate) - base*gammaRatio(order, k*w/rate))
	}
	return z
}

// gammaRatio returns the incomplete gamma integral
//
//	∫₀¹ t^(n−1)·e^(z(t−1)) dt = e^(−z)·Σ z^j/(j!·(n + j))
//
// which is the mean of 1/(n + J) for a Poisson variable J of mean z. Where the
// sum is long, an expansion in J's central moments is within 1e-9.
func gammaRatio(n, z float64) float64 {
	switch {
	case n == 2 && z > 0.01:
		return (z + math.Expm1(-z)) / (z * z)
	case z > 600:
		v := 1 / (n + z)
		return v * (1 + z*v*v*(1-v*(1-v*(3*z+1-v*(10*z+1-v*(15*z*z+25*z+1))))))
	}
	sum, weight := 1/n, 1.0
	for j := 1.0; weight > 1e-16*sum; j++ {
		weight *= z / j
		sum += weight / (n + j)
	}
	return sum * math.Exp(-z)
}
