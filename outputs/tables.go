package outputs

import (
	"io"

	"boltsweep/sweep"
	"boltsweep/sweep/analysis"
)

const (
	summariesFolder = "summaries/"
	comparisonName  = "comparison.csv"
)

func writeTables(r *sweep.Results, a *analysis.Analysis) error {
	write := func(name string, t *analysis.Table) error {
		return r.WriteFile(name, func(w io.Writer) error { return writeCSV(w, t) })
	}
	for i := range a.Summaries {
		if err := write(summariesFolder+a.Summaries[i].Name+".csv", &a.Summaries[i]); err != nil {
			return err
		}
	}
	if a.Comparison == nil {
		r.RecordVerdicts(sweep.Verdicts{})
		return nil
	}
	r.RecordVerdicts(a.Comparison.Verdicts)
	return write(comparisonName, &a.Comparison.Checks)
}

// writeCSV writes a table in the conventions of results.csv.
func writeCSV(w io.Writer, t *analysis.Table) error {
	header := make([]analysis.Cell, len(t.Columns))
	for i, column := range t.Columns {
		header[i].Text = column.Header()
	}
	var line []byte
	for _, row := range append([][]analysis.Cell{header}, t.Rows...) {
		line = line[:0]
		for i, cell := range row {
			if i > 0 {
				line = append(line, ',')
			}
			if cell.IsNumber() {
				line = append(line, cell.String()...)
			} else {
				line = sweep.AppendText(line, cell.Text)
			}
		}
		if _, err := w.Write(append(line, '\n')); err != nil {
			return err
		}
	}
	return nil
}
