package main

import (
	"context"
	"encoding/csv"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"boltsweep/solvers/units"
	"boltsweep/studies"
	"boltsweep/sweep"
	"boltsweep/sweep/analysis"
)

// mostAnswersShown bounds the lines of answers that a run prints.
const mostAnswersShown = 12

// printFound shows the values that `find` settled on, if there are few. Those
// of a sampled study stand beside its probabilities.
func printFound(ctx context.Context, out io.Writer, r *sweep.Results) error {
	study, find := r.Study, r.Study.Find
	if find == nil || study.Random != nil || study.Points() > mostAnswersShown {
		return nil
	}
	v, start := &study.Variables[find.Slot], find.Low
	if find.Largest {
		start = find.High
	}
	return r.Rows(ctx, func(f *studies.Frame) error {
		for i, status := range f.Status {
			answer := v.Format(f.Value(find.Slot, i))
			if !status.Solved() {
				answer = "none found"
			} else if answer == v.Format(start) {
				answer += ", where the search starts"
			}
			about := v.Name
			if point := study.DescribePoint(f.First + int64(i)); point != "" {
				about += " at " + point
			}
			fmt.Fprintf(out, "  %s: %s\n", about, answer)
		}
		return nil
	})
}

// printFirstFailure shows the first failed row of a run's comparison.csv.
func printFirstFailure(out io.Writer, dir string) error {
	file, err := os.Open(filepath.Join(dir, "comparison.csv"))
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }() // only read
	records, err := csv.NewReader(file).ReadAll()
	if err != nil || len(records) == 0 {
		return err
	}
	var columns []analysis.Column
	for _, name := range records[0] {
		columns = append(columns, analysis.Column{Name: name})
	}
	for _, record := range records[1:] {
		if c := describeCheck(columns, checkCells(columns, record)); c.verdict == "fail" {
			fmt.Fprintf(out, "  first fail: %v\n", c)
			break
		}
	}
	return nil
}

// checkCells reads a record of comparison.csv back into its cells.
func checkCells(columns []analysis.Column, record []string) []analysis.Cell {
	numeric := []string{"expected", "computed", "error", "tolerance"}
	cells := make([]analysis.Cell, len(record))
	for i, text := range record {
		cells[i].Text = text
		if number, err := strconv.ParseFloat(text, 64); err == nil && slices.Contains(numeric, columns[i].Name) {
			cells[i] = analysis.Cell{Number: number, Digits: units.OutputDigits}
		}
	}
	return cells
}
