package sampling

import (
	"context"
	"fmt"
	"math"

	"boltsweep/solvers"
	"boltsweep/studies"
	"boltsweep/sweep/internal/search"
)

// Finding is the outcome of `find` at one grid point.
type Finding struct {
	Value float64 // NaN if no value meets the condition
	// Doubt says what may have hidden a value, or a better one.
	Doubt string
}

// Find searches one grid point. The same draws serve every trial, so an index
// moves only as the input does.
func (s *Sampler) Find(ctx context.Context, point int64, within search.Search) (Finding, error) {
	find, finding := s.study.Find, Finding{Value: math.NaN()}
	indices, capped := make([]float64, len(find.Indices)), false
	within.Try = func(x float64) (search.Trial, error) {
		if place := s.MoveTo(Place{Point: point, Found: x}); place.Status != solvers.StatusOK {
			return search.Trial{Margin: math.NaN()}, nil
		}
		for i, wanted := range find.Indices {
			index, basis, err := s.index(ctx, s.random.LimitIndex(wanted.Limit))
			if err != nil {
				return search.Trial{}, err
			}
			indices[i], capped = index, capped || basis == byBound
			if s.random.Form && basis != byDesign {
				finding.Doubt = "FORM did not converge at some values of the search, where plain sampling stood in"
			}
		}
		s.place.Load(s.frame, 1)
		s.frame.Derive()
		for i, wanted := range find.Indices {
			s.frame.Columns[wanted.Slot].All = indices[i]
		}
		return search.Trial{Holds: s.frame.Evaluate(find.Condition).At(0) == 1, Margin: s.frame.Margin(find.Condition).At(0)}, nil
	}
	x, found, err := within.First()
	if found {
		finding.Value = x
	} else if n := s.random.Samples; capped {
		finding.Doubt = joinNotes(finding.Doubt, fmt.Sprintf("%d samples cannot show an index above %.2f: raise `samples`, or use `method: importance`", n, shownIndex(n)))
	}
	return finding, err
}

// basis says what an index rests on.
type basis int

const (
	byDesign basis = iota
	bySamples
	byBound // too few samples fail to say more
)

// index returns a limit's reliability index at the sampler's place: that of
// importance sampling or FORM if the study has them, or else of its samples.
func (s *Sampler) index(ctx context.Context, limit int) (float64, basis, error) {
	n := s.random.Samples
	if s.random.Form {
		d, err := s.design(ctx, limit)
		if err == nil && s.random.Method == studies.Importance && d.aims() {
			w, err := s.sampleAboutDesign(ctx, limit, 0, n)
			return indexOf(w.probability(n, d.index), n), byDesign, err
		}
		if err != nil || !math.IsNaN(d.index) {
			return d.index, byDesign, err
		}
	}
	var o outcomes
	err := inFrames(0, n, func(first int64, n int) error {
		if err := s.solveSamples(ctx, first, n); err != nil {
			return err
		}
		o.addFrame(s.frame, s.random.Limits[limit].Condition, allSolved(s.frame))
		return nil
	})
	// One failure would otherwise rate higher than none.
	if index := indexOf(o.probability(n), n); index < shownIndex(n) {
		return index, bySamples, err
	}
	return shownIndex(n), byBound, err
}
