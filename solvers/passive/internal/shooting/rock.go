package shooting

import "boltsweep/solvers/internal/power"

// rockLaw is elastic or yielded rock, in one form. With D = σθ − σr,
//
//	D = rise·σr + intercept,  or  D = strength·(rise·σr + intercept)^exponent
//	du/dr + flow·u/r = byStress·σr + byDeviator·D + byPull·q + constant
type rockLaw struct {
	curved             bool
	rise, intercept    float64
	strength, exponent float64

	flow                                   float64
	byStress, byDeviator, byPull, constant float64
}

// elasticLaw has σθ + σr = 2·p0, and Eq. 11 differentiated with Eq. 3.
func elasticLaw(p *Problem, twoG float64) rockLaw {
	return rockLaw{rise: -2, intercept: 2 * p.InSituStress, flow: 1, byPull: -1 / (twoG * p.Width)}
}

// plasticLaw has the residual strength, and Eq. 17.
func plasticLaw(p *Problem, twoG float64) rockLaw {
	nu, flow := p.Material.PoissonRatio, p.Material.DilationFactor()
	c1, c2 := 1-nu-flow*nu, flow-flow*nu-nu
	law := rockLaw{flow: flow, byStress: (c1 + c2) / twoG, byDeviator: c2 / twoG}
	law.constant = -law.byStress * p.InSituStress
	if h, curved := p.Material.Residual.HoekBrown(); curved {
		law.curved, law.strength, law.exponent = true, h.IntactStrength, h.A
		law.rise, law.intercept = h.Mb/h.IntactStrength, h.S
	} else {
		law.intercept, law.rise = p.Material.Residual.Deviator(0)
	}
	return law
}

// leastBase keeps a shot off the tip of the Hoek–Brown curve, where it has no
// Taylor series: rock with s = 0 is there at a free wall.
const leastBase = 1e-18

func (l *rockLaw) base(stress float64) float64 { return max(l.rise*stress+l.intercept, leastBase) }

// deviator returns σθ − σr.
func (l *rockLaw) deviator(stress float64) float64 {
	if l.curved {
		return l.strength * power.Of(l.base(stress), l.exponent)
	}
	return l.rise*stress + l.intercept
}

// rockSeries is the rock over one step.
type rockSeries struct {
	stress, deviator, displacement series

	law          *rockLaw
	radius       float64
	perRadius    float64
	perBase      float64 // d(ln base)/dσr
	strainBefore float64 // the last term of the displacement's right-hand side
}

// begin sets the constant terms.
func (r *rockSeries) begin(law *rockLaw, radius, stress, displacement float64) {
	r.law, r.radius, r.perRadius, r.strainBefore = law, radius, 1/radius, 0
	r.stress[0], r.deviator[0], r.displacement[0] = stress, law.deviator(stress), displacement
	if r.perBase = 0; law.curved {
		r.perBase = law.rise / law.base(stress)
	}
}

// extend adds the terms of degree k + 1, given those of q and q/W of degree k.
// An equation r·y′ = f has y[k+1] = (f[k] − k·y[k])/((k + 1)·r).
func (r *rockSeries) extend(k int, pull, load float64) {
	law, degree, over := r.law, float64(k), reciprocal[k+1]
	strain := law.byStress*r.stress[k] + law.byDeviator*r.deviator[k] + law.byPull*pull
	if k == 0 {
		strain += law.constant
	}
	r.displacement[k+1] = (strain + (r.strainBefore-(law.flow+degree)*r.displacement[k])*r.perRadius) * over
	r.strainBefore = strain
	stress := (r.deviator[k] + (load - degree*r.stress[k])) * (r.perRadius * over)
	r.stress[k+1] = stress
	if !law.curved {
		r.deviator[k+1] = law.rise * stress
		return
	}
	// The power of a series, from base·D′ = exponent·base′·D.
	sum, weight, rise := 0.0, law.exponent-degree, law.exponent+1
	for j := 1; j <= k; j++ {
		sum += weight * r.stress[j] * r.deviator[k+1-j]
		weight += rise
	}
	r.deviator[k+1] = (sum + weight*r.deviator[0]*stress) * (r.perBase * over)
}
