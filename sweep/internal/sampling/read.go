package sampling

import (
	"bufio"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"boltsweep/solvers/units"
	"boltsweep/studies"
)

// PointRows are the rows that a table has for one grid point.
type PointRows struct {
	Place
	Rows []Row
}

// Read streams a table back from a result folder, a grid point at a time. An
// error from visit ends the stream and is returned.
func (t *Table) Read(dir string, study *studies.Study, visit func(PointRows) error) error {
	path := filepath.Join(dir, t.FileName())
	file, err := os.Open(path)
	if err != nil {
		return fmt.Errorf("cannot read the results: %w; run the study again", err)
	}
	defer func() { _ = file.Close() }()
	r := tableReader{Table: t, lines: csv.NewReader(bufio.NewReader(file)), foundAt: -1}
	if err = r.readHeader(study); err == nil {
		err = r.advance()
	}
	for point := int64(0); point < study.Points() && err == nil; point++ {
		var rows PointRows
		if rows, err = r.readPoint(point); err == nil {
			if err := visit(rows); err != nil {
				return err
			}
		}
	}
	if err == nil && r.cells != nil {
		err = errors.New("it has too many rows")
	}
	if err != nil {
		return fmt.Errorf("%s: this file is not as boltsweep wrote it (%w); restore it, or run the study again", path, err)
	}
	return nil
}

type tableReader struct {
	*Table
	lines     *csv.Reader
	cells     []string // of the next row; nil at the end
	inputs    int
	foundAt   int
	foundUnit units.Unit
}

func (r *tableReader) advance() (err error) {
	if r.cells, err = r.lines.Read(); errors.Is(err, io.EOF) {
		return nil
	}
	return err
}

func (r *tableReader) readHeader(study *studies.Study) (err error) {
	if err := r.advance(); err != nil {
		return err
	}
	if r.inputs = len(r.cells) - len(r.Headings()); r.inputs < 0 || !slices.Equal(r.cells[r.inputs:], r.Headings()) {
		return errors.New("its header has changed")
	}
	for i, header := range r.cells[:r.inputs] {
		if name, symbol, _ := strings.Cut(header, " ["); study.Find != nil && name == r.InputName(&study.Variables[study.Find.Slot]) {
			r.foundAt = i
			r.foundUnit, err = units.Parse(strings.TrimSuffix(symbol, "]"))
		}
	}
	return err
}

// readPoint reads rows until their keys start again.
func (r *tableReader) readPoint(point int64) (PointRows, error) {
	p := PointRows{Place: Place{Point: point}}
	for r.cells != nil {
		own := r.cells[r.inputs:]
		row := Row{Keys: own[:len(r.Keys)], Numbers: make([]float64, len(r.Numbers)), Note: own[len(own)-1]}
		if len(p.Rows) > 0 && slices.Equal(row.Keys, p.Rows[0].Keys) {
			break
		}
		var faults error
		number := func(cell string) float64 {
			if cell == "" {
				return math.NaN()
			}
			value, err := strconv.ParseFloat(cell, 64)
			faults = errors.Join(faults, err)
			return value
		}
		for i := range row.Numbers {
			row.Numbers[i] = number(own[len(r.Keys)+i])
		}
		if r.foundAt >= 0 {
			p.Found = r.foundUnit.ToSI(number(r.cells[r.foundAt]))
		}
		p.Rows = append(p.Rows, row)
		if err := errors.Join(faults, r.advance()); err != nil {
			return p, err
		}
	}
	if len(p.Rows) == 0 {
		return p, errors.New("rows are missing")
	}
	return p, nil
}
