package analysis

import (
	"context"
	"fmt"
	"math"

	"boltsweep/solvers"
	"boltsweep/solvers/units"
	"boltsweep/studies"
	"boltsweep/sweep"
	"boltsweep/sweep/analysis/internal/plotting"
)

var percent = units.MustParse("%")

// pointJudge compares values at points on the grid and along curves.
type pointJudge struct {
	results    *sweep.Results
	of         *studies.Comparison
	cases      map[int64]*solvedCase // by row
	references *[]plotting.Reference
}

type solvedCase struct {
	values  []float64
	status  solvers.Status
	message string
}

func newPointJudge(r *sweep.Results, c *studies.Comparison, references *[]plotting.Reference) *pointJudge {
	j := &pointJudge{results: r, of: c, cases: map[int64]*solvedCase{}, references: references}
	for _, point := range c.Points {
		if point.Overrides == nil {
			j.cases[point.GridPoint*r.Study.RowsPerPoint()] = new(solvedCase)
		}
	}
	return j
}

func (j *pointJudge) add(f *studies.Frame) {
	for i := 0; i < f.Len && len(j.cases) > 0; i++ {
		if c := j.cases[f.First+int64(i)]; c != nil {
			*c = solvedCase{caseValues(f, i), f.Status[i], f.Messages[i]}
		}
	}
}

func (j *pointJudge) checks(ctx context.Context) ([]check, error) {
	study := j.results.Study
	evaluator, frame := j.results.NewEvaluator(), study.NewFrame()
	var checks []check
	for _, point := range j.of.Points {
		row := point.GridPoint * study.RowsPerPoint()
		solved := j.cases[row]
		if point.Overrides != nil {
			frame.Repeat(point.GridPoint, 1)
			frame.Override(point.Overrides)
			if err := evaluator.Solve(ctx, frame); err != nil {
				return nil, err
			}
			solved, row = &solvedCase{caseValues(frame, 0), frame.Status[0], frame.Messages[0]}, -1
		}
		for _, expected := range point.Expected {
			c, err := j.check(point, expected, solved)
			if err != nil {
				return nil, err
			}
			c.inputs = study.Describe(point.Picks)
			if expected.Statistic == "" {
				c.row = row
			}
			checks = append(checks, c)
		}
	}
	return checks, nil
}

func (j *pointJudge) check(point studies.Point, expected studies.Expected, solved *solvedCase) (check, error) {
	v := expected.Variable(j.results.Study)
	if expected.Statistic != "" {
		computed, err := sampledValue(j.results, point.GridPoint, expected)
		return compareValue(j.of, v, expected, computed), err
	}
	if solved.values == nil {
		return compareValue(j.of, v, expected, math.NaN()), nil
	}
	if v.Words == nil {
		reference := plotting.Reference{Name: j.of.Source, Slot: expected.Slot, Expected: expected.Value, Case: solved.values}
		if j.of.IsCheck {
			reference.Name = "Own check, not published"
		}
		*j.references = append(*j.references, reference)
	}
	c := compareValue(j.of, v, expected, solved.values[expected.Slot])
	if !solved.status.Solved() && math.IsNaN(solved.values[expected.Slot]) {
		c.note = fmt.Sprintf("the case is %v: %s", solved.status, solved.message)
	}
	return c, nil
}

// mostDrift is how far the value pinned by a deviation may move, however wide
// the tolerance on the published one.
const mostDrift = 0.01

// within allows for the ten digits to which results are stored.
func within(computed, expected, allowed float64) bool {
	return computed == expected || math.Abs(computed-expected) <= allowed+1e-9*math.Abs(computed) && !math.IsInf(computed-expected, 0)
}

func compareValue(of *studies.Comparison, v *studies.Variable, expected studies.Expected, computed float64) check {
	c := check{of: of, quantity: v.Name, unit: v.Unit.String(), row: -1, relativeError: math.NaN(), verdict: verdictFail}
	c.expected, c.computed = ValueCell(v, expected.Value), ValueCell(v, computed)
	allowed, relative := of.Tolerance.Allowed(expected.Value, v.Unit)
	if v.Words != nil {
		allowed = 0
	} else {
		c.setError(v.Unit, computed-expected.Value, math.Abs(expected.Value), allowed, relative)
	}
	deviation := expected.Deviation
	switch {
	case math.IsNaN(computed):
		c.note = "the case has no such value"
	case deviation != nil:
		drift, _ := of.Tolerance.Allowed(deviation.Computed, v.Unit)
		c.note = deviation.Reason
		if within(computed, deviation.Computed, min(max(drift, deviation.Rounding), mostDrift*math.Abs(deviation.Computed))) {
			c.verdict = verdictDeviation
		} else {
			c.note = fmt.Sprintf("a known deviation, but the computed value has moved from %s", v.Format(deviation.Computed))
		}
	case within(computed, expected.Value, allowed):
		c.verdict = verdictPass
	}
	return c
}

// setError states an error and its tolerance in the tolerance's own terms.
func (c *check) setError(unit units.Unit, difference, scale, allowed float64, relative bool) {
	if math.Abs(difference) < 1e-14*scale {
		difference = 0 // the rounding of units
	}
	if scale > 0 {
		c.relativeError = difference / scale
	}
	if relative && scale > 0 {
		c.error, c.tolerance, c.errorUnit = NumberCell(100*difference/scale), NumberCell(100*allowed/scale), "%"
		return
	}
	c.error, c.tolerance, c.errorUnit = NumberCell(unit.FromSI(difference)), NumberCell(unit.FromSI(allowed)), unit.String()
	if c.errorUnit == "%" {
		c.errorUnit = "% points"
	}
}
