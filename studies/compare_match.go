package studies

import (
	"encoding/binary"
	"math"
	"slices"
	"sort"
	"strings"
)

func (p *parser) anyCaseMeets(where *Expression) (found bool) {
	p.study.eachGridPoint(func(f *Frame) bool {
		truth := f.Evaluate(where)
		for i := 0; i < f.Len && !found; i++ {
			found = truth.At(i) == 1
		}
		return !found
	})
	return found
}

// sameInput reports whether two inputs agree as far as ten printed digits can.
func sameInput(a, b float64) bool {
	return a == b || math.Abs(a-b) <= 2e-9*min(math.Abs(a), math.Abs(b))
}

// pickIndex finds the reference points that name a case, among those that
// name it by the same inputs.
type pickIndex struct {
	slots  []int
	values [][]float64      // by slot: the distinct values named, ascending
	points map[string][]int // by the positions of their values there
	key    []byte
}

func newPickIndexes(points []Point) []*pickIndex {
	var indexes []*pickIndex
	owners := make([]*pickIndex, len(points))
	for n, point := range points {
		var slots []int
		for _, pick := range point.Picks {
			slots = append(slots, pick.Slot)
		}
		i := slices.IndexFunc(indexes, func(x *pickIndex) bool { return slices.Equal(x.slots, slots) })
		if i < 0 {
			i, indexes = len(indexes), append(indexes, &pickIndex{slots: slots, values: make([][]float64, len(slots)), points: map[string][]int{}})
		}
		owners[n] = indexes[i]
		for k, pick := range point.Picks {
			owners[n].values[k] = append(owners[n].values[k], pick.Value)
		}
	}
	for _, x := range indexes {
		for k := range x.values {
			slices.Sort(x.values[k])
			x.values[k] = slices.CompactFunc(x.values[k], sameInput)
		}
	}
	for n, x := range owners {
		if x.setKey(func(k int) float64 { return points[n].Picks[k].Value }) {
			x.points[string(x.key)] = append(x.points[string(x.key)], n)
		}
	}
	return indexes
}

func (x *pickIndex) setKey(value func(k int) float64) bool {
	x.key = x.key[:0]
	for k, named := range x.values {
		v := value(k)
		i := sort.Search(len(named), func(i int) bool { return named[i] > v || sameInput(named[i], v) })
		if i == len(named) || !sameInput(named[i], v) {
			return false
		}
		x.key = binary.AppendUvarint(x.key, uint64(i))
	}
	return true
}

// match is what the grid holds for one reference point.
type match struct {
	count   int
	first   []float64 // the first case's inputs, by slot
	differs []string  // the swept inputs in which a second one differs
}

func (m *match) add(f *Frame, i int, ignored int) (isFirst bool) {
	m.count++
	if m.count == 1 {
		for slot := range f.Columns {
			m.first = append(m.first, f.Value(slot, i))
		}
		return true
	}
	for slot := range f.Columns {
		v, value := &f.Study.Variables[slot], f.Value(slot, i)
		if v.Role == RoleSwept && slot != ignored && math.Float64bits(value) != math.Float64bits(m.first[slot]) && !slices.Contains(m.differs, v.Name) {
			m.differs = append(m.differs, v.Name)
		}
	}
	return false
}

// matchPoints ties each point to the one case that its inputs name.
func (p *parser) matchPoints(c *Comparison) {
	indexes, matches := newPickIndexes(c.Points), make([]match, len(c.Points))
	p.study.eachGridPoint(func(f *Frame) bool {
		wanted := f.Evaluate(c.Where)
		for i := range f.Len {
			for _, x := range indexes {
				if wanted.At(i) != 1 || !x.setKey(func(k int) float64 { return f.Value(x.slots[k], i) }) {
					continue
				}
				for _, n := range x.points[string(x.key)] {
					if matches[n].add(f, i, -1) {
						c.Points[n].GridPoint = f.First + int64(i)
					}
				}
			}
		}
		return true
	})
	for n, m := range matches {
		switch point := c.Points[n]; {
		case m.count == 0:
			p.fault(point.at, "this row matches no case%s; give values that the study has, or use `curve` to solve between them", p.study.describePicks(point.Picks, c.Where))
		case m.count > 1 && len(m.differs) > 0:
			// Cases that are alike in every input have one answer, so any of them serves.
			p.fault(point.at, "this row matches %d cases, which differ in %s; name those in the row or in `where`", m.count, strings.Join(m.differs, ", "))
		}
	}
}
