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
