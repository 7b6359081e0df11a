package analysis

import (
	"context"
	"math"

	"boltsweep/studies"
	"boltsweep/sweep"
	"boltsweep/sweep/analysis/internal/plotting"
)

// Comparison sets a run beside published results.
type Comparison struct {
	// Checks has a row for each comparison, with the columns of comparison.csv;
	// Sources has the largest and the RMS error of each source.
	Checks, Sources Table
	Verdicts        sweep.Verdicts

	references []plotting.Reference // drawn over the charts
}

// The verdicts.
const (
	verdictPass      = "pass"
	verdictFail      = "fail"
	verdictDeviation = "known deviation"
)

// check is one row of the comparison.
type check struct {
	of                 *studies.Comparison
	quantity, unit     string
	expected, computed Cell
	error, tolerance   Cell
	errorUnit          string
	relativeError      float64 // NaN if it has none
	verdict            string
	row                int64 // of its case, or -1
	inputs, note       string
}

// judge gathers one comparison from the rows.
type judge interface {
	add(f *studies.Frame)
	checks(ctx context.Context) ([]check, error)
}

func compare(ctx context.Context, r *sweep.Results) (*Comparison, error) {
	if len(r.Study.Comparisons) == 0 {
		return nil, nil
	}
	result := new(Comparison)
	var judges []judge
	for i := range r.Study.Comparisons {
		switch c := &r.Study.Comparisons[i]; {
		case c.Trend != nil:
			judges = append(judges, newTrendJudge(r.Study, c))
		case c.Holds != nil:
			judges = append(judges, &conditionJudge{claim: claim{of: c}})
		default:
			judges = append(judges, newPointJudge(r, c, &result.references))
		}
	}
	if err := r.Rows(ctx, func(f *studies.Frame) error {
		for _, j := range judges {
			j.add(f)
		}
		return nil
	}); err != nil {
		return nil, err
	}
	var all []check
	for _, j := range judges {
		checks, err := j.checks(ctx)
		if err != nil {
			return nil, err
		}
		all = append(all, checks...)
	}
	result.Checks, result.Sources, result.Verdicts = checksTable(all), sourcesTable(all), tally(all)
	return result, nil
}

func tally(checks []check) (v sweep.Verdicts) {
	for _, c := range checks {
		switch c.verdict {
		case verdictPass:
			v.Passed++
		case verdictDeviation:
			v.Deviations++
		default:
			v.Failed++
		}
	}
	return v
}

func originOf(c *studies.Comparison) Cell {
	if c.IsCheck {
		return textCell("check")
	}
	return textCell("published")
}

func checksTable(checks []check) Table {
	t := Table{Name: "comparison", Title: "Comparison with published results", Keys: 2, Columns: []Column{
		{Name: "source", Label: "Source"}, {Name: "quantity", Label: "Quantity"}, {Name: "expected", Label: "Expected"}, {Name: "computed", Label: "Computed"},
		{Name: "error", Label: "Error"}, {Name: "tolerance", Label: "Tolerance"}, {Name: "verdict", Label: "Verdict"},
		{Name: "unit", Label: "Unit"}, {Name: "error_unit", Label: "Error in"}, {Name: "origin", Label: "Origin"},
		{Name: "case", Label: "Case"}, {Name: "inputs", Label: "Inputs"}, {Name: "note", Label: "Note"},
	}}
	t.Note = "The error is computed less expected. Values of origin “check” come from the project's own checks, not from a paper."
	for _, c := range checks {
		var number Cell
		if c.row >= 0 {
			number = countCell(c.row + 1)
		}
		t.Rows = append(t.Rows, []Cell{
			textCell(c.of.Source), textCell(c.quantity), c.expected, c.computed, c.error, c.tolerance, textCell(c.verdict),
			textCell(c.unit), textCell(c.errorUnit), originOf(c.of), number, textCell(c.inputs), textCell(c.note),
		})
	}
	return t
}

func sourcesTable(checks []check) Table {
	t := Table{Name: "sources", Title: "Errors by source", Note: "Errors are relative to the expected values, and include known deviations.", Keys: 1, Columns: []Column{
		{Name: "source", Label: "Source"}, {Name: "pass", Label: "Pass"}, {Name: "fail", Label: "Fail"}, {Name: "known_deviation", Label: "Known deviation"},
		{Name: "largest_error", Label: "Largest error", Unit: percent}, {Name: "rms_error", Label: "RMS error", Unit: percent},
	}}
	var order []string
	bySource := map[string][]check{}
	for _, c := range checks {
		if bySource[c.of.Source] == nil {
			order = append(order, c.of.Source)
		}
		bySource[c.of.Source] = append(bySource[c.of.Source], c)
	}
	for _, source := range order {
		var squares moments
		for _, c := range bySource[source] {
			if !math.IsNaN(c.relativeError) {
				squares.add(c.relativeError * c.relativeError)
			}
		}
		v, largest, rms := tally(bySource[source]), Cell{}, Cell{}
		if squares.count > 0 {
			largest, rms = NumberCell(percent.FromSI(math.Sqrt(squares.greatest))), NumberCell(percent.FromSI(math.Sqrt(squares.mean)))
		}
		t.Rows = append(t.Rows, []Cell{textCell(source), countCell(int64(v.Passed)), countCell(int64(v.Failed)), countCell(int64(v.Deviations)), largest, rms})
	}
	return t
}
