package analysis

import (
	"math"

	"boltsweep/solvers/units"
)

// moments is the running count, mean, spread and extremes of a stream, by the
// update of Welford (1962).
type moments struct {
	count           int64
	mean, squares   float64
	sum             float64
	least, greatest float64
}

func (m *moments) add(value float64) {
	m.count++
	if m.count == 1 {
		m.least, m.greatest = value, value
	}
	m.least, m.greatest, m.sum = min(m.least, value), max(m.greatest, value), m.sum+value
	step := value - m.mean
	m.mean += step / float64(m.count)
	m.squares += step * (value - m.mean)
}

// merge adds another stream, by the formula of Chan, Golub and LeVeque (1979).
func (m *moments) merge(other moments) {
	if m.count == 0 {
		*m = other
		return
	}
	step, share := other.mean-m.mean, float64(other.count)/float64(m.count+other.count)
	m.squares += other.squares + step*step*float64(m.count)*share
	m.mean += step * share
	m.count, m.sum = m.count+other.count, m.sum+other.sum
	m.least, m.greatest = min(m.least, other.least), max(m.greatest, other.greatest)
}

// cell returns a statistic by its name in a study; sd is that of a sample.
func (m *moments) cell(statistic string, unit units.Unit) Cell {
	value := math.NaN()
	switch {
	case statistic == "count":
		return countCell(m.count)
	case m.count == 0:
	case statistic == "min":
		value = m.least
	case statistic == "max":
		value = m.greatest
	case statistic == "sum" || statistic == "mean" && math.IsInf(m.sum, 0):
		value = m.sum
	case statistic == "mean":
		value = m.mean
	case m.count > 1:
		value = math.Sqrt(m.squares / float64(m.count-1))
	}
	return NumberCell(unit.FromSI(value))
}
