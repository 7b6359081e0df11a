package estimate

import (
	"math"
	"math/bits"

	"boltsweep/solvers/vector"
)

const (
	usualBins = 4096
	// coarsestShift leaves 256 bins to each doubling. A range too wide for that
	// gets more bins instead, at most 2¹⁹.
	coarsestShift = 52 - 8
)

// Histogram counts the sizes of values by the leading bits of their floating-point
// form, keeping as many bits as fit the range seen. The bins are thus even over a
// narrow spread, however far from zero, and logarithmic over a wide one. They do
// not depend on the order of the values.
type Histogram struct {
	Count       int64
	Least, Most uint64  // the bits of the extreme sizes
	Used        uint64  // every bit that is set in some value
	Shift       uint    // the number of bits dropped
	Bins        []int64 // a ring, so that the range can grow without moving them
}

func (h *Histogram) bin(number uint64) *int64 { return &h.Bins[number&uint64(len(h.Bins)-1)] }

// add counts values of one sign, given their extreme sizes.
func (h *Histogram) add(values []float64, least, most float64) {
	h.cover(math.Float64bits(least), math.Float64bits(most))
	bins, shift, used := h.Bins, h.Shift&63, h.Used
	mask := uint64(len(bins)-1) & (math.MaxInt64 >> shift)
	for _, x := range values {
		key := math.Float64bits(x)
		bins[key>>shift&mask]++
		used |= key
	}
	h.Count, h.Used = h.Count+int64(len(values)), used
}

func (h *Histogram) addSizes(sizes []float64) {
	if len(sizes) > 0 {
		_, _, least, most := vector.Moments(sizes, 0)
		h.add(sizes, least, most)
	}
}

// cover widens the range to hold these sizes, joining bins if it must.
func (h *Histogram) cover(least, most uint64) {
	old := *h
	if h.Count > 0 {
		least, most = min(least, h.Least), max(most, h.Most)
	}
	h.Least, h.Most = least, most
	for h.Shift < coarsestShift && most>>h.Shift-least>>h.Shift >= usualBins {
		h.Shift++
	}
	length := max(usualBins, 1<<bits.Len64(most>>h.Shift-least>>h.Shift))
	if h.Shift != old.Shift || length != len(old.Bins) {
		h.Bins = make([]int64, length)
		h.addBins(&old)
	}
}

func (h *Histogram) addBins(other *Histogram) {
	for number := other.Least >> other.Shift; other.Count > 0 && number <= other.Most>>other.Shift; number++ {
		*h.bin(number >> (h.Shift - other.Shift)) += *other.bin(number)
	}
}

func (h *Histogram) merge(other *Histogram) {
	if other.Count > 0 {
		h.cover(other.Least, other.Most)
		h.addBins(other)
		h.Count, h.Used = h.Count+other.Count, h.Used|other.Used
	}
}

// cursor finds ranks in a histogram, each search starting where the last ended.
type cursor struct {
	histogram *Histogram
	offset    uint64 // of its bin from the first
	before    int64  // the count in earlier bins
}

// size estimates the size that has rank others below it, by spreading the
// values of a bin evenly over it.
func (c *cursor) size(rank int64) float64 {
	h := c.histogram
	first := h.Least >> h.Shift
	for rank < c.before {
		c.offset--
		c.before -= *h.bin(first + c.offset)
	}
	for rank >= c.before+*h.bin(first + c.offset) {
		c.before += *h.bin(first + c.offset)
		c.offset++
	}
	start, dropped := (first+c.offset)<<h.Shift, uint64(1)<<h.Shift-1
	if h.Used&dropped == 0 {
		return math.Float64frombits(start) // no bit was lost, as with whole numbers
	}
	low, high := math.Float64frombits(max(start, h.Least)), math.Float64frombits(min(start+dropped, h.Most))
	return low + (high-low)*(float64(rank-c.before)+0.5)/float64(*h.bin(first + c.offset))
}
