package analysis

import (
	"context"
	"crypto/sha256"
	"errors"
	"io"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unique"

	"boltsweep/solvers/units"
	"boltsweep/sweep"
	"boltsweep/sweep/internal/resultfile"
)

// caseFile reads results.csv by its headers alone, so that it may have been
// sorted or filtered since it was written.
type caseFile struct {
	*sweep.Results
	file *resultfile.Scanner
	keys []storedColumn
}

type caseKey [16]byte

type storedCase struct {
	number  int64
	status  string
	results []storedValue
}

type storedValue struct {
	number float64 // SI
	text   string
}

type storedColumn struct {
	name     string
	position int // -1 if all cases share the value
	unit     units.Unit
	isText   bool
	shared   storedValue
}

func (f *caseFile) columns(names []string) []storedColumn {
	columns := make([]storedColumn, len(names))
	for k, name := range names {
		c := &columns[k]
		c.name, c.shared.number = name, math.NaN()
		if v := variableNamed(f.Study, name); v != nil && v.Words != nil {
			c.isText, c.shared.text = true, v.Word(v.Value)
		} else if v != nil {
			c.shared.number = v.Value
		}
		c.position = -1
		for i, header := range f.file.Header {
			if written, unit, err := resultfile.SplitHeader(header); written == name && err == nil {
				c.position, c.unit = i, unit
				break
			}
		}
	}
	return columns
}

func (f *caseFile) value(c storedColumn) (storedValue, error) {
	switch {
	case c.position < 0:
		return c.shared, nil
	case c.isText:
		return storedValue{math.NaN(), f.text(c.position)}, nil
	}
	number, err := f.file.Number(c.position)
	return storedValue{number: c.unit.ToSI(number)}, err
}

// text returns a cell as a string that all the cases which have it share.
func (f *caseFile) text(position int) string {
	return unique.Make(string(f.file.Text(position))).Value()
}

// describe names the case just read by its inputs.
func (f *caseFile) describe() string {
	var parts []string
	for _, c := range f.keys {
		if c.position >= 0 {
			parts = append(parts, strings.TrimSpace(c.name+" = "+f.text(c.position)+" "+c.unit.String()))
		}
	}
	return strings.Join(parts, ", ")
}

func (f *caseFile) read(ctx context.Context, keys, results []string, visit func(caseKey, storedCase)) (err error) {
	if f.file, err = resultfile.Open(filepath.Join(f.Dir, "results.csv")); err != nil {
		return err
	}
	defer f.file.Close()
	status := slices.Index(f.file.Header, "status")
	if status < 1 {
		return f.file.Damaged("its header has changed")
	}
	f.keys = f.columns(keys)
	columns := f.columns(results)
	for ctx.Err() == nil {
		if err := f.file.Next(); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		key, c, err := f.parse(columns, status)
		if err != nil {
			return err
		}
		visit(key, c)
	}
	return ctx.Err()
}

func (f *caseFile) parse(columns []storedColumn, status int) (caseKey, storedCase, error) {
	number, err := strconv.ParseInt(string(f.file.Cells[0]), 10, 64)
	if err != nil {
		return caseKey{}, storedCase{}, f.file.Unreadable(0)
	}
	c := storedCase{number, f.text(status), make([]storedValue, len(columns))}
	for k, column := range columns {
		if c.results[k], err = f.value(column); err != nil {
			return caseKey{}, c, err
		}
	}
	var identity []byte
	for _, column := range f.keys {
		value, err := f.value(column)
		if err != nil {
			return caseKey{}, c, err
		}
		identity = append(append(units.AppendNumber(identity, value.number, units.OutputDigits), value.text...), 0)
	}
	sum := sha256.Sum256(identity)
	return caseKey(sum[:16]), c, nil
}
