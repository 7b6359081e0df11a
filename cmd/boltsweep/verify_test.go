package main

import (
	"errors"
	"io"
	"math"
	"strings"
	"testing"

	"boltsweep/solvers"
	"boltsweep/solvers/brp"
)

func TestVerifyPassesOnEveryBundledStudy(t *testing.T) {
	var printed strings.Builder
	if status := execute([]string{"verify"}, &printed, &printed); status != 0 || !strings.Contains(printed.String(), " pass, 0 fail") {
		t.Errorf("exit status %d:\n%s", status, &printed)
	}
}

// scaledBRP is brp, with its axial force multiplied by a factor.
func scaledBRP(factor float64) *solvers.Solver {
	original := brp.Model.Solver()
	return solvers.Define(original.Info, func(d *solvers.Declaration, _, _ *struct{}) func(*solvers.Case) error {
		inputs, outputs := make([]solvers.Optional, len(original.Parameters)), make([]solvers.Optional, len(original.Outputs))
		for i, parameter := range original.Parameters {
			d.Optional(&inputs[i], parameter.Quantity, parameter.Range)
		}
		for i, output := range original.Outputs {
			d.OptionalOutput(&outputs[i], output)
		}
		runner := original.NewRunner()
		return func(c *solvers.Case) error {
			one := original.NewBatch(1)
			for i, input := range inputs {
				one.Inputs[i].All = input.Or(one.Inputs[i].All)
			}
			err := runner.Solve(c.Context(), one)
			one.Outputs[original.OutputIndex("axial_force")][0] *= factor
			for i, column := range one.Outputs {
				outputs[i] = solvers.Optional{Value: column[0], Given: !math.IsNaN(column[0])}
			}
			return err
		}
	}).Solver()
}

func TestVerifyFailsOnAPerturbedSolver(t *testing.T) {
	for factor, want := range map[float64]error{1: nil, 1.001: exitStatus(exitFailed)} {
		var printed strings.Builder
		v := verifier{out: &printed, messages: io.Discard}
		v.load.Solvers = []*solvers.Solver{scaledBRP(factor)}
		if err := v.verify(t.Context(), []string{"brp-binder"}); !errors.Is(err, want) || strings.Contains(printed.String(), "\nfail ") != (want != nil) {
			t.Errorf("with a factor of %v: %v, want %v\n%s", factor, err, want, &printed)
		}
	}
}
