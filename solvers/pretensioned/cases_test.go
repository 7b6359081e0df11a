package pretensioned

import (
	"math"
	"math/rand/v2"
	"os"
	"testing"

	"boltsweep/solvers"
)

const (
	mm  = 1e-3
	kN  = 1e3
	mpa = 1e6
)

var (
	some   = solvers.Some
	absent solvers.Optional
)

// kielder is Example 1 with passive bolts and no plates (Tables 1 and 2).
func kielder() Input {
	in := Model.Defaults()
	in.TunnelRadius, in.InSituStress = 1.65, 2.56*mpa
	in.RockModulus, in.PoissonRatio = some(5000*mpa), 0.25
	in.IntactStrength, in.Mb, in.S = some(37*mpa), some(0.1), some(8e-5)
	in.ResidualMb, in.ResidualS = some(0.05), some(1e-5)
	in.SofteningDilation, in.ResidualDilation, in.ResidualStrainRatio = some(1.2), some(1.1), some(7.5)
	in.BoltLength, in.AnchorLength = some(1.8), some(0.5)
	in.BarDiameter, in.HoleDiameter = some(20*mm), some(60*mm)
	in.AxialSpacing, in.RingSpacing = some(0.9), some(0.9)
	in.InstallationDisplacement = some(1.5 * mm)
	return in
}

// highway is Example 2 with 100 kN of pretension.
func highway() Input {
	in := Model.Defaults()
	in.TunnelRadius, in.InSituStress = 5.35, 3.31*mpa
	in.RockModulus, in.PoissonRatio = some(1380*mpa), 0.25
	in.IntactStrength, in.Mb, in.S = some(27.6*mpa), some(0.5), some(0.001)
	in.ResidualMb, in.ResidualS = some(0.1), some(0)
	in.SofteningDilation, in.ResidualDilation, in.ResidualStrainRatio = some(2), some(1.2), some(3.5)
	in.BoltLength, in.AnchorLength = some(3.15), some(1)
	in.BarDiameter, in.HoleDiameter = some(20*mm), some(60*mm)
	in.AxialSpacing, in.RingSpacing = some(1), some(1)
	in.Pretension, in.PlateStiffness = 100*kN, 320e6
	in.InstallationPressure = some(0.165 * mpa)
	return in
}

func with(in Input, changes ...func(*Input)) Input {
	for _, change := range changes {
		change(&in)
	}
	return in
}

func noBolts(in *Input)   { in.BoltLength = some(0) }
func passive(in *Input)   { in.Pretension = 0 }
func noPlate(in *Input)   { in.Pretension, in.PlateStiffness = 0, 0 }
func shotcrete(in *Input) { in.PlateStiffness, in.SupportPressure = 320e6, 0.17*mpa }

func by(method Method) func(*Input) { return func(in *Input) { in.Method = method } }

func mustSolve(t *testing.T, in Input) Result {
	t.Helper()
	out, err := Solve(in)
	if err != nil {
		t.Fatalf("%v, for %+v", err, in)
	}
	return out
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance*math.Abs(want)) {
		t.Errorf("%s is %.9g; want %.9g within %g", what, got, want, tolerance)
	}
}

// randomCases returns the first cases of one seeded series over engineering
// ranges: few of them, or many if BOLTSWEEP_LONG is set.
func randomCases(few, many int) []Input {
	if os.Getenv("BOLTSWEEP_LONG") != "" {
		few = many
	}
	draw := draws{rand.New(rand.NewPCG(2016, 464))}
	cases := make([]Input, few)
	for i := range cases {
		cases[i] = with(Model.Defaults(), draw.rock, draw.bolts, draw.installation)
	}
	return cases
}

type draws struct{ *rand.Rand }

func (d draws) between(low, high float64) float64 { return low + (high-low)*d.Float64() }
func (d draws) logBetween(low, high float64) float64 {
	return low * math.Pow(high/low, d.Float64())
}
func (d draws) oneIn(n int) bool { return d.IntN(n) == 0 }

func (d draws) rock(in *Input) {
	in.TunnelRadius, in.InSituStress = d.between(1, 8), d.logBetween(1, 40)*mpa
	in.IntactStrength, in.GSI, in.Mi = some(d.logBetween(5, 150)*mpa), some(d.between(10, 90)), some(d.between(5, 30))
	in.PoissonRatio = d.between(0.15, 0.4)
	if d.oneIn(2) {
		in.RockModulus = some(d.logBetween(100, 30000) * mpa)
	}
	switch d.IntN(4) {
	case 0: // perfectly plastic
	case 1:
		in.ResidualMb, in.ResidualS = some(in.Constants().Mb*d.between(0.2, 1)), some(0)
	default:
		in.ResidualGSI = some(in.GSI.Value * d.between(0.4, 1))
	}
	in.SofteningDilation, in.ResidualDilation = some(d.between(1, 3)), some(d.between(1, 2))
	in.ResidualStrainRatio = some(max(1, d.between(-1, 10)))
	if d.oneIn(4) {
		in.SupportPressure = d.between(0, 0.05) * in.InSituStress
	}
}

func (d draws) bolts(in *Input) {
	in.Method = Method(d.IntN(4))
	in.BoltLength = some(d.between(1, 12))
	in.AnchorLength = some(in.BoltLength.Value * d.between(0.1, 0.5))
	in.BarDiameter = some(d.between(16, 40) * mm)
	in.HoleDiameter = some(in.BarDiameter.Value + d.between(5, 50)*mm)
	in.AxialSpacing, in.RingSpacing = some(d.between(0.5, 2.5)), some(d.between(0.5, 2.5))
	in.GroutShearModulus = d.logBetween(1, 15000) * mpa // down to a bond stiffness of a few MPa
	switch d.IntN(3) {
	case 0:
		return
	case 1:
		in.PlateStiffness = d.logBetween(1e6, 1e9)
	default:
		in.PlateStiffnessRatio = some(d.between(0.05, 0.8))
	}
	in.Pretension = max(0, d.between(-100, 300)) * kN
}

func (d draws) installation(in *Input) {
	switch d.IntN(4) {
	case 0:
		in.FaceDistance = some(d.between(0, 3) * in.TunnelRadius)
	case 1:
		in.InstallationDisplacement = some(d.logBetween(1e-5, 1e-2) * in.TunnelRadius)
	case 2:
		in.InstallationPressure = some(d.logBetween(0.01, 1) * mpa)
	default:
		in.FaceEffect = some(min(1, d.between(0, 1.05)))
	}
}
