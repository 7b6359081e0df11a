package shooting

import "math"

// step is the solution between two depths, over which no law changes.
type step struct {
	stress, deviator, displacement series
	pull, force, slip              series

	radius, length float64
	perBase        float64 // d(ln base)/dσr of Hoek–Brown rock; otherwise 0
}

// coupling is how a bolt acts on the rock. The zero value is no bolt.
type coupling struct {
	bySlip, byHoop, constant float64 // the bond's branch
	perWidth, perStiffness   float64
}

// expand fills in the Taylor series about a point, term by term: an equation
// r·y′ = f has y[k+1] = (f[k] − k·y[k])/((k + 1)·r). The slip counts from the
// displacement before.
func (st *step) expand(p *point, radius float64, law *rockLaw, bolt *coupling, before *series) {
	stress, deviator, displacement, force := p.stress, law.deviator(p.stress), p.displacement, p.force
	pull := bolt.bySlip*p.slip + bolt.byHoop*(stress+deviator) + bolt.constant
	st.stress[0], st.deviator[0], st.displacement[0] = stress, deviator, displacement
	st.pull[0], st.force[0], st.slip[0] = pull, force, p.slip
	st.radius, st.perBase = radius, 0
	if law.curved {
		st.perBase = law.rise / law.base(stress)
	}
	perRadius, constant, lastStrain, degree := 1/radius, law.constant, 0.0, 0.0
	for k := 1; k <= order; k++ {
		over := reciprocal[k]
		strain := law.byStress*stress + constant + law.byDeviator*deviator + law.byPull*pull
		displacement = (strain + (lastStrain-(law.flow+degree)*displacement)*perRadius) * over
		stress = (deviator - degree*stress + pull*bolt.perWidth) * (perRadius * over)
		if law.curved {
			// The power of a series, from base·D′ = exponent·base′·D.
			sum, weight, rise := 0.0, law.exponent-degree, law.exponent+1
			for j := 1; j < k; j++ {
				sum += weight * st.stress[j] * st.deviator[k-j]
				weight += rise
			}
			deviator = (sum + weight*st.deviator[0]*stress) * (st.perBase * over)
		} else {
			deviator = law.rise * stress
		}
		slip := displacement + (force*bolt.perStiffness*over - before[k])
		force, pull = pull*over, bolt.bySlip*slip+bolt.byHoop*(stress+deviator)
		st.stress[k], st.deviator[k], st.displacement[k] = stress, deviator, displacement
		st.pull[k], st.force[k], st.slip[k] = pull, force, slip
		constant, lastStrain, degree = 0, strain, degree+1
	}
}

// expand fills s.before and s.step about a point.
func (s *Solver) expand(p *point) {
	radius, before := s.TunnelRadius+p.depth, &s.before.displacement
	if p.depth < s.installedDepth {
		s.before.expand(&point{stress: p.stressBefore, displacement: p.displacementBefore}, radius, &s.plastic, &coupling{}, &series{})
	} else {
		term, ratio := p.displacementBefore, -1/radius // Eq. A7
		for k := range before {
			before[k] = term
			term *= ratio
		}
	}
	bolt := coupling{perWidth: 1 / s.Width, perStiffness: 1 / s.BarStiffness}
	bolt.bySlip, bolt.byHoop, bolt.constant = s.Bond.pull(p.grip)
	s.step.expand(p, radius, s.law(p.plastic), &bolt, before)
}

// reach returns the length over which the last terms of s.step stay within the
// tolerance. It varies continuously, and so the end of a shot does too.
func (s *Solver) reach() float64 {
	st := &s.step
	pull := math.Abs(st.pull[0])
	stretch := s.transfer * math.Abs(st.displacement[0]) / st.radius
	// Near the tip of the Hoek–Brown curve, an error must not carry the stress past it.
	perStress := 1/(math.Abs(st.deviator[0])+pull/s.Width+math.SmallestNonzeroFloat64) + st.perBase/10
	last := math.Abs(st.stress[order])*perStress +
		(math.Abs(st.displacement[order])+math.Abs(s.before.displacement[order])+math.Abs(st.slip[order]))/stretch +
		math.Abs(st.force[order])/(math.Abs(st.force[0])+(pull+s.Bond.Stiffness*stretch)*s.transfer)
	return min(roughRoot(s.tolerance/last), st.radius/2)
}

// roughRoot returns x^(1/order) to within 7%. A float64's bits are piecewise
// linear in its logarithm.
func roughRoot(x float64) float64 {
	const one = 1023 << 52
	return math.Float64frombits(one - one/order + math.Float64bits(x)/order)
}

// evaluate sets the state at a distance into the step. One loop serves all six
// polynomials, so that the processor overlaps them.
func (s *Solver) evaluate(p *point, t float64) {
	var stress, displacement, force, slip, stressBefore, displacementBefore float64
	st, before := &s.step, &s.before
	for k := order; k >= 0; k-- {
		stress = stress*t + st.stress[k]
		displacement = displacement*t + st.displacement[k]
		force = force*t + st.force[k]
		slip = slip*t + st.slip[k]
		stressBefore = stressBefore*t + before.stress[k]
		displacementBefore = displacementBefore*t + before.displacement[k]
	}
	p.stress, p.displacement, p.force, p.slip = stress, displacement, force, slip
	p.stressBefore, p.displacementBefore = stressBefore, displacementBefore
}
