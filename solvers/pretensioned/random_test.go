package pretensioned

import (
	"math"
	"slices"
	"testing"

	"boltsweep/solvers"
)

// inspected is the model with another tolerance, and a hook on its workspace.
func inspected(tolerance float64, inspect func(*workspace)) *solvers.Model[Input, Result] {
	return solvers.Define(Model.Solver().Info, func(d *solvers.Declaration, in *Input, out *Result) func(*solvers.Case) error {
		w := declare(d, in, out, tolerance)
		return func(c *solvers.Case) error {
			err := w.solve(c)
			if err == nil && inspect != nil {
				inspect(w)
			}
			return err
		}
	})
}

func TestRandomCasesSolveAndConverge(t *testing.T) {
	refined := inspected(stepTolerance/1e3, nil)
	worst, slack := 0.0, 0
	cases := randomCases(2000, 10000)
	for i, in := range cases {
		out := mustSolve(t, in)
		fine, err := refined.Solve(in)
		if err != nil {
			t.Fatalf("case %d, refined: %v", i, err)
		}
		worst = max(worst, math.Abs(out.WallDisplacement/fine.WallDisplacement-1))
		if slices.Contains(out.Warnings, warnSlack) {
			slack++
		}
		const rounding = 1 + 1e-12
		if out.DisplacementRatio.Value > rounding || out.InitialDisplacement.Value > out.WallDisplacement*rounding {
			t.Errorf("case %d: the wall is not between its installed and unbolted displacements: %+v", i, out)
		}
		if out.HeadForce.Value < 0 || out.HeadForce.Value > out.MaxBoltForce.Value*rounding {
			t.Errorf("case %d: the head force is not between zero and the largest: %+v", i, out)
		}
	}
	t.Logf("%d cases, %d with a slack part; refinement moves the displacement by at most %.2g", len(cases), slack, worst)
	if !(worst < 1e-4) {
		t.Errorf("refinement moves the displacement by %g", worst)
	}
}

func TestEarlierCasesLeaveNoTrace(t *testing.T) {
	changes := []func(*Input){
		passive, noBolts,
		func(in *Input) { in.ResidualMb = some(0.2) },
		func(in *Input) { in.SofteningDilation = some(1.5) },
		func(in *Input) { in.InSituStress = 4 * mpa },
		func(in *Input) { in.SupportPressure = 0.02 * mpa },
	}
	for i, change := range changes {
		want, err := inspected(stepTolerance, nil).Solve(with(highway(), change))
		mustSolve(t, highway())
		if got := mustSolve(t, with(highway(), change)); err != nil || got.Response != want.Response {
			t.Errorf("change %d: %+v after another case; %+v, %v alone", i, got, want, err)
		}
	}
}

// A scan finds no earlier equilibrium and no larger force than the searches did.
func TestRandomCasesAgainstScans(t *testing.T) {
	const points = 40
	model := inspected(stepTolerance, func(w *workspace) {
		s, g := &w.system, &w.ground
		depth, load := g.depthOf(w.out.WallDisplacement), s.loading(w.in.SupportPressure)
		if w.out.Regime != RegimeB || depth <= 0 {
			return
		}
		start, final := max(s.installed, 0), s.zoneAt(depth, load)
		for i := range points {
			share := float64(i) / points
			if trial := s.zoneAt(start+(depth-start)*share, load); trial.excess() > 1e-6*g.p0 {
				t.Errorf("there is an equilibrium before the one found, for %+v", *w.in)
				return
			}
			if force := s.uniformForce(depth) + final.grouted.force(final.grouted.reach*share); force > w.out.MaxBoltForce.Value*(1+1e-6)+1e-6 {
				t.Errorf("the bolt has %g N, above its largest force %g, for %+v", force, w.out.MaxBoltForce.Value, *w.in)
				return
			}
		}
	})
	for _, in := range randomCases(1000, 10000) {
		if _, err := model.Solve(in); err != nil {
			t.Fatal(err)
		}
	}
}

// The bolts are long enough for the plastic zone never to pass their end.
func TestSweepsAreSmooth(t *testing.T) {
	const steps = 400
	for name, set := range map[string]func(in *Input, share float64){
		"pretension":            func(in *Input, share float64) { in.Pretension = 200 * kN * share },
		"plate_stiffness":       func(in *Input, share float64) { in.Pretension, in.PlateStiffness = 0, math.Pow(1e3, 2+share) },
		"installation_pressure": func(in *Input, share float64) { in.InstallationPressure = some((0.1 + 3*share) * mpa) },
		"residual_strain_ratio": func(in *Input, share float64) { in.ResidualStrainRatio = some(1 + 9*share) },
		"intact_strength":       func(in *Input, share float64) { in.IntactStrength = some(20 * mpa * math.Pow(20, share)) },
	} {
		for method := Full; method <= Ungrouted; method++ {
			at := func(step float64) float64 {
				in := with(highway(), by(method), func(in *Input) { in.BoltLength = some(12); set(in, step/steps) })
				return mustSolve(t, in).WallDisplacement
			}
			middle, last := at(0), at(1)
			for step := 2.0; step <= steps; step++ {
				first := middle
				middle, last = last, at(step)
				if bend := math.Abs(first - 2*middle + last); bend > 2e-3*middle {
					t.Errorf("%s, method %d: the displacement jumps at step %g: %g, %g, %g", name, method, step, first, middle, last)
				}
			}
		}
	}
}
