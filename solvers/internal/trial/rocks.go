package trial

import (
	"math"
	"math/rand/v2"

	"boltsweep/solvers"
	"boltsweep/solvers/tunnel"
)

// Meng returns the tunnel of Meng et al. (2018), Table 1, with the angles from
// which their results follow.
func Meng() (tunnel.Tunnel, tunnel.Rock) {
	some := solvers.Some
	return tunnel.Tunnel{TunnelRadius: 2, InSituStress: 2e6}, tunnel.Rock{
		RockModulus: some(5e9), PoissonRatio: 0.2, DilationAngle: 0.52,
		Cohesion: some(0.276e6), FrictionAngle: some(0.61),
		ResidualCohesion: some(0.055e6), ResidualFrictionAngle: some(0.52),
		RockMass: tunnel.RockMass{A: 0.5},
	}
}

// SofteningRock returns a Hoek–Brown rock that softens by its GSI, with its tunnel.
func SofteningRock() Values {
	return Values{
		"tunnel_radius": 5, "in_situ_stress": 13e6, "poisson_ratio": 0.25,
		"intact_strength": 50e6, "gsi": 40, "mi": 10, "post_peak": float64(tunnel.ByGSI),
	}
}

// Source draws cases over engineering ranges.
type Source struct{ *rand.Rand }

// NewSource returns a source that depends on the seed alone.
func NewSource(seed uint64) Source { return Source{rand.New(rand.NewPCG(seed, 0))} }

// Between draws uniformly.
func (s Source) Between(low, high float64) float64 { return low + (high-low)*s.Float64() }

// Spread draws uniformly in the logarithm.
func (s Source) Spread(low, high float64) float64 { return low * math.Pow(high/low, s.Float64()) }

// Sometimes returns the value one time in n, and otherwise zero.
func (s Source) Sometimes(n int, value float64) float64 {
	if s.IntN(n) == 0 {
		return value
	}
	return 0
}

// Ground draws a tunnel, and a rock described in any of the ways there are.
func (s Source) Ground() (tunnel.Tunnel, tunnel.Rock) {
	t := tunnel.Tunnel{TunnelRadius: s.Between(1, 8), InSituStress: s.Between(1e6, 40e6)}
	t.SupportPressure = s.Sometimes(3, s.Spread(1e-3, 0.5)*t.InSituStress)
	r := tunnel.Rock{PoissonRatio: s.Between(0.1, 0.45), RockMass: tunnel.RockMass{A: 0.5}}
	switch s.IntN(3) {
	case 0:
		s.byIndex(&r)
	case 1:
		s.byConstants(&r)
	default:
		s.byCohesion(&r)
	}
	if r.PostPeak == tunnel.AsGiven {
		r.DilationAngle = s.Sometimes(2, s.Between(0, 15*Degree))
		r.SofteningStrain = s.Sometimes(2, s.Spread(1e-4, 0.3))
	}
	return t, r
}

// lower returns a residual value, which is now and then the peak or zero.
func (s Source) lower(peak solvers.Optional) solvers.Optional {
	return solvers.Some(peak.Value * min(max(s.Between(-0.1, 1.2), 0), 1))
}

func (s Source) byIndex(r *tunnel.Rock) {
	some := solvers.Some
	r.IntactStrength, r.GSI, r.Mi = some(s.Spread(5e6, 200e6)), some(s.Between(10, 90)), some(s.Between(5, 32))
	r.Disturbance, r.Criterion = s.Sometimes(4, s.Float64()), tunnel.Criterion(s.IntN(2))
	if r.PostPeak = tunnel.PostPeak(s.IntN(2)); r.PostPeak == tunnel.AsGiven {
		r.ResidualGSI = some(r.GSI.Value * s.Between(0.4, 1))
	}
}

func (s Source) byConstants(r *tunnel.Rock) {
	some := solvers.Some
	r.RockModulus, r.IntactStrength = some(s.Spread(3e8, 5e10)), some(s.Spread(5e6, 200e6))
	r.Mb, r.S = some(s.Spread(0.1, 15)), some(s.Spread(1e-5, 0.3)*float64(min(s.IntN(8), 1)))
	r.A += s.Sometimes(2, s.Between(0, 0.1))
	r.ResidualMb, r.ResidualS = some(r.Mb.Value*s.Between(0.2, 1)), s.lower(r.S)
	r.ResidualA = some(r.A + s.Sometimes(2, s.Between(0, 0.05)))
	r.ResidualIntactStrength = some(r.IntactStrength.Value * (1 - s.Sometimes(2, s.Between(0, 0.4))))
}

func (s Source) byCohesion(r *tunnel.Rock) {
	some := solvers.Some
	r.RockModulus = some(s.Spread(3e8, 5e10))
	r.Cohesion, r.FrictionAngle = some(s.Spread(5e4, 8e6)), some(s.Between(15*Degree, 55*Degree))
	r.ResidualCohesion, r.ResidualFrictionAngle = s.lower(r.Cohesion), some(r.FrictionAngle.Value*s.Between(0.6, 1))
}

// Bolts draws a pattern.
func (s Source) Bolts() tunnel.Bolts {
	return tunnel.Bolts{
		BarDiameter: s.Between(0.016, 0.04), AxialSpacing: s.Between(0.5, 2.5),
		BoltDetails: tunnel.BoltDetails{RingSpacing: solvers.Some(s.Between(0.5, 2.5)), SteelModulus: 210e9},
	}
}

// CannotStand reports whether a rock has no strength left at an unsupported wall.
func CannotStand(t tunnel.Tunnel, r tunnel.Rock) bool {
	return t.SupportPressure == 0 && r.ResidualCohesion == solvers.Some(0)
}
