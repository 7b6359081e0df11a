package estimate

import "math"

// Sensitivity estimates the Sobol indices of one variable for one output, by the
// differences of Jansen (1999), which a large mean does not disturb.
type Sensitivity struct {
	Count        int64 // of samples that have all their values
	Variance     Sums
	First, Total Sums
}

// Sums holds the sum of a term, of its square, and of its product with the variance's term.
type Sums struct{ Plain, Squares, Products float64 }

func (s *Sums) add(term, variance float64) { s.merge(Sums{term, term * term, term * variance}) }

func (s *Sums) merge(other Sums) {
	s.Plain, s.Squares, s.Products = s.Plain+other.Plain, s.Squares+other.Squares, s.Products+other.Products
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
			s.Variance.add(variance, variance)
			s.First.add(first, variance)
			s.Total.add(total, variance)
		}
	}
}

// Merge takes in the samples of other.
func (s *Sensitivity) Merge(other *Sensitivity) {
	s.Count += other.Count
	s.Variance.merge(other.Variance)
	s.First.merge(other.First)
	s.Total.merge(other.Total)
}

// Indices returns the first-order and total indices, NaN if the output does not vary.
func (s *Sensitivity) Indices() (first, total Interval) { return s.ratio(s.First), s.ratio(s.Total) }

// ratio takes its interval from the delta method for a ratio of means.
func (s *Sensitivity) ratio(term Sums) Interval {
	index, n := term.Plain/s.Variance.Plain, float64(s.Count)
	residuals := term.Squares - 2*index*term.Products + index*index*s.Variance.Squares
	half := reach * math.Sqrt(max(0, residuals)*n/(n-1)) / s.Variance.Plain
	return Interval{index, index - half, index + half}
}
