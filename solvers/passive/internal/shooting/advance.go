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

func (s *Solver) law(plastic bool) *rockLaw {
	if plastic {
		return &s.plastic
	}
	return &s.elastic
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
	s.evaluate(p, length)
	yieldEnds := p.plastic && !s.staysPlastic(p, st.radius+length)
	if yieldEnds {
		length = s.plasticExit(length)
		s.evaluate(p, length)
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
	margin := st.displacement
	margin[0] -= s.yieldStrain * st.radius
	margin[1] -= s.yieldStrain
	length, _ = margin.exit(length)

	before := 0.0
	for k := range margin {
		spare := -st.stress[k]
		if k == 0 {
			spare += s.ceiling
		}
		margin[k], before = spare*st.radius+before+st.force[k]*perWidth, spare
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
