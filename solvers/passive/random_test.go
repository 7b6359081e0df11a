package passive

import (
	"math"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"boltsweep/solvers"
	"boltsweep/solvers/internal/terms"
	"boltsweep/solvers/tunnel"
)

func TestRandomCasesSolveWithinTheStatedError(t *testing.T) {
	count, unsolved, worst := howMany(500, 10000), 0, 0.0
	for seed := range count {
		in := randomCase(seed)
		out, err := Solve(in)
		if err != nil {
			unsolved++
			t.Logf("case %d: %v", seed, err)
			continue
		}
		if out.DisplacementRatio.Value > 1+1e-6 && !slices.Contains(out.Warnings, terms.BoltsAddDisplacement) {
			t.Errorf("case %d: the bolts raise the displacement by %g without a warning", seed, out.DisplacementRatio.Value)
		}
		if out.HeadForce < 0 || out.MaxBoltForce < out.HeadForce || out.PlasticRadius < in.TunnelRadius || out.DebondedLength > in.BoltLength.Value*(1+1e-5) {
			t.Errorf("case %d is impossible: %+v", seed, out)
		}
		fine, err := refined.Solve(in)
		if err != nil {
			t.Errorf("case %d, refined: %v", seed, err)
			continue
		}
		worst = max(worst, math.Abs(out.WallDisplacement/fine.WallDisplacement-1))
		near(t, "displacement", out.WallDisplacement, fine.WallDisplacement, statedError)
		near(t, "plastic radius", out.PlasticRadius, fine.PlasticRadius, statedError)
		near(t, "largest force", out.MaxBoltForce, fine.MaxBoltForce, statedError)
	}
	t.Logf("%d of %d unsolved; refinement moves the displacement by at most %.1e", unsolved, count, worst)
	if unsolved > count/1000 {
		t.Errorf("%d of %d cases are unsolved", unsolved, count)
	}
}

func TestLimitsOfTheInputsSolve(t *testing.T) {
	residual := func(in *Input, criterion tunnel.Criterion) {
		in.Criterion, in.ResidualGSI = criterion, solvers.Optional{}
	}
	for name, edit := range map[string]func(*Input){
		"s = 0": func(in *Input) { residual(in, tunnel.HoekBrown); in.ResidualS = some(0) },
		"φ = 0": func(in *Input) {
			residual(in, tunnel.MohrCoulomb)
			in.Cohesion, in.FrictionAngle = some(0.3*in.InSituStress), some(0)
		},
		"ν = 0.5":           func(in *Input) { in.PoissonRatio = 0.5 },
		"at the face":       func(in *Input) { in.FaceEffect = some(1) },
		"nearly at rest":    func(in *Input) { in.FaceEffect, in.SupportPressure = some(1e-6), 0 },
		"a rigid plate":     func(in *Input) { in.PlateStiffness = 1e18 },
		"a rigid bar":       func(in *Input) { in.SteelModulus = 1e18 },
		"a very short bolt": func(in *Input) { in.BoltLength = some(1 * mm) },
		"a 60 m bolt":       func(in *Input) { in.BoltLength = some(60) },
	} {
		for seed := range howMany(20, 200) {
			in := randomCase(seed)
			edit(&in)
			if _, err := Solve(in); err != nil {
				t.Errorf("%s, case %d: %v", name, seed, err)
			}
		}
	}
}

func TestOverstressOutsideThePlasticZoneIsWarnedOf(t *testing.T) {
	warned := 0
	for seed := range 100 {
		in := randomCase(seed)
		in.AxialSpacing, in.RingSpacing = 0.2, some(0.2)
		out, radial, _ := mustProfile(t, in)
		worst, stress := 0.0, radial.Column("radial_stress")
		for i, radius := range radial.Column("radius") {
			if radius > out.PlasticRadius {
				worst = max(worst, (in.InSituStress-stress[i])/(in.InSituStress-out.CriticalPressure))
			}
		}
		warns := slices.Contains(out.Warnings, yieldsTwice)
		if warns && worst <= 1 || !warns && worst > 1.02 {
			t.Errorf("case %d: elastic rock has %g of its strength, and the warnings are %q", seed, worst, out.Warnings)
		}
		if warns {
			warned++
		}
	}
	if warned == 0 {
		t.Error("no case was overstressed, so nothing was tested")
	}
}

func TestAResultDoesNotDependOnEarlierCases(t *testing.T) {
	for seed := range 100 {
		fresh := solvers.Define(Model.Solver().Info, func(d *solvers.Declaration, in *Input, out *Result) func(*solvers.Case) error {
			return declare(d, in, out).solve
		})
		want, _ := fresh.Solve(randomCase(seed))
		got, _ := Solve(randomCase(seed))
		if difference := cmp.Diff(want, got); difference != "" {
			t.Fatalf("case %d: %s", seed, difference)
		}
	}
}

// A front that moved ring by ring would show as a saw-tooth in the second
// differences. The model itself has a kink where the bolt's end meets the plastic
// radius, since Eq. 11 then takes over from Eq. 17.
func TestSweepsAreSmooth(t *testing.T) {
	const count = 300
	for _, c := range []struct {
		name  string
		in    Input
		kinks int
		move  func(in *Input, share float64)
	}{
		{"length, through the plastic radius", table1(), 1, func(in *Input, share float64) { in.BoltLength = some(1.5 + 3*share) }},
		{"bond stiffness, as debonding spreads", table4(debonding), 0, func(in *Input, share float64) { in.BondStiffness = (20 + 100*share) * mpa }},
		{"length, to λL = 44", table4(), 0, func(in *Input, share float64) { in.BoltLength, in.BondStiffness = some(5+15*share), 500*mpa }},
	} {
		var moved []float64
		for i := range count {
			c.move(&c.in, float64(i)/count)
			moved = append(moved, mustSolve(t, c.in).WallDisplacement)
		}
		var bent []int
		for i := 1; i < count-1; i++ {
			if math.Abs(moved[i-1]-2*moved[i]+moved[i+1]) > 3e-5*moved[i] {
				bent = append(bent, i)
			}
		}
		if len(bent) > 2*c.kinks {
			t.Errorf("%s: the curve bends sharply at points %v", c.name, bent)
		}
	}
}
