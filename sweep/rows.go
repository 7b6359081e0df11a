package sweep

import (
	"context"
	"errors"
	"io"

	"boltsweep/solvers"
	"boltsweep/studies"
)

const rowsPerFrame = 2048

// Rows streams the run's rows, in order, in frames that hold every input,
// output and measure. The frame is reused. An error from visit ends the stream
// and is returned.
func (r *Results) Rows(ctx context.Context, visit func(*studies.Frame) error) error {
	return r.readRows(ctx, r.folder.path(resultsName), visit)
}

// rowReader fills frames from a file of rows. Inputs on the grid are made
// afresh from the row's number; all else is read.
type rowReader struct {
	*scanner
	slots    []int
	columns  []columnReader
	stale    bool   // the study has a measure that the file lacks, or defines otherwise
	absent   string // another column that it lacks
	messages string
}

func (r *Results) readRows(ctx context.Context, path string, visit func(*studies.Frame) error) error {
	s, err := openScanner(path)
	if err != nil {
		return err
	}
	defer s.close()
	if n := len(s.header); n < 3 || s.header[0] != "case" || s.header[n-2] != "status" {
		return s.damaged("its header has changed")
	}
	reader, frame := r.newRowReader(s), r.Study.NewFrame()
	// Only another version of a solver may lack an output.
	if reader.absent != "" && r.Study.RunHash() == r.Manifest().RunHash {
		return s.damaged("it has no column " + reader.absent)
	}
	for first := int64(0); first < r.Study.Rows(); first += rowsPerFrame {
		if err := ctx.Err(); err != nil {
			return err
		}
		frame.Load(first, int(min(rowsPerFrame, r.Study.Rows()-first)))
		if err := reader.fill(frame); err != nil {
			return err
		}
		if err := visit(frame); err != nil {
			return err
		}
	}
	if err := s.next(); !errors.Is(err, io.EOF) {
		return s.damaged("it has more rows than the study has cases")
	}
	return nil
}

func (r *Results) newRowReader(s *scanner) *rowReader {
	reader := &rowReader{scanner: s}
	for _, slot := range r.Study.Columns {
		v := &r.Study.Variables[slot]
		if v.Role == studies.RoleSwept || v.Role == studies.RoleDerived {
			continue
		}
		column, present := s.column(v, 1)
		if v.Role == studies.RoleMeasure && (!present || !r.Measured(slot)) {
			reader.stale = true
		} else if present {
			reader.slots, reader.columns = append(reader.slots, slot), append(reader.columns, column)
		} else {
			reader.absent = v.Name
		}
	}
	return reader
}

func (r *rowReader) fill(f *studies.Frame) error {
	for _, slot := range r.slots {
		f.Column(slot)
	}
	for i := range f.Len {
		if err := r.next(); errors.Is(err, io.EOF) {
			return r.damaged("rows are missing")
		} else if err != nil {
			return err
		}
		if err := r.readRow(f, i); err != nil {
			return err
		}
	}
	f.Derive()
	if r.stale {
		f.Measure()
	}
	return nil
}

func (r *rowReader) readRow(f *studies.Frame, i int) error {
	if len(r.cells[0]) == 0 {
		return r.damaged("a row has no case number")
	}
	if number, _ := parseNumber(r.cells[0]); number != float64(f.First+int64(i)+1) {
		return r.damaged("its cases are out of order")
	}
	for k, slot := range r.slots {
		value, err := r.value(&r.columns[k])
		if err != nil {
			return err
		}
		f.Columns[slot].Each[i] = value
	}
	status, message := r.cells[len(r.cells)-2], r.cells[len(r.cells)-1]
	for string(status) != f.Status[i].String() {
		if f.Status[i]++; f.Status[i] > solvers.StatusFailed {
			return r.damaged("a status is unknown")
		}
	}
	if len(message) > 0 {
		if string(message) != r.messages {
			r.messages = string(message)
		}
		f.Messages[i] = r.messages
	}
	return nil
}
