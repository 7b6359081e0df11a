package passive

import (
	"math"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"boltsweep/solvers"
	"boltsweep/solvers/tunnel"
)

func TestRandomCasesSolveWithinTheStatedError(t *testing.T) {
	count, unsolved, worst := howMany(1000, 10000), 0, 0.0
	for seed := range count {
		in := randomCase(seed)
		out, err := Solve(in)
		if err != nil {
			unsolved++
			t.Logf("case %d: %v", seed, err)
			continue
		}
		if out.DisplacementRatio.Value > 1+1e-6 && !slices.Contains(out.Warnings, tunnel.BoltsAddDisplacement) {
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
		for seed := range howMany(40, 200) {
			in := randomCase(seed)
			edit(&in)
			if _, err := Solve(in); err != nil {
				t.Errorf("%s, case %d: %v", name, seed, err)
			}
		}
	}
}

func TestAResultDoesNotDependOnEarlierCases(t *testing.T) {
	for seed := range 200 {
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

// A front that moved ring by ring would show as a saw-tooth in the second differences.
func TestSweepsAreSmooth(t *testing.T) {
	const count = 300
	for name, at := range map[string]func(share float64) Input{
		"length, through the plastic radius": func(share float64) Input {
			in := table1() // brittle rock has a true kink there
			in.BoltLength = some(1.5 + 3*share)
			return in
		},
		"bond stiffness, as debonding spreads": func(share float64) Input {
			return table4(debonding, func(in *Input) { in.BondStiffness = (20 + 100*share) * mpa })
		},
		"length, to λL = 44": func(share float64) Input {
			return table4(func(in *Input) { in.BoltLength, in.BondStiffness = some(5+15*share), 500*mpa })
		},
	} {
		var moved []float64
		for i := range count {
			moved = append(moved, mustSolve(t, at(float64(i)/count)).WallDisplacement)
		}
		for i := 1; i < count-1; i++ {
			if bend := (moved[i-1] - 2*moved[i] + moved[i+1]) / moved[i]; math.Abs(bend) > 3e-5 {
				t.Errorf("%s: point %d bends by %.1e", name, i, bend)
			}
		}
	}
}
