// Package estimate gathers statistics from columns of samples in bounded
// memory. The zero value of each accumulator is empty, two can be merged, and
// their fields are exported so that encoding/gob can keep them.
package estimate

import (
	"math"

	"boltsweep/solvers/vector"
)

// Summary holds the moments, extremes and distribution of one quantity.
type Summary struct {
	Finite       int64   // the number of finite values, which the next fields describe
	Centre       float64 // their mean
	Squares      float64 // of their deviations from the mean
	Min, Max     float64
	AtMin, AtMax int64 // ties, such as the plastic radius of every elastic sample

	Negative, Positive         Histogram
	Zeros, MinusInfs, PlusInfs int64
}

// Count returns the number of values, NaN aside.
func (s *Summary) Count() int64 { return s.Finite + s.MinusInfs + s.PlusInfs }

// Mean returns the mean, or NaN if there is none.
func (s *Summary) Mean() float64 {
	switch {
	case s.Count() == 0 || s.MinusInfs > 0 && s.PlusInfs > 0:
		return math.NaN()
	case s.Count() > s.Finite:
		return math.Inf(int(s.PlusInfs - s.MinusInfs))
	}
	return s.Centre
}

// SD returns the sample standard deviation, or NaN if there is none.
func (s *Summary) SD() float64 {
	if s.Finite < 2 || s.Count() > s.Finite {
		return math.NaN()
	}
	return math.Sqrt(s.Squares / float64(s.Finite-1))
}

// Add takes in a column of values; NaN is no value.
func (s *Summary) Add(values []float64) {
	if len(values) > 0 && !s.addFinite(values) {
		s.addSifted(values)
	}
}

// sieveSize is the length of the buffers in which values are sorted by kind.
const sieveSize = 256

func (s *Summary) addSifted(values []float64) {
	var finite [sieveSize]float64
	n := 0
	for i, x := range values {
		switch {
		case math.Abs(x) <= math.MaxFloat64:
			finite[n] = x
			n++
		case x > 0:
			s.PlusInfs++
		case x < 0:
			s.MinusInfs++
		}
		if n == sieveSize || n > 0 && i == len(values)-1 {
			s.addFinite(finite[:n])
			n = 0
		}
	}
}

// addFinite takes in the values if all are finite, and reports whether they are.
func (s *Summary) addFinite(values []float64) bool {
	// Deviations from a value of the column keep the digits of a narrow spread.
	sum, squares, least, greatest := vector.Moments(values, values[0])
	if math.IsInf(least, 0) || math.IsInf(greatest, 0) || math.IsNaN(squares) {
		return false
	}
	n := float64(len(values))
	column := Summary{
		Finite: int64(len(values)), Centre: values[0] + sum/n, Squares: max(0, squares-sum/n*sum), Min: least, Max: greatest,
	}
	if s.Finite == 0 || least <= s.Min {
		column.AtMin = occurrences(values, least)
	}
	if s.Finite == 0 || greatest >= s.Max {
		column.AtMax = occurrences(values, greatest)
	}
	s.mergeMoments(&column)
	switch {
	case least > 0:
		s.Positive.add(values, least, greatest)
	case greatest < 0:
		s.Negative.add(values, -greatest, -least)
	default:
		s.addBySign(values)
	}
	return true
}

func occurrences(values []float64, value float64) (n int64) {
	for _, x := range values {
		n += one(x == value)
	}
	return n
}

// one compiles to no branch, which random signs would mispredict.
func one(condition bool) int64 {
	if condition {
		return 1
	}
	return 0
}

func (s *Summary) addBySign(values []float64) {
	var negative, positive [sieveSize]float64
	for len(values) > 0 {
		part := values[:min(len(values), sieveSize)]
		values = values[len(part):]
		var negatives, positives int64
		for _, x := range part {
			negative[negatives], positive[positives] = -x, x
			negatives, positives = negatives+one(x < 0), positives+one(x > 0)
		}
		s.Zeros += int64(len(part)) - negatives - positives
		s.Negative.addSizes(negative[:negatives])
		s.Positive.addSizes(positive[:positives])
	}
}

// Merge takes in the values of other.
func (s *Summary) Merge(other *Summary) {
	s.mergeMoments(other)
	s.Negative.merge(&other.Negative)
	s.Positive.merge(&other.Positive)
	s.Zeros += other.Zeros
	s.MinusInfs += other.MinusInfs
	s.PlusInfs += other.PlusInfs
}

// mergeMoments follows Chan, Golub and LeVeque (1979).
func (s *Summary) mergeMoments(other *Summary) {
	if other.Finite == 0 {
		return
	}
	if s.Finite == 0 || other.Min < s.Min {
		s.Min, s.AtMin = other.Min, 0
	}
	if s.Finite == 0 || other.Max > s.Max {
		s.Max, s.AtMax = other.Max, 0
	}
	s.AtMin += other.AtMin * one(other.Min == s.Min)
	s.AtMax += other.AtMax * one(other.Max == s.Max)
	shift, share := other.Centre-s.Centre, float64(other.Finite)/float64(s.Finite+other.Finite)
	s.Squares += other.Squares + float64(s.Finite)*share*shift*shift
	s.Centre += shift * share
	s.Finite += other.Finite
}

// Quantiles returns the values below which lie the given shares of the sample,
// which must rise from 0 to 1. Between two ranks it interpolates, as NumPy and
// spreadsheets do. Each ranked value is right within 0.4% of its own size, and
// within 0.4% of the sample's range.
func (s *Summary) Quantiles(shares ...float64) []float64 {
	quantiles := make([]float64, len(shares))
	ranks := ranking{s, cursor{histogram: &s.Negative}, cursor{histogram: &s.Positive}}
	for i, share := range shares {
		if s.Count() == 0 {
			quantiles[i] = math.NaN()
			continue
		}
		rank, part := math.Modf(share * float64(s.Count()-1))
		quantiles[i] = ranks.value(int64(rank))
		if part > 0 && !math.IsInf(quantiles[i], 0) {
			quantiles[i] += part * (ranks.value(int64(rank)+1) - quantiles[i])
		}
	}
	return quantiles
}

type ranking struct {
	*Summary
	negative, positive cursor
}

// value returns the value that has rank others below it.
func (r *ranking) value(rank int64) float64 {
	rank -= r.MinusInfs
	negatives := r.Negative.Count
	switch {
	case rank < 0:
		return math.Inf(-1)
	case rank >= r.Finite:
		return math.Inf(1)
	case rank < r.AtMin:
		return r.Min
	case rank >= r.Finite-r.AtMax:
		return r.Max
	case rank < negatives:
		return -r.negative.size(negatives - 1 - rank)
	case rank < negatives+r.Zeros:
		return 0
	}
	return r.positive.size(rank - negatives - r.Zeros)
}
