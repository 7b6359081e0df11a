package main

import (
	"cmp"
	"encoding/csv"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"boltsweep/solvers/units"
	"boltsweep/sweep/analysis"
)

// checkText is a row of comparison.csv, put in words.
type checkText struct{ source, quantity, expected, computed, error, verdict, note string }

func (c checkText) String() string {
	line := fmt.Sprintf("%s: %s: expected %s, computed %s", c.source, c.quantity, c.expected, cmp.Or(c.computed, "nothing"))
	for _, more := range []string{c.error, c.note} {
		if more != "" {
			line += "; " + more
		}
	}
	return line
}

func describeCheck(columns []analysis.Column, row []analysis.Cell) checkText {
	cells := map[string]analysis.Cell{}
	for i, column := range columns {
		cells[column.Name] = row[i]
	}
	withUnit := func(name, unit string) string {
		if !cells[name].IsNumber() {
			return cells[name].Text
		}
		return strings.TrimSpace(brief(cells[name], 6) + " " + cells[unit].Text)
	}
	c := checkText{cells["source"].Text, cells["quantity"].Text, withUnit("expected", "unit"), withUnit("computed", "unit"), "", cells["verdict"].Text, cells["note"].Text}
	if inputs := cells["inputs"].Text; inputs != "" {
		c.quantity += " (" + inputs + ")"
	}
	if cells["origin"].Text == "check" {
		c.expected += " (check)"
	}
	if e, allowed := cells["error"], cells["tolerance"].Number; e.IsNumber() {
		if math.Abs(e.Number) < 1e-4*allowed {
			e.Number = 0 // rounding, which differs between processors
		}
		c.error = fmt.Sprintf("%s, allowed %s", strings.TrimSpace(units.FormatNumber(e.Number, 2)+" "+cells["error_unit"].Text), withUnit("tolerance", "error_unit"))
	}
	return c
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
