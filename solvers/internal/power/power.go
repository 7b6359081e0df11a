// Package power raises a number to a fractional power, as Hoek–Brown rock needs
// at every step.
package power

import "math"

// Of is math.Pow for a base that is not negative and an exponent that is not
// zero, at about half the cost.
func Of(base, exponent float64) float64 {
	if exponent == 0.5 {
		return math.Sqrt(base)
	}
	return math.Exp(exponent * math.Log(base))
}
