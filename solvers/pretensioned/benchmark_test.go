package pretensioned

import (
	"slices"
	"testing"

	"boltsweep/solvers"
)

// sweep returns a function that solves Example 2 for n pretensions from 0 to
// 200 kN, with the methods in turn.
func sweep(tb testing.TB, n int) func() {
	solver := Model.Solver()
	batch, runner := solver.NewBatch(n), solver.NewRunner()
	for name, value := range map[string]float64{
		"tunnel_radius": 5.35, "in_situ_stress": 3.31 * mpa, "rock_modulus": 1380 * mpa, "poisson_ratio": 0.25,
		"intact_strength": 27.6 * mpa, "mb": 0.5, "s": 0.001, "residual_mb": 0.1, "residual_s": 0,
		"softening_dilation": 2, "residual_dilation": 1.2, "residual_strain_ratio": 3.5,
		"bolt_length": 3.15, "anchor_length": 1, "bar_diameter": 20 * mm, "hole_diameter": 60 * mm,
		"axial_spacing": 1, "ring_spacing": 1, "plate_stiffness": 320e6, "installation_pressure": 0.165 * mpa,
	} {
		batch.Inputs[solver.ParameterIndex(name)].All = value
	}
	pretensions, methods := &batch.Inputs[solver.ParameterIndex("pretension")], &batch.Inputs[solver.ParameterIndex("method")]
	for i := range n {
		pretensions.Each = append(pretensions.Each, 200*kN*float64(i)/float64(n))
		methods.Each = append(methods.Each, float64(i%4))
	}
	ctx := tb.Context()
	return func() {
		clear(batch.Status)
		if err := runner.Solve(ctx, batch); err != nil || slices.Max(batch.Status) > solvers.StatusWarning {
			tb.Fatal(err, batch.Messages)
		}
	}
}

func TestSolvingAllocatesNothing(t *testing.T) {
	if allocations := testing.AllocsPerRun(5, sweep(t, 40)); allocations != 0 {
		t.Errorf("%g allocations", allocations)
	}
}

func BenchmarkSweep(b *testing.B) {
	const cases = 256
	solve := sweep(b, cases)
	b.ReportAllocs()
	for b.Loop() {
		solve()
	}
	b.ReportMetric(float64(b.N*cases)/b.Elapsed().Seconds(), "cases/s")
}

func BenchmarkRandomCases(b *testing.B) {
	cases := randomCases(1000, 1000)
	for i := 0; b.Loop(); i++ {
		if _, err := Solve(cases[i%len(cases)]); err != nil {
			b.Fatal(err)
		}
	}
}
