package analysis

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"boltsweep/solvers/units"
	"boltsweep/studies"
)

// claim tallies a statement about many cases, or about many lines of them.
type claim struct {
	of            *studies.Comparison
	tried, broken int64
	unsolved      int64
	firstBroken   int64 // a row
	firstUnsolved int64
}

// admits reports whether row i is one of the claim's and has the value. One
// that is not solved counts against the claim, which cannot be shown there.
func (c *claim) admits(f *studies.Frame, i int, wanted, value float64) bool {
	if wanted == 0 || wanted != 1 && f.Status[i].Solved() {
		return false
	}
	if !f.Status[i].Solved() || math.IsNaN(value) {
		c.unsolved++
		if c.unsolved == 1 {
			c.firstUnsolved = f.First + int64(i)
		}
		return false
	}
	return true
}

func (c *claim) record(holds bool, row int64) {
	c.tried++
	if holds {
		return
	}
	c.broken++
	if c.broken == 1 || row < c.firstBroken {
		c.firstBroken = row
	}
}

func (c *claim) check(quantity, expected, noun string) []check {
	result := check{of: c.of, quantity: quantity, expected: textCell(expected), row: -1, relativeError: math.NaN(), verdict: verdictFail}
	result.computed = textCell(fmt.Sprintf("holds in %d of %d %s", c.tried-c.broken, c.tried, noun))
	if c.of.Where != nil {
		result.inputs = c.of.Where.String()
	}
	if c.broken > 0 {
		result.row = c.firstBroken
	}
	switch known := c.of.Deviation != ""; {
	case c.unsolved > 0:
		result.row, result.note = c.firstUnsolved, fmt.Sprintf("%d of its cases have no value; solve them, or leave them out with `where`", c.unsolved)
	case c.tried == 0:
		result.note = "it matches no " + noun + "; loosen its `where`"
	case c.broken > 0 && known:
		result.verdict, result.note = verdictDeviation, c.of.Deviation
	case known:
		result.note = "marked as a known deviation, but it now holds"
	case c.broken == 0:
		result.verdict = verdictPass
	}
	return []check{result}
}

// conditionJudge tries a condition in every case.
type conditionJudge struct{ claim }

func (j *conditionJudge) add(f *studies.Frame) {
	wanted, truth := f.Evaluate(j.of.Where), f.Evaluate(j.of.Holds)
	for i := range f.Len {
		if j.admits(f, i, wanted.At(i), truth.At(i)) {
			j.record(truth.At(i) == 1, f.First+int64(i))
		}
	}
}

func (j *conditionJudge) checks(context.Context) ([]check, error) {
	return j.check(j.of.Holds.String(), "holds", "cases"), nil
}

// trendJudge follows a result along each line of cases that differ in one axis
// only. It holds the lines of one setting of the slower axes at a time.
type trendJudge struct {
	claim
	study  *studies.Study
	slower int64
	lines  map[int64][]step // by the levels of the faster axes
	labels []float64        // the numbers that the words of Along spell, if they all do
}

type step struct {
	x, y float64
	row  int64
}

func newTrendJudge(study *studies.Study, c *studies.Comparison) *trendJudge {
	j := &trendJudge{claim: claim{of: c}, study: study, lines: map[int64][]step{}}
	for _, word := range study.Variables[c.Trend.Along].Words {
		quantity, err := units.ParseQuantity(word)
		j.labels = append(j.labels, quantity.SI())
		if err != nil {
			j.labels = nil
			break
		}
	}
	return j
}

// along returns where row i lies on its line. Text runs in the order written.
func (j *trendJudge) along(f *studies.Frame, i int) float64 {
	x := f.Value(j.of.Trend.Along, i)
	if j.labels != nil && !math.IsNaN(x) {
		return j.labels[int(x)]
	}
	return x
}

func (j *trendJudge) add(f *studies.Frame) {
	trend, wanted := j.of.Trend, f.Evaluate(j.of.Where)
	for i := range f.Len {
		if !j.movesAlong(f.Levels[trend.Axis][i]) || !j.admits(f, i, wanted.At(i), f.Value(trend.Of, i)) {
			continue
		}
		if slower := j.position(f, i, 0, trend.Axis); slower != j.slower {
			j.closeLines()
			j.slower = slower
		}
		line := j.position(f, i, trend.Axis+1, len(j.study.Axes))
		j.lines[line] = append(j.lines[line], step{j.along(f, i), f.Value(trend.Of, i), f.First + int64(i)})
	}
}

// movesAlong is false for the levels of one-at-a-time that move another input.
func (j *trendJudge) movesAlong(level int32) bool {
	axis := &j.study.Axes[j.of.Trend.Axis]
	return axis.Moves == nil || level == 0 || slices.ContainsFunc(j.study.Sources(j.of.Trend.Along), func(slot int) bool {
		return slices.Contains(axis.Slots, slot) && axis.Value(slot, int(level)) != axis.Value(slot, 0)
	})
}

func (j *trendJudge) position(f *studies.Frame, i, firstAxis, endAxis int) (position int64) {
	for a := firstAxis; a < endAxis; a++ {
		position = position*int64(j.study.Axes[a].Len) + int64(f.Levels[a][i])
	}
	return position
}

func (j *trendJudge) closeLines() {
	for _, line := range j.lines {
		slices.SortStableFunc(line, func(a, b step) int { return cmp.Compare(a.x, b.x) })
		if line[0].x != line[len(line)-1].x {
			j.record(j.follows(line))
		}
	}
	clear(j.lines)
}

// follows reports whether a line has the trend, and if not, where it breaks. A
// rising line may stay level for a while, but must end higher than it began.
func (j *trendJudge) follows(line []step) (bool, int64) {
	trend := j.of.Trend
	lowest, highest := line[0].y, line[0].y
	for _, s := range line[1:] {
		allowed, _ := j.of.Tolerance.Allowed(s.y, j.study.Variables[trend.Of].Unit)
		rises, falls := s.y > lowest && !within(s.y, lowest, allowed), s.y < highest && !within(s.y, highest, allowed)
		if rises && trend.Is != studies.Increasing || falls && trend.Is != studies.Decreasing {
			return false, s.row
		}
		lowest, highest = min(lowest, s.y), max(highest, s.y)
	}
	first, last := line[0], line[len(line)-1]
	moves := !within(last.y, first.y, 1e-8*math.Abs(first.y))
	endsHigher := last.y > first.y
	return trend.Is == studies.Constant || moves && endsHigher == (trend.Is == studies.Increasing), last.row
}

func (j *trendJudge) checks(context.Context) ([]check, error) {
	j.closeLines()
	trend := j.of.Trend
	return j.check(j.study.Variables[trend.Of].Name, string(trend.Is)+" along "+j.study.Variables[trend.Along].Name, "lines of cases"), nil
}
