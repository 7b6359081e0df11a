package solvers_test

import (
	"context"
	"fmt"
	"math"
	"strings"
	"testing"

	"boltsweep/solvers"
)

type rod struct{ force, area float64 }

type rodResult struct{ stress float64 }

func ExampleDefine() {
	model := solvers.Define(solvers.Info{Name: "rod", Version: "1"},
		func(d *solvers.Declaration, in *rod, out *rodResult) func(*solvers.Case) error {
			d.Required(&in.force, solvers.Quantity{Name: "force", Unit: "kN"}, solvers.AtLeast(0))
			d.Required(&in.area, solvers.Quantity{Name: "area", Unit: "mm2"}, solvers.Above(0))
			d.Output(&out.stress, solvers.Output{Quantity: solvers.Quantity{Name: "stress", Unit: "MPa"}})
			return func(*solvers.Case) error {
				out.stress = in.force / in.area
				return nil
			}
		})
	fmt.Println(model.Solve(rod{force: 100e3, area: 500e-6}))
	fmt.Println(model.Solve(rod{force: -1e3, area: 500e-6}))
	// Output:
	// {2e+08} <nil>
	// {0} force is -1 kN; it must be at least 0 kN
}

// moody misbehaves in a way chosen by its force.
func moody(chunk bool) *solvers.Solver {
	return solvers.Define(solvers.Info{Name: "moody"}, func(d *solvers.Declaration, in *rod, out *rodResult) func(*solvers.Case) error {
		d.Required(&in.force, solvers.Quantity{Name: "force", Unit: "N"}, solvers.AtLeast(0))
		d.Default(&in.area, solvers.Quantity{Name: "area", Unit: "m2"}, solvers.Above(0), 2)
		d.Output(&out.stress, solvers.Output{Quantity: solvers.Quantity{Name: "stress", Unit: "Pa"}})
		if chunk {
			d.Chunk(func(c *solvers.Chunk) {
				area, stress := c.Input(&in.area), c.Output(&out.stress)
				for i, force := range c.Input(&in.force) {
					if c.Open[i] && force >= 5 {
						stress[i], c.Open[i] = force/area[i], false
					}
				}
			})
		}
		return func(c *solvers.Case) error {
			switch in.force {
			case 1:
				panic("oops")
			case 2:
				return nil
			case 3:
				return solvers.Collapse("it falls")
			case 4:
				c.Warn("one")
				c.Warn("two")
			}
			out.stress = in.force / in.area
			return nil
		}
	}).Solver()
}

func TestOneBadCaseLeavesTheOthersUntouched(t *testing.T) {
	none := math.NaN()
	cases := []struct {
		force, stress   float64
		status, message string
	}{
		{10, 5, "ok", ""}, {1, none, "failed", "oops"}, {2, none, "failed", "stress is not a finite"},
		{3, none, "failed", "it falls"}, {4, 2, "warning", "one; two"}, {-1, none, "invalid", "force is -1 N"},
		{none, none, "invalid", "force is missing"}, {math.Inf(1), none, "invalid", "force is inf"}, {6, 3, "ok", ""},
	}
	for _, chunk := range []bool{false, true} {
		solver := moody(chunk)
		batch := solver.NewBatch(len(cases))
		for _, c := range cases {
			batch.Inputs[0].Each = append(batch.Inputs[0].Each, c.force)
		}
		if err := solver.NewRunner().Solve(context.Background(), batch); err != nil {
			t.Fatal(err)
		}
		for i, c := range cases {
			if fmt.Sprint(batch.Outputs[0][i]) != fmt.Sprint(c.stress) || batch.Status[i].String() != c.status || !strings.Contains(batch.Messages[i], c.message) {
				t.Errorf("chunk %v, force %g: %g, %v, %q; want %v", chunk, c.force, batch.Outputs[0][i], batch.Status[i], batch.Messages[i], c)
			}
		}
	}
}

func TestSolvingAllocatesNothing(t *testing.T) {
	solver := moody(false)
	batch, runner := solver.NewBatch(3), solver.NewRunner()
	batch.Inputs[0].Each = []float64{4, 5, 6}
	allocations := testing.AllocsPerRun(10, func() {
		clear(batch.Status)
		if err := runner.Solve(context.Background(), batch); err != nil {
			t.Fatal(err)
		}
	})
	if allocations != 0 {
		t.Errorf("%g allocations a batch", allocations)
	}
}
