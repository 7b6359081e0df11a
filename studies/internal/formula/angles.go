package formula

import (
	"errors"

	"boltsweep/solvers/units"
)

var radian = units.MustParse("rad")

// factors says what a product is made of, as far as that bears on angles.
type factors uint8

const (
	piFactor factors = 1 << iota
	piDivisor
	halfTurnFactor // a bare 180
	angleFactor    // an angle other than a literal, such as the "1 rad" that makes one
)

// isShareOfPi is true of pi / 4, which beside an angle can only be radians.
func (t Type) isShareOfPi() bool {
	return t.Dimension.IsNumber() && t.factors&(piFactor|piDivisor) == piFactor
}

// product returns the type of a times or over b. It refuses to convert an angle
// between degrees and radians, which the dimension alone would let pass.
func product(dimension units.Dimension, a, b term) (Type, error) {
	t := Type{Dimension: dimension, factors: a.factors | b.factors}
	if a.Dimension.IsAngle() && !a.fixed.Given || b.Dimension.IsAngle() && !b.fixed.Given {
		t.factors |= angleFactor
	}
	if dimension.IsNumber() {
		t.factors &^= angleFactor
	}
	if conversion := piFactor | halfTurnFactor | angleFactor; t.factors&conversion == conversion {
		return t, errors.New(`an angle carries its unit and needs no converting; remove pi and 180, or divide by "1 deg" for its number of degrees`)
	}
	return t, nil
}

// divisor returns the unit by which to make a pure number of a dimension.
func divisor(d units.Dimension) units.Unit {
	if d.IsAngle() {
		return radian
	}
	return d.Unit()
}
