package passive

import (
	"context"
	"math"
	"testing"

	"boltsweep/solvers"
)

// sweep returns Table 4's tunnel over 20 bond stiffnesses, 20 bolt angles and the
// given number of lengths; with 50 it is the study that is timed against the
// paper's own algorithm.
func sweep(lengths int, bondCohesion float64) *solvers.Batch {
	solver := Model.Solver()
	batch := solver.NewBatch(20 * 20 * lengths)
	for name, value := range map[string]float64{
		"tunnel_radius": 3, "in_situ_stress": 5 * mpa, "rock_modulus": 2570 * mpa, "poisson_ratio": 0.25,
		"intact_strength": 30 * mpa, "mb": 0.981, "s": 7.3e-4, "a": 0.516,
		"residual_intact_strength": 24 * mpa, "residual_mb": 0.615, "residual_s": 1.7e-4, "residual_a": 0.538,
		"bar_diameter": 25 * mm, "bar_area": 491 * mm * mm, "axial_spacing": 1, "plate_stiffness": 20e6, "face_effect": 0.3,
		"bond_cohesion": bondCohesion,
	} {
		batch.Inputs[solver.ParameterIndex(name)].All = value
	}
	axis := func(name string, from, to float64, count, every int) {
		column := make([]float64, batch.Len)
		for i := range column {
			column[i] = from + (to-from)*float64(i/every%count)/float64(count-1)
		}
		batch.Inputs[solver.ParameterIndex(name)].Each = column
	}
	axis("bond_stiffness", 5*mpa, 40*mpa, 20, 20*lengths)
	axis("bolt_angle", 8*degree, 20*degree, 20, lengths)
	axis("bolt_length", 2, 5.5, lengths, 1)
	return batch
}

func solveAll(tb testing.TB, runner *solvers.Runner, batch *solvers.Batch) {
	clear(batch.Status)
	if err := runner.Solve(context.Background(), batch); err != nil {
		tb.Fatal(err)
	}
	for i, status := range batch.Status {
		if !status.Solved() {
			tb.Fatalf("case %d: %s", i, batch.Messages[i])
		}
	}
}

func benchmarkSweep(b *testing.B, batch *solvers.Batch) {
	runner := Model.Solver().NewRunner()
	b.ReportAllocs()
	for b.Loop() {
		solveAll(b, runner, batch)
	}
	b.ReportMetric(float64(b.N*batch.Len)/b.Elapsed().Seconds(), "cases/s")
}

func BenchmarkBonded(b *testing.B)    { benchmarkSweep(b, sweep(50, math.Inf(1))) }
func BenchmarkDebonding(b *testing.B) { benchmarkSweep(b, sweep(5, 1.5*mpa)) }

func TestACaseAllocatesNothing(t *testing.T) {
	runner, batch := Model.Solver().NewRunner(), sweep(2, 1.5*mpa)
	solveAll(t, runner, batch)
	if allocations := testing.AllocsPerRun(1, func() { solveAll(t, runner, batch) }); allocations > 0 {
		t.Errorf("%v allocations in %d cases, want none", allocations, batch.Len)
	}
}
