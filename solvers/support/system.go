package support

import (
	"math"
	"slices"

	"boltsweep/solvers"
	"boltsweep/solvers/tunnel"
)

// spring is a support that is elastic up to its capacity, then plastic. Its
// closure is the wall's displacement since installation. The zero value is none.
type spring struct{ stiffness, capacity float64 }

func (s spring) pressure(closure float64) float64 {
	if s.capacity == 0 {
		return 0
	}
	return min(s.stiffness*closure, s.capacity)
}

// yieldClosure is infinite if there is no support.
func (s spring) yieldClosure() float64 {
	if s.capacity == 0 {
		return math.Inf(1)
	}
	return s.capacity / s.stiffness
}

// system is the supports, which share one closure and add their pressures.
type system struct {
	shotcrete, bolts, custom spring
	pattern                  tunnel.Pattern
}

func newSystem(in *Input) (s system, err error) {
	ring, err := in.Ring(in.TunnelRadius)
	if err != nil {
		return s, err
	}
	s.shotcrete = spring{ring.Stiffness, ring.Bearing * in.ShotcreteStrength.Value}
	if in.SupportCapacity.Given {
		s.custom = spring{in.SupportCapacity.Value / (in.SupportStrain.Value * in.TunnelRadius), in.SupportCapacity.Value}
	}
	if bolts, given := in.Bolts(); given {
		s.pattern, err = bolts.Pattern(in.TunnelRadius)
		steel := s.pattern.BarArea / s.pattern.WallArea
		if in.BoltLength.Value > 0 {
			s.bolts = spring{in.SteelModulus * steel / in.BoltLength.Value, in.SteelYield * steel}
		}
	}
	return s, err
}

func (s *system) stiffness() float64 {
	return s.shotcrete.stiffness + s.bolts.stiffness + s.custom.stiffness
}

func (s *system) elasticPressure(closure float64) float64 { return s.stiffness() * closure }

func (s *system) pressure(closure float64) float64 {
	return s.shotcrete.pressure(closure) + s.bolts.pressure(closure) + s.custom.pressure(closure)
}

func (s *system) firstYield() float64 {
	return min(s.shotcrete.yieldClosure(), s.bolts.yieldClosure(), s.custom.yieldClosure())
}

// addCurve tabulates the corners of the support curve and the point of rest,
// from the displacement at installation to the end of the ground curve.
func (s *system) addCurve(profile *solvers.Profile, constant, installed, atRest, end float64) {
	last := max(end, atRest) - installed
	closures := []float64{0, atRest - installed, last, s.shotcrete.yieldClosure(), s.bolts.yieldClosure(), s.custom.yieldClosure()}
	slices.Sort(closures)
	for _, closure := range slices.Compact(closures) {
		if closure <= last {
			profile.Add(installed+closure, constant+s.pressure(closure))
		}
	}
}
