package sweep

import (
	"context"
	"fmt"
	"math"
	"strings"

	"boltsweep/solvers"
	"boltsweep/studies"
	"boltsweep/sweep/internal/search"
)

// The steps in which `find` first scans its range.
const (
	scanSteps       = 128
	frugalScanSteps = 8 // for slow solvers and sampled conditions
)

// newSearch returns the study's search, for the caller to give it its Try.
func newSearch(study *studies.Study) search.Search {
	find := study.Find
	s := search.Search{From: find.Low, To: find.High, Steps: scanSteps, Whole: find.Whole}
	s.Equality = strings.Contains(find.Condition.String(), "==")
	if find.Largest {
		s.From, s.To = s.To, s.From
	}
	if study.Slow() || study.Random != nil {
		s.Steps, s.Frugal = frugalScanSteps, true
	}
	return s
}

// notFoundMessage says that no value in the range meets the condition.
func notFoundMessage(study *studies.Study) string {
	find := study.Find
	v := &study.Variables[find.Slot]
	return fmt.Sprintf("no %s from %s to %s meets the condition %v", v.Name, v.Format(find.Low), v.Format(find.High), find.Condition)
}

// solvePoints is Solve for a frame of grid points, at each of which the
// study's `find`, if it has one, first settles its input.
func (e *Evaluator) solvePoints(ctx context.Context, f *studies.Frame) error {
	if e.study.Find == nil {
		return e.Solve(ctx, f)
	}
	found := f.Column(e.study.Find.Slot)
	var doubtful []int
	for i := range found {
		outcome, err := e.find(ctx, f.First+int64(i))
		if err != nil {
			return err
		}
		found[i] = outcome.value
		if math.IsNaN(outcome.value) {
			f.Reject(i, outcome.status, outcome.message)
		} else if outcome.skipped {
			doubtful = append(doubtful, i)
		}
	}
	err := e.Solve(ctx, f)
	for _, i := range doubtful {
		const message = "the search passed over values that could not be solved, so a better one may exist"
		if f.Status[i] == solvers.StatusOK {
			f.Status[i], f.Messages[i] = solvers.StatusWarning, message
		} else {
			f.Messages[i] += "; " + message
		}
	}
	return err
}

// finding is the outcome of the search at one grid point.
type finding struct {
	value   float64 // NaN if there is none; status and message then say why
	status  solvers.Status
	message string
	skipped bool // a trial failed, so its condition is unknown
}

func (e *Evaluator) find(ctx context.Context, point int64) (finding, error) {
	if e.trial == nil {
		e.trial = e.study.NewFrame()
	}
	keep := e.profiles
	e.profiles = false
	defer func() { e.profiles = keep }()

	f, find := e.trial, e.study.Find
	outcome, anySolved := finding{value: math.NaN(), status: solvers.StatusFailed}, false
	var part *studies.Expression
	s := newSearch(e.study)
	s.Try = func(x float64) (search.Trial, error) {
		f.Repeat(point, 1)
		f.Column(find.Slot)[0] = x
		if err := e.Solve(ctx, f); err != nil || !f.Status[0].Solved() {
			outcome.skipped = outcome.skipped || f.Status[0] == solvers.StatusFailed
			outcome.status, outcome.message = f.Status[0], f.Messages[0]
			return search.Trial{Margin: math.NaN()}, err
		}
		anySolved = true
		return search.Trial{Holds: f.Evaluate(find.Condition).At(0) == 1, Margin: f.Margin(part).At(0)}, nil
	}
	for _, part = range find.Alternatives {
		x, found, err := s.First()
		if err != nil {
			return outcome, err
		}
		if found && !(math.Abs(x-s.From) >= math.Abs(outcome.value-s.From)) {
			outcome.value = x
		}
	}
	switch {
	case !math.IsNaN(outcome.value):
	case anySolved:
		outcome.status, outcome.message = solvers.StatusFailed, notFoundMessage(e.study)
	default:
		outcome.message = notFoundMessage(e.study) + ", as none could be solved: " + outcome.message
	}
	return outcome, nil
}
