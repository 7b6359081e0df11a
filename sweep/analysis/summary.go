package analysis

import (
	"context"
	"encoding/binary"
	"fmt"
	"math"
	"slices"

	"boltsweep/studies"
	"boltsweep/sweep"
)

// pivot gathers one summary.
type pivot struct {
	*studies.Summary
	study  *studies.Study
	keys   []int // the row variables, then the column variables
	groups map[string]*group
	order  []*group // as first met
	key    []byte
	pooled bool // made from the statistics of all samples, not from rows
}

// group holds the cases that share a cell of the table.
type group struct {
	keys        []float64
	unsolved    int64
	moments     []moments       // by value
	percentiles [][]*percentile // by value, then statistic
}

// selectionRoom is how many numbers the percentiles may hold in one pass.
const selectionRoom = 2 << 20

func summarise(ctx context.Context, r *sweep.Results) ([]Table, error) {
	var all, byRows []*pivot
	for i := range r.Study.Summaries {
		s := &r.Study.Summaries[i]
		p := &pivot{Summary: s, study: r.Study, keys: slices.Concat(s.Rows, s.Columns), groups: map[string]*group{}}
		if err := p.poolSamples(r); err != nil {
			return nil, err
		}
		all = append(all, p)
		if !p.pooled {
			byRows = append(byRows, p)
		}
	}
	if err := gatherRows(ctx, r, byRows); err != nil {
		return nil, err
	}
	var tables []Table
	for _, p := range all {
		tables = append(tables, p.table())
	}
	return tables, nil
}

// gatherRows fills the pivots in one pass, and as many more as percentiles need.
func gatherRows(ctx context.Context, r *sweep.Results, pivots []*pivot) error {
	if len(pivots) == 0 {
		return nil
	}
	pass := func(add func(g *group, value int, x float64), counting bool) error {
		return r.Rows(ctx, func(f *studies.Frame) error {
			for _, p := range pivots {
				if err := p.visit(f, add, counting); err != nil {
					return err
				}
			}
			return nil
		})
	}
	if err := pass(func(g *group, value int, x float64) { g.moments[value].add(x) }, true); err != nil {
		return err
	}
	var open []*selection
	for _, p := range pivots {
		open = append(open, p.startPercentiles()...)
	}
	for open = slices.DeleteFunc(open, (*selection).settled); len(open) > 0; open = slices.DeleteFunc(open, (*selection).settled) {
		for _, s := range open {
			s.begin(max(selectionRoom/len(open), 16))
		}
		if err := pass((*group).addToPercentiles, false); err != nil {
			return err
		}
		for _, s := range open {
			s.end()
		}
	}
	return nil
}

func (p *pivot) visit(f *studies.Frame, add func(g *group, value int, x float64), counting bool) error {
	wanted := f.Evaluate(p.Where)
	for i := range f.Len {
		// An unsolved case may leave the filter without an answer; it is then counted as left out.
		solved := f.Status[i].Solved()
		if truth := wanted.At(i); truth == 0 || solved && truth != 1 {
			continue
		}
		g, err := p.groupOf(f, i)
		if err != nil {
			return err
		}
		if !solved && counting {
			g.unsolved++
		}
		for k, slot := range p.Values {
			if x := f.Value(slot, i); solved && !math.IsNaN(x) {
				add(g, k, x)
			}
		}
	}
	return nil
}

// groupKey rounds to twelve decimal digits, so that values that differ only by
// the rounding of a formula or a unit fall together.
func groupKey(value float64) uint64 {
	if math.IsNaN(value) {
		return math.MaxUint64
	}
	if size := math.Abs(value); size > 1e-290 && size < 1e290 {
		_, twos := math.Frexp(size)
		digit := (twos - 1) * 1233 >> 12 // log10(2) ≈ 1233/4096
		if size >= math.Pow10(digit+1) {
			digit++
		}
		scale := math.Pow10(11 - digit)
		value = math.Round(value*scale) / scale
	}
	return ordinal(value)
}

func (p *pivot) groupOf(f *studies.Frame, i int) (*group, error) {
	p.key = p.key[:0]
	for _, slot := range p.keys {
		p.key = binary.LittleEndian.AppendUint64(p.key, groupKey(f.Value(slot, i)))
	}
	if g := p.groups[string(p.key)]; g != nil {
		return g, nil
	}
	if len(p.groups) == studies.MaxSummaryCells {
		return nil, fmt.Errorf("the summary %s has more than the limit of %d cells; group by fewer values and run again, which solves nothing anew", p.Name, studies.MaxSummaryCells)
	}
	g := &group{moments: make([]moments, len(p.Values))}
	for _, slot := range p.keys {
		g.keys = append(g.keys, f.Value(slot, i))
	}
	p.groups[string(p.key)], p.order = g, append(p.order, g)
	return g, nil
}

func (p *pivot) startPercentiles() []*selection {
	var selections []*selection
	for _, g := range p.order {
		g.percentiles = make([][]*percentile, len(p.Values))
		for k := range p.Values {
			for _, statistic := range p.Statistics {
				var q *percentile
				if statistic.IsPercentile && g.moments[k].count > 0 {
					q = newPercentile(&g.moments[k], statistic.Percent)
					selections = append(selections, &q.ranks[0], &q.ranks[1])
				}
				g.percentiles[k] = append(g.percentiles[k], q)
			}
		}
	}
	return selections
}

func (g *group) addToPercentiles(value int, x float64) {
	for _, q := range g.percentiles[value] {
		if q != nil {
			q.ranks[0].add(x)
			q.ranks[1].add(x)
		}
	}
}
