package sweep

import (
	"context"
	"errors"
	"io"
	"math"
	"slices"

	"boltsweep/sweep/internal/resultfile"
)

// ProfilePoint is one row of profiles.csv.
type ProfilePoint struct {
	Row     int64 // the index of its case, as in [studies.Frame].First
	Profile string
	Values  []float64 // in SI, in the order of [studies.Study.ProfileColumns]; reused
}

// Profiles streams the points of every profile, case after case. The study
// must keep profiles.
func (r *Results) Profiles(ctx context.Context, visit func(ProfilePoint) error) error {
	s, err := resultfile.Open(r.folder.path(profilesName))
	if err != nil {
		return err
	}
	defer s.Close()
	nameAt := slices.Index(s.Header, profileNameColumn)
	if nameAt < 1 {
		return s.Damaged("its header has changed")
	}
	variables := r.Study.ProfileColumns()
	columns := make([]columnReader, len(variables))
	for k := range variables {
		columns[k], _ = findColumn(s, &variables[k], nameAt+1)
	}
	point := ProfilePoint{Values: make([]float64, len(columns))}
	for ctx.Err() == nil {
		if err := s.Next(); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		if err := point.read(s, r.Study.Rows(), nameAt, columns); err != nil {
			return err
		}
		if err := visit(point); err != nil {
			return err
		}
	}
	return ctx.Err()
}

// read takes the scanner's row, which belongs to one of so many cases.
func (p *ProfilePoint) read(s *resultfile.Scanner, cases int64, nameAt int, columns []columnReader) error {
	number, err := s.Number(0)
	if err != nil || !(number >= 1 && number <= float64(cases)) {
		return s.Damaged("a case number is wrong")
	}
	p.Row = int64(number) - 1
	if name := s.Cells[nameAt]; string(name) != p.Profile {
		p.Profile = string(name)
	}
	for k := range columns {
		if columns[k].position == 0 { // the file has no such column
			p.Values[k] = math.NaN()
		} else if p.Values[k], err = columns[k].read(s); err != nil {
			return err
		}
	}
	return nil
}
