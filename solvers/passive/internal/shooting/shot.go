package shooting

import "math"

// shot is a trial, followed outward until it ends or runs away.
type shot struct {
	start, end point
	// imbalance is the force left at the bolt's far end. It rises with the slip
	// at the start.
	imbalance float64
}

// atWall returns the start of a shot that obeys Eqs. A18 and A19.
func (s *Solver) atWall(displacement, slip float64) point {
	force := s.PlateStiffness * slip
	p := point{
		stress: s.SupportPressure + force/(s.Width*s.TunnelRadius), displacement: displacement,
		force: force, slip: slip, largestForce: force, plastic: true,
		stressBefore: s.Installed.Pressure, displacementBefore: s.Installed.Displacement,
	}
	if !s.staysPlastic(&p, s.TunnelRadius) {
		s.leavePlasticZone(&p)
	}
	s.setGrip(&p)
	return p
}

// goesOn reports whether a shot has further to go, and may still be a solution.
// A bolt that pushes the rock towards tension never is.
func (s *Solver) goesOn(p *point) bool {
	pushes := p.slip < 0 && p.force < 0 && 2*p.stress*s.Width*(s.TunnelRadius+p.depth) < -p.force
	return p.depth < s.Length && math.Abs(p.slip) < s.runaway && (p.plastic || p.stress < 2*s.InSituStress) && !pushes && s.stepsLeft > 0
}

func (s *Solver) shoot(start point) shot {
	p := start
	for s.goesOn(&p) {
		s.advance(&p)
	}
	return shot{start, p, s.imbalance(&p)}
}

func (s *Solver) imbalance(end *point) float64 {
	stiffness := s.Bond.Stiffness * s.transfer
	switch {
	case s.stepsLeft <= 0:
		return math.NaN()
	case end.depth < s.Length:
		return s.extrapolate(end)
	case end.grip > intact:
		// Without friction a bolt that slides throughout has no force to tell by.
		return end.force + stiffness*end.slip
	case s.rule == notAtFarEnd:
		strength := s.Bond.Cohesion + s.Bond.Friction*s.hoopStress(end)
		return min(end.force, stiffness*end.slip+strength*s.transfer)
	}
	return end.force
}

// extrapolate returns the force that a shot which has run away would have at the
// far end. Its slip obeys s″ + κ·s′ = λ²·s, with κ = Ks/(2G·W) in elastic rock and
// about 0 in yielded rock, and one of the two exponentials grows.
func (s *Solver) extrapolate(end *point) float64 {
	const greatestGrowth = 300 // keeps the product finite
	half := -s.law(end.plastic).byPull * s.Bond.Stiffness / 2
	fading := half + math.Sqrt(half*half+s.decay*s.decay)
	growing := s.decay * s.decay / fading
	force := (end.force*fading + s.Bond.Stiffness*end.slip) / (fading + growing)
	return force * math.Exp(min(growing*(s.Length-end.depth), greatestGrowth))
}

// mismatch turns the unbolted ground's displacement, over a shot's under the same
// stress, into a residual that is nearly linear in the latter's logarithm.
func mismatch(ratio float64) float64 {
	if ratio <= 1 {
		return 1 - ratio
	}
	return -math.Log(ratio)
}

// groundMismatch returns the share by which a shot's displacement is too large
// for it to join the ground beyond.
func (s *Solver) groundMismatch(end *point) float64 {
	const unbounded = -50
	if !end.plastic {
		return end.mismatch
	}
	beyond, err := s.Ground.Wall(s.TunnelRadius+end.depth, max(end.stress, 0))
	if err != nil {
		return unbounded
	}
	return max(mismatch(beyond.Displacement/end.displacement), unbounded)
}
