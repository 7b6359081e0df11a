package shooting

import "math"

// point is a shot at one depth behind the wall.
type point struct {
	depth                float64
	stress, displacement float64
	force, slip          float64
	// The rock at installation; its stress has a meaning only where it had yielded.
	stressBefore, displacementBefore float64

	plastic bool
	grip    grip

	largestForce float64 // roughly, so far
	// mismatch is set where the shot leaves the plastic zone: the share by which
	// its displacement is more than elastic rock has under its stress.
	mismatch float64
}

// step is the solution between two depths, over which no law changes.
type step struct {
	rock, before      rockSeries
	pull, force, slip series
	length            float64
}

func (s *Solver) law(plastic bool) *rockLaw {
	if plastic {
		return &s.plastic
	}
	return &s.elastic
}

// expand fills s.step with the Taylor series about a point.
func (s *Solver) expand(p *point) {
	st, radius := &s.step, s.TunnelRadius+p.depth
	st.rock.begin(s.law(p.plastic), radius, p.stress, p.displacement)
	s.expandBefore(p, radius)
	bySlip, byHoop, constant := s.Bond.pull(p.grip)
	perWidth, perStiffness := 1/s.Width, 1/s.BarStiffness
	st.force[0], st.slip[0] = p.force, p.slip
	st.pull[0] = bySlip*p.slip + byHoop*(p.stress+st.rock.deviator[0]) + constant
	for k := range order {
		pull, over := st.pull[k], reciprocal[k+1]
		st.rock.extend(k, pull, pull*perWidth)
		st.force[k+1] = pull * over
		st.slip[k+1] = st.rock.displacement[k+1] - st.before.displacement[k+1] + st.force[k]*perStiffness*over
		st.pull[k+1] = bySlip*st.slip[k+1] + byHoop*(st.rock.stress[k+1]+st.rock.deviator[k+1])
	}
}

// expandBefore fills in the rock at installation, which moves as 1/r where it
// is elastic (Eq. A7).
func (s *Solver) expandBefore(p *point, radius float64) {
	before := &s.step.before
	if p.depth < s.installedDepth {
		before.begin(&s.plastic, radius, p.stressBefore, p.displacementBefore)
		for k := range order {
			before.extend(k, 0, 0)
		}
		return
	}
	term, ratio := p.displacementBefore, -s.step.rock.perRadius
	for k := range before.displacement {
		before.displacement[k] = term
		term *= ratio
	}
}

// reach returns the length over which the last terms of s.step stay within the
// tolerance. It varies continuously, and so the end of a shot does too.
func (s *Solver) reach() float64 {
	st := &s.step
	pull := math.Abs(st.pull[0])
	stretch := s.transfer * math.Abs(st.rock.displacement[0]) * st.rock.perRadius
	// Near the tip of the Hoek–Brown curve, an error must not carry the stress past it.
	perStress := 1/(math.Abs(st.rock.deviator[0])+pull/s.Width+math.SmallestNonzeroFloat64) + st.rock.perBase/10
	last := math.Abs(st.rock.stress[order])*perStress +
		(math.Abs(st.rock.displacement[order])+math.Abs(st.before.displacement[order])+math.Abs(st.slip[order]))/stretch +
		math.Abs(st.force[order])/(math.Abs(st.force[0])+(pull+s.Bond.Stiffness*stretch)*s.transfer)
	return min(roughRoot(s.tolerance/last), st.rock.radius/2)
}

// roughRoot returns x^(1/order) to within 7%. A float64's bits are piecewise
// linear in its logarithm.
func roughRoot(x float64) float64 {
	const one = 1023 << 52
	return math.Float64frombits(one - one/order + math.Float64bits(x)/order)
}

// advance moves a point one step outward: as far as the series hold, or to the
// first front, or to the bolt's end. s.step is left describing the step.
func (s *Solver) advance(p *point) {
	s.stepsLeft--
	s.expand(p)
	st, stop := &s.step, s.Length
	if p.depth < s.installedDepth {
		stop = min(stop, s.installedDepth)
	}
	length := min(s.reach(), stop-p.depth)
	next := p.grip
	if s.rule != nowhere {
		borders, count := s.Bond.borders(p.grip)
		for _, border := range borders[:count] {
			if !s.rule.allows(border.next) {
				continue
			}
			if shorter, crossed := s.Bond.exit(border, st, length); crossed {
				length, next = shorter, border.next
			}
		}
	}
	st.evaluate(p, length)
	yieldEnds := p.plastic && !s.staysPlastic(p, st.rock.radius+length)
	if yieldEnds {
		length = s.plasticExit(length)
		st.evaluate(p, length)
	}
	p.grip = next
	st.length = length
	if length == stop-p.depth {
		p.depth = stop
	} else {
		p.depth += length
	}
	p.largestForce = max(p.largestForce, math.Abs(p.force), math.Abs(st.pull[0])*length/4)
	if yieldEnds {
		s.leavePlasticZone(p)
		s.setGrip(p)
	}
}

// evaluate sets the state at a distance into the step. One loop serves all six
// polynomials, so that the processor overlaps them.
func (st *step) evaluate(p *point, t float64) {
	var stress, displacement, force, slip, stressBefore, displacementBefore float64
	for k := order; k >= 0; k-- {
		stress = stress*t + st.rock.stress[k]
		displacement = displacement*t + st.rock.displacement[k]
		force = force*t + st.force[k]
		slip = slip*t + st.slip[k]
		stressBefore = stressBefore*t + st.before.stress[k]
		displacementBefore = displacementBefore*t + st.before.displacement[k]
	}
	p.stress, p.displacement, p.force, p.slip = stress, displacement, force, slip
	p.stressBefore, p.displacementBefore = stressBefore, displacementBefore
}

// staysPlastic tells the plastic zone by its hoop strain. In a solution the
// stress is critical at its edge too, but unlike the stress, the strain falls
// steadily outward however hard the bolts pull. A trial whose displacement is too
// large may never get there; it stops yielding where the stress on rock and bolts
// together, σr − F/(W·r), passes a ceiling above the critical pressure.
func (s *Solver) staysPlastic(p *point, radius float64) bool {
	return p.displacement > s.yieldStrain*radius && (p.stress-s.ceiling)*radius*s.Width < p.force
}

// plasticExit returns where within a step staysPlastic ceases to hold.
func (s *Solver) plasticExit(length float64) float64 {
	st, perWidth := &s.step, 1/s.Width
	margin := st.rock.displacement
	margin[0] -= s.yieldStrain * st.rock.radius
	margin[1] -= s.yieldStrain
	length, _ = margin.exit(length)

	before := 0.0
	for k := range margin {
		spare := -st.rock.stress[k]
		if k == 0 {
			spare += s.ceiling
		}
		margin[k], before = spare*st.rock.radius+before+st.force[k]*perWidth, spare
	}
	length, _ = margin.exit(length)
	return length
}

// leavePlasticZone notes how far the stress is from Eq. 11, and goes on from the
// stress that obeys it.
func (s *Solver) leavePlasticZone(p *point) {
	relief := s.twoG * p.displacement / (s.TunnelRadius + p.depth)
	p.mismatch = mismatch((s.InSituStress - p.stress) / relief)
	p.stress, p.plastic = s.InSituStress-relief, false
}

func (s *Solver) hoopStress(p *point) float64 { return p.stress + s.law(p.plastic).deviator(p.stress) }

func (s *Solver) setGrip(p *point) {
	if p.grip = s.Bond.grip(p.slip, s.hoopStress(p)); !s.rule.allows(p.grip) {
		p.grip = intact
	}
}
