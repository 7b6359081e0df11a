package shooting

import "math"

// order is the degree of the Taylor polynomials that make a step.
const order = 11

// series is a polynomial in the distance from the start of a step.
type series [order + 1]float64

// reciprocal holds 1/k, since a division would cost as much as the rest of a term.
var reciprocal = func() (r [order + 1]float64) {
	for k := 1; k <= order; k++ {
		r[k] = 1 / float64(k)
	}
	return r
}()

func (p *series) at(t float64) float64 {
	sum := p[order]
	for k := order - 1; k >= 0; k-- {
		sum = sum*t + p[k]
	}
	return sum
}

func (p *series) withSlope(t float64) (value, slope float64) {
	value = p[order]
	for k := order - 1; k >= 0; k-- {
		slope = slope*t + value
		value = value*t + p[k]
	}
	return value, slope
}

// zero returns the root between two points at which the polynomial has
// opposite signs, to rounding: a shot amplifies whatever error is left.
func (p *series) zero(positive, negative float64) float64 {
	t := (positive + negative) / 2
	for range 100 {
		value, slope := p.withSlope(t)
		if value > 0 {
			positive = t
		} else {
			negative = t
		}
		next := t - value/slope
		if math.Abs(next-t) <= 1e-9*t {
			return next
		}
		if !((next-positive)*(next-negative) < 0) {
			next = (positive + negative) / 2
		}
		t = next
	}
	return t
}

// turn returns where the polynomial turns within a step, given its slope at
// the end, or 0 if it does not. Steps are too short for it to turn twice.
func (p *series) turn(length, endSlope float64) float64 {
	if !(p[1]*endSlope < 0) {
		return 0
	}
	var slope series
	for k := range order {
		slope[k] = float64(k+1) * p[k+1]
	}
	if endSlope < 0 {
		return slope.zero(0, length)
	}
	return slope.zero(length, 0)
}

// exit returns where the polynomial is first negative within a step, and
// whether it ever is.
func (p *series) exit(length float64) (float64, bool) {
	if p[0] < 0 {
		return 0, true
	}
	end, slope := p.withSlope(length)
	if end >= 0 && p[1]*length < -p[0]/2 {
		if lowest := p.turn(length, slope); lowest > 0 && p.at(lowest) < 0 {
			return p.zero(0, lowest), true
		}
	}
	if end < 0 {
		return p.zero(0, length), true
	}
	return length, false
}

// peak returns where within a step the polynomial is largest in size, and its
// value there.
func (p *series) peak(length float64) (t, value float64) {
	end, slope := p.withSlope(length)
	t, value = 0, p[0]
	if math.Abs(end) > math.Abs(value) {
		t, value = length, end
	}
	if turn := p.turn(length, slope); turn > 0 {
		if inner := p.at(turn); math.Abs(inner) > math.Abs(value) {
			return turn, inner
		}
	}
	return t, value
}
