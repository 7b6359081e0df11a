package analysis

import (
	"math"
	"slices"
)

// selection finds the value of a given rank in a stream that can be read again,
// exactly and in bounded memory. Each pass counts the values in equal parts of
// a bracket and keeps the part that holds the rank, until so few are left that
// they can be sorted.
type selection struct {
	rank      int64 // among the values inside the bracket, from 0
	low, high float64
	inside    int64

	held  []float64
	parts []part
}

type part struct {
	count     int64
	low, high float64
}

func (s *selection) settled() bool { return s.low == s.high }

// begin prepares a pass that may use the memory of room numbers.
func (s *selection) begin(room int) {
	s.held, s.parts = nil, nil
	if s.inside > int64(room) {
		s.parts = make([]part, min(max(room/3, 4), 1<<16))
	}
}

func (s *selection) add(value float64) {
	if s.settled() || value < s.low || value > s.high {
		return
	}
	if s.parts == nil {
		s.held = append(s.held, value)
		return
	}
	width := (ordinal(s.high)-ordinal(s.low))/uint64(len(s.parts)) + 1
	p := &s.parts[(ordinal(value)-ordinal(s.low))/width]
	p.count++
	if p.count == 1 {
		p.low, p.high = value, value
	}
	p.low, p.high = min(p.low, value), max(p.high, value)
}

// ordinal numbers the float64s in order, with one zero.
func ordinal(value float64) uint64 {
	size := math.Float64bits(math.Abs(value))
	if value < 0 {
		return 1<<63 - size
	}
	return 1<<63 + size
}

func (s *selection) end() {
	defer func() { s.held, s.parts = nil, nil }()
	if s.rank < int64(len(s.held)) {
		slices.Sort(s.held)
		s.low, s.high = s.held[s.rank], s.held[s.rank]
		return
	}
	for _, p := range s.parts {
		if s.rank < p.count {
			s.low, s.high, s.inside = p.low, p.high, p.count
			return
		}
		s.rank -= p.count
	}
	s.high = s.low // settled before, or the stream has changed under us
}

// percentile interpolates between two ranks, as Excel's PERCENTILE.INC and
// NumPy do: definition 7 of Hyndman and Fan (1996).
type percentile struct {
	ranks    [2]selection
	fraction float64
}

func newPercentile(m *moments, percent float64) *percentile {
	position := percent / 100 * float64(m.count-1)
	p := &percentile{fraction: position - math.Floor(position)}
	for i, rank := range []float64{math.Floor(position), math.Ceil(position)} {
		p.ranks[i] = selection{rank: int64(rank), low: m.least, high: m.greatest, inside: m.count}
	}
	return p
}

func (p *percentile) value() float64 {
	below, above := p.ranks[0].low, p.ranks[1].low
	if below == above {
		return below
	}
	return (1-p.fraction)*below + p.fraction*above
}
