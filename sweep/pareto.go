package sweep

import (
	"context"
	"fmt"
	"io"
	"math"
	"slices"

	"boltsweep/studies"
	"boltsweep/sweep/internal/disk"
	"boltsweep/sweep/internal/resultfile"
)

// publishPareto writes results.csv with its `pareto` column, which only a pass
// over all the rows can fill.
func (r *Results) publishPareto(ctx context.Context, streams []string) error {
	f, pareto := r.folder, r.Study.Pareto
	unmarked := f.path(workName + "/unmarked.csv")
	if err := disk.Join(unmarked, f.path(workName), streams...); err != nil {
		return err
	}
	var best front
	if err := r.readRows(ctx, unmarked, func(frame *studies.Frame) error {
		best.add(frame)
		return nil
	}); err != nil {
		return err
	}
	best.prune()
	onFront := make(map[int64]bool, len(best.cases))
	for _, c := range best.cases {
		onFront[c.row] = true
	}
	return f.write(resultsName, func(w io.Writer) error {
		encoder := newEncoder(r.Study)
		text := encoder.header()
		return r.readRows(ctx, unmarked, func(frame *studies.Frame) error {
			marks := frame.Column(pareto.Slot)
			for i := range marks {
				marks[i] = math.NaN()
				if onFront[frame.First+int64(i)] {
					marks[i] = 1
				} else if frame.Status[i].Solved() {
					marks[i] = 0
				}
			}
			text = encoder.appendRows(text, frame, frame.Len)
			_, err := w.Write(text)
			text = text[:0]
			return err
		})
	})
}

// front collects the cases that no other beats: none is as good in every
// objective and better in one. Its memory grows with the front, not the study.
type front struct {
	cases []contender
	kept  int // at the last pruning
}

type contender struct {
	row   int64
	costs []float64 // lower is better
}

func (f *front) add(frame *studies.Frame) {
	pareto := frame.Study.Pareto
	for i := range frame.Len {
		costs := make([]float64, 0, len(pareto.Minimise)+len(pareto.Maximise))
		for _, slot := range pareto.Minimise {
			costs = append(costs, asPrinted(frame, slot, i))
		}
		for _, slot := range pareto.Maximise {
			costs = append(costs, -asPrinted(frame, slot, i))
		}
		if frame.Status[i].Solved() && !slices.ContainsFunc(costs, math.IsNaN) {
			f.cases = append(f.cases, contender{frame.First + int64(i), costs})
		}
	}
	if len(f.cases) > 2*f.kept+8192 {
		f.prune()
	}
}

// asPrinted keeps the rounding of a derived input from breaking a tie.
func asPrinted(frame *studies.Frame, slot, i int) float64 {
	v, value := &frame.Study.Variables[slot], frame.Value(slot, i)
	if v.Role == studies.RoleDerived && !math.IsNaN(value) {
		value, _ = resultfile.ParseNumber(appendValue(nil, v, value))
	}
	return value
}

// prune sorts the cases, so that only an earlier one can beat a later.
func (f *front) prune() {
	slices.SortFunc(f.cases, func(a, b contender) int { return slices.Compare(a.costs, b.costs) })
	kept := f.cases[:0]
	for _, c := range f.cases {
		rivals := kept
		if len(kept) > 0 && (len(c.costs) == 2 || slices.Equal(c.costs, kept[len(kept)-1].costs)) {
			rivals = kept[len(kept)-1:] // the best so far in the second objective, or a tie
		}
		if !slices.ContainsFunc(rivals, func(rival contender) bool { return beats(rival.costs, c.costs) }) {
			kept = append(kept, c)
		}
	}
	f.cases, f.kept = kept, len(kept)
}

func beats(a, b []float64) bool {
	for k := range a {
		if a[k] > b[k] {
			return false
		}
	}
	return !slices.Equal(a, b)
}

// paretoDefinition is the same for two studies that mark the same front.
func paretoDefinition(study *studies.Study) string {
	if study.Pareto == nil {
		return ""
	}
	var definition string
	for sense, slots := range [][]int{study.Pareto.Minimise, study.Pareto.Maximise} {
		for _, slot := range slots {
			definition += fmt.Sprintln(sense, study.Variables[slot].Name, study.Definition(slot))
		}
	}
	return definition
}
