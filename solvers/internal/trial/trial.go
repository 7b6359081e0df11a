// Package trial holds what the tests of the tunnel solvers share: seeded random
// rocks, the rocks of the papers, and batches made from named values.
package trial

import (
	"context"
	"math"
	"os"
	"testing"

	"gonum.org/v1/gonum/floats/scalar"

	"boltsweep/solvers"
)

// Degree is one degree in radians.
const Degree = math.Pi / 180

// Count returns how many random cases to try: 10,000 if BOLTSWEEP_LONG is set.
func Count() int {
	if os.Getenv("BOLTSWEEP_LONG") != "" {
		return 10_000
	}
	return 1000
}

// Near fails the test unless got is within a relative tolerance of want.
func Near(tb testing.TB, name string, got, want, relative float64) {
	tb.Helper()
	if !scalar.EqualWithinRel(got, want, relative) {
		tb.Errorf("%s = %.10g, want %.10g", name, got, want)
	}
}

// Must returns a function that solves a case and ends the test on an error.
func Must[In, Out any](model *solvers.Model[In, Out]) func(testing.TB, In) Out {
	return func(tb testing.TB, in In) Out {
		tb.Helper()
		out, err := model.Solve(in)
		if err != nil {
			tb.Fatalf("%+v: %v", in, err)
		}
		return out
	}
}

// Values are parameters by name, in SI; a word is its index.
type Values map[string]float64

// Run is a batch with its runner, as the engine would hold them.
type Run struct {
	*solvers.Batch
	solver *solvers.Solver
	runner *solvers.Runner
}

// NewRun returns n cases that share the values.
func NewRun(solver *solvers.Solver, n int, shared ...Values) *Run {
	r := &Run{solver.NewBatch(n), solver, solver.NewRunner()}
	for _, values := range shared {
		for name, value := range values {
			r.Inputs[solver.ParameterIndex(name)].All = value
		}
	}
	return r
}

// Vary gives a parameter a value for each case.
func (r *Run) Vary(name string, value func(i int) float64) {
	column := make([]float64, r.Len)
	for i := range column {
		column[i] = value(i)
	}
	r.Inputs[r.solver.ParameterIndex(name)].Each = column
}

// Solve solves every case afresh.
func (r *Run) Solve(tb testing.TB) {
	clear(r.Status)
	if err := r.runner.Solve(context.Background(), r.Batch); err != nil {
		tb.Fatal(err)
	}
}

// MustNotAllocate fails the test if a case is not solved, or solving allocates.
func (r *Run) MustNotAllocate(t *testing.T) {
	t.Helper()
	if allocations := testing.AllocsPerRun(3, func() { r.Solve(t) }); allocations != 0 {
		t.Errorf("%g allocations a batch", allocations)
	}
	for i, status := range r.Status {
		if !status.Solved() {
			t.Fatalf("case %d: %s", i, r.Messages[i])
		}
	}
}

// Benchmark reports the time that a case takes.
func (r *Run) Benchmark(b *testing.B) {
	b.ReportAllocs()
	for b.Loop() {
		r.Solve(b)
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*r.Len), "ns/case")
}
