package estimate

import "math"

// Sensitivity estimates the Sobol indices of one variable for one output, by the
// differences of Jansen (1999), which a large mean does not disturb.
type Sensitivity struct {
	Count        int64 // of samples that have all their values
	variance     sums
	first, total sums
}

// sums holds the sum of a term, of its square, and of its product with the variance's term.
type sums struct{ plain, squares, products float64 }

func (s *sums) add(term, variance float64) { s.merge(sums{term, term * term, term * variance}) }

func (s *sums) merge(other sums) {
	s.plain, s.squares, s.products = s.plain+other.plain, s.squares+other.squares, s.products+other.products
}

// Add takes in the output for two independent samples, a and b; for adopted,
// which shares the variable alone with b; and for redrawn, which shares all the
// others with a. If the variable is independent, the last two are one.
func (s *Sensitivity) Add(a, b, adopted, redrawn []float64) {
	for i := range a {
		variance := (a[i] - b[i]) * (a[i] - b[i]) / 2
		first := (adopted[i] - a[i]) * ((b[i] - a[i]) + (b[i] - adopted[i])) / 2
		total := (a[i] - redrawn[i]) * (a[i] - redrawn[i]) / 2
		if math.Abs(variance+first+total) <= math.MaxFloat64 {
			s.Count++
			s.variance.add(variance, variance)
			s.first.add(first, variance)
			s.total.add(total, variance)
		}
	}
}

// Merge takes in the samples of other.
func (s *Sensitivity) Merge(other *Sensitivity) {
	s.Count += other.Count
	s.variance.merge(other.variance)
	s.first.merge(other.first)
	s.total.merge(other.total)
}

// Indices returns the first-order and total indices, NaN if the output does not vary.
func (s *Sensitivity) Indices() (first, total Interval) { return s.ratio(s.first), s.ratio(s.total) }

// ratio takes its interval from the delta method for a ratio of means.
func (s *Sensitivity) ratio(term sums) Interval {
	if s.Count < 2 {
		return Interval{math.NaN(), math.NaN(), math.NaN()}
	}
	index, n := term.plain/s.variance.plain, float64(s.Count)
	residuals := term.squares - 2*index*term.products + index*index*s.variance.squares
	half := reach * math.Sqrt(max(0, residuals)*n/(n-1)) / s.variance.plain
	return Interval{index, index - half, index + half}
}
