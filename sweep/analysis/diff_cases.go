package analysis

import (
	"context"
	"crypto/sha256"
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
	"unique"

	"boltsweep/solvers/units"
	"boltsweep/sweep"
)

// caseFile reads results.csv by its headers alone, so that it may have been
// sorted or filtered since it was written.
type caseFile struct {
	*sweep.Results
	header, row []string
	keys        []storedColumn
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
	position int // -1 if all cases share the value
	unit     units.Unit
	isText   bool
	shared   storedValue
}

func (f *caseFile) columns(names []string) []storedColumn {
	columns := make([]storedColumn, len(names))
	for k, name := range names {
		c := &columns[k]
		c.shared.number = math.NaN()
		if v := variableNamed(f.Study, name); v != nil && v.Words != nil {
			c.isText, c.shared.text = true, v.Word(v.Value)
		} else if v != nil {
			c.shared.number = v.Value
		}
		c.position = slices.IndexFunc(f.header, func(header string) bool {
			written, symbol, _ := strings.Cut(header, " [")
			var err error
			c.unit, err = units.Parse(strings.TrimSuffix(symbol, "]"))
			return written == name && err == nil
		})
	}
	return columns
}

func (f *caseFile) value(c storedColumn) (storedValue, error) {
	switch {
	case c.position < 0:
		return c.shared, nil
	case c.isText || f.row[c.position] == "":
		return storedValue{math.NaN(), unique.Make(f.row[c.position]).Value()}, nil
	}
	number, err := strconv.ParseFloat(f.row[c.position], 64)
	return storedValue{number: c.unit.ToSI(number)}, err
}

// describe names the case just read by its inputs.
func (f *caseFile) describe() string {
	var parts []string
	for _, c := range f.keys {
		if c.position >= 0 {
			name, _, _ := strings.Cut(f.header[c.position], " [")
			parts = append(parts, strings.TrimSpace(name+" = "+f.row[c.position]+" "+c.unit.String()))
		}
	}
	return strings.Join(parts, ", ")
}

func (f *caseFile) read(ctx context.Context, keys, results []string, visit func(caseKey, storedCase)) error {
	file, err := os.Open(filepath.Join(f.Dir, "results.csv"))
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }()
	reader := csv.NewReader(file)
	f.header, err = reader.Read()
	status := slices.Index(f.header, "status")
	if err != nil || status < 1 {
		return fmt.Errorf("%s has lost its header; restore it, or run the study again", file.Name())
	}
	reader.ReuseRecord = true
	f.keys = f.columns(keys)
	columns := f.columns(results)
	for ctx.Err() == nil {
		if f.row, err = reader.Read(); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return fmt.Errorf("%s: %w; restore it, or run the study again", file.Name(), err)
		}
		key, c, err := f.parse(columns, status)
		if err != nil {
			line, _ := reader.FieldPos(0)
			return fmt.Errorf("%s:%d: a number cannot be read (%w); restore it, or run the study again", file.Name(), line, err)
		}
		visit(key, c)
	}
	return ctx.Err()
}

func (f *caseFile) parse(columns []storedColumn, status int) (caseKey, storedCase, error) {
	number, err := strconv.ParseInt(f.row[0], 10, 64)
	c := storedCase{number, unique.Make(f.row[status]).Value(), make([]storedValue, len(columns))}
	errs := []error{err}
	for k, column := range columns {
		c.results[k], err = f.value(column)
		errs = append(errs, err)
	}
	var identity []byte
	for _, column := range f.keys {
		value, err := f.value(column)
		errs = append(errs, err)
		identity = append(append(units.AppendNumber(identity, value.number, units.OutputDigits), value.text...), 0)
	}
	sum := sha256.Sum256(identity)
	return caseKey(sum[:16]), c, errors.Join(errs...)
}
