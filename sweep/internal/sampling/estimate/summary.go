// Package estimate gathers statistics from columns of samples in bounded
// memory. The zero value of each accumulator is empty, two can be merged, and
// a [Codec] can store them.
package estimate

import (
	"math"

	"boltsweep/solvers/vector"
)

// Summary holds the moments, extremes and distribution of one quantity.
type Summary struct {
	finite          int64   // the number of finite values, which the next fields describe
	centre          float64 // their mean
	squares         float64 // of their deviations from the mean
	least, greatest float64
	atMin, atMax    int64 // ties, such as the plastic radius of every elastic sample

	negative, positive         histogram
	zeros, minusInfs, plusInfs int64
}

// Count returns the number of values, NaN aside.
func (s *Summary) Count() int64 { return s.finite + s.minusInfs + s.plusInfs }

// Mean returns the mean, or NaN if there is none.
func (s *Summary) Mean() float64 {
	switch {
	case s.Count() == 0 || s.minusInfs > 0 && s.plusInfs > 0:
		return math.NaN()
	case s.Count() > s.finite:
		return math.Inf(int(s.plusInfs - s.minusInfs))
	}
	return s.centre
}

// SD returns the sample standard deviation, or NaN if there is none.
func (s *Summary) SD() float64 {
	if s.finite < 2 || s.Count() > s.finite {
		return math.NaN()
	}
	return math.Sqrt(s.squares / float64(s.finite-1))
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
			s.plusInfs++
		case x < 0:
			s.minusInfs++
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
		finite: int64(len(values)), centre: values[0] + sum/n, squares: max(0, squares-sum/n*sum), least: least, greatest: greatest,
	}
	if s.finite == 0 || least <= s.least {
		column.atMin = occurrences(values, least)
	}
	if s.finite == 0 || greatest >= s.greatest {
		column.atMax = occurrences(values, greatest)
	}
	s.mergeMoments(&column)
	switch {
	case least > 0:
		s.positive.add(values, least, greatest)
	case greatest < 0:
		s.negative.add(values, -greatest, -least)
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
		s.zeros += int64(len(part)) - negatives - positives
		s.negative.addSizes(negative[:negatives])
		s.positive.addSizes(positive[:positives])
	}
}

// Merge takes in the values of other.
func (s *Summary) Merge(other *Summary) {
	s.mergeMoments(other)
	s.negative.merge(&other.negative)
	s.positive.merge(&other.positive)
	s.zeros += other.zeros
	s.minusInfs += other.minusInfs
	s.plusInfs += other.plusInfs
}

// mergeMoments follows Chan, Golub and LeVeque (1979).
func (s *Summary) mergeMoments(other *Summary) {
	if other.finite == 0 {
		return
	}
	if s.finite == 0 || other.least < s.least {
		s.least, s.atMin = other.least, 0
	}
	if s.finite == 0 || other.greatest > s.greatest {
		s.greatest, s.atMax = other.greatest, 0
	}
	s.atMin += other.atMin * one(other.least == s.least)
	s.atMax += other.atMax * one(other.greatest == s.greatest)
	shift, share := other.centre-s.centre, float64(other.finite)/float64(s.finite+other.finite)
	s.squares += other.squares + float64(s.finite)*share*shift*shift
	s.centre += shift * share
	s.finite += other.finite
}

// Quantiles returns the values below which lie the given shares of the sample,
// which must rise from 0 to 1. Between two ranks it interpolates, as NumPy and
// spreadsheets do. Each ranked value is right within 0.4% of its own size, and
// within 0.4% of the sample's range.
func (s *Summary) Quantiles(shares ...float64) []float64 {
	quantiles := make([]float64, len(shares))
	ranks := ranking{s, cursor{histogram: &s.negative}, cursor{histogram: &s.positive}}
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
	below, above cursor
}

// value returns the value that has rank others below it.
func (r *ranking) value(rank int64) float64 {
	rank -= r.minusInfs
	negatives := r.negative.count
	switch {
	case rank < 0:
		return math.Inf(-1)
	case rank >= r.finite:
		return math.Inf(1)
	case rank < r.atMin:
		return r.least
	case rank >= r.finite-r.atMax:
		return r.greatest
	case rank < negatives:
		return -r.below.size(negatives - 1 - rank)
	case rank < negatives+r.zeros:
		return 0
	}
	return r.above.size(rank - negatives - r.zeros)
}
