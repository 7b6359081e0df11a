// Package search finds the first value in a range at which a condition holds,
// without assuming that the response is monotonic.
package search

import (
	"math"
	"slices"
)

// Trial is a condition tried at one value.
type Trial struct {
	Holds bool
	// Margin rises towards 0 as the condition nears holding. It is NaN where
	// the case has no answer.
	Margin float64
}

// Search looks from From towards To, in either direction.
type Search struct {
	From, To float64
	Steps    int  // of the first scan
	Whole    bool // only whole numbers are tried
	// Frugal skips the look for a window in the first and the last step, for
	// trials that are dear.
	Frugal bool
	// Equality marks a condition that may hold at one value only, which no trial
	// need hit: a margin that all but reaches 0 then counts.
	Equality bool
	Try      func(x float64) (Trial, error)
}

// tolerance is the share of the range within which the answer lies.
const tolerance = 2e-7

// First returns the value nearest From at which the condition holds. It scans
// the range in even steps. Wherever the margin peaks between steps it climbs
// the peak, which finds a window narrower than a step. It then bisects, and
// returns the side on which the condition holds.
func (s Search) First() (x float64, found bool, err error) {
	if s.Whole {
		s.Steps = int(min(math.Abs(s.To-s.From), float64(8*s.Steps)))
	}
	outside := math.Inf(-1)
	if s.Frugal && !s.Equality {
		outside = math.Inf(1)
	}
	before, last := outside, outside // the margins of the two steps behind
	for i := 0; i <= s.Steps+1; i++ {
		trial := Trial{Margin: outside}
		if i <= s.Steps {
			if trial, err = s.try(s.step(i)); err != nil {
				return 0, false, err
			}
		}
		if trial.Holds {
			return s.bisect(s.step(i-1), s.step(i))
		}
		if i > 0 && isPeak(before, last, trial.Margin) {
			if x, found, err = s.climb(s.step(i-2), s.step(i), s.nearEnough(before, last, trial.Margin)); err != nil {
				return 0, false, err
			}
			if found {
				return s.bisect(s.step(i-2), x)
			}
		}
		before, last = last, trial.Margin
	}
	return 0, false, nil
}

func (s Search) step(i int) float64 {
	if i >= s.Steps {
		return s.To
	}
	return s.snap(s.From + (s.To-s.From)*float64(max(i, 0))/float64(s.Steps))
}

func (s Search) snap(x float64) float64 {
	if s.Whole {
		return math.Round(x)
	}
	return x
}

func (s Search) try(x float64) (Trial, error) {
	trial, err := s.Try(x)
	if math.IsNaN(trial.Margin) {
		trial.Margin = math.Inf(-1)
	}
	return trial, err
}

// isPeak ignores the ripples of a solver's own error on a level stretch.
func isPeak(before, here, after float64) bool {
	return here >= before && here >= after && here-min(before, after) > 1e-6*math.Abs(here)
}

// nearEnough returns the margin at which an equality is met, as a small share of
// how the margin changes over the steps around it.
func (s Search) nearEnough(margins ...float64) float64 {
	margins = slices.DeleteFunc(margins, func(margin float64) bool { return math.IsInf(margin, 0) })
	if !s.Equality || s.Whole || len(margins) < 2 {
		return math.Inf(1)
	}
	return 1e-5 * (slices.Min(margins) - slices.Max(margins))
}

// climb maximises the margin by golden section, until the condition holds.
func (s Search) climb(a, b, nearEnough float64) (float64, bool, error) {
	const golden = 0.3819660112501051
	narrowest := 1e-13 * math.Abs(s.To-s.From)
	if s.Frugal && s.Equality {
		narrowest = tolerance * math.Abs(s.To-s.From)
	} else if s.Frugal {
		narrowest = 1e-3 * math.Abs(s.To-s.From)
	}
	best := a + golden*(b-a)
	highest, err := s.try(s.snap(best))
	for range 70 {
		if err != nil || highest.Holds || math.Abs(b-a) <= narrowest {
			break
		}
		if math.Abs(best-a) > math.Abs(b-best) {
			a, b = b, a
		}
		x := best + golden*(b-best)
		var trial Trial
		if trial, err = s.try(s.snap(x)); trial.Holds || trial.Margin > highest.Margin {
			a, best, highest = best, x, trial
		} else {
			b = x
		}
	}
	return s.snap(best), highest.Holds || highest.Margin >= nearEnough, err
}

func (s Search) bisect(fails, holds float64) (float64, bool, error) {
	for s.Whole || math.Abs(holds-fails) > tolerance*math.Abs(s.To-s.From) {
		middle := s.snap(fails + (holds-fails)/2)
		if middle == fails || middle == holds {
			break
		}
		trial, err := s.try(middle)
		if err != nil {
			return 0, false, err
		}
		if trial.Holds {
			holds = middle
		} else {
			fails = middle
		}
	}
	return holds, true, nil
}
