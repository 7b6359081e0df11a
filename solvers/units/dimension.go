// Package units reads, converts and prints physical quantities. Every value
// inside boltsweep is a float64 in SI units, with angles in radians; a Unit
// carries one to and from the form that people write.
package units

import (
	"math"
	"strconv"
	"strings"
)

// Dimension is a product of powers of mass, length, time and angle. The zero
// value is that of a pure number. Angle counts as a dimension so that 30 is
// never taken for 30 degrees, nor for 30 radians.
type Dimension struct {
	twelfths [4]int32 // twelfths hold square, cube and fourth roots exactly
}

const (
	massAxis = iota
	lengthAxis
	timeAxis
	angleAxis

	maxTwelfths = 1 << 16
)

func dimension(mass, length, time, angle int32) Dimension {
	return Dimension{[4]int32{12 * mass, 12 * length, 12 * time, 12 * angle}}
}

var (
	mass     = dimension(1, 0, 0, 0)
	length   = dimension(0, 1, 0, 0)
	duration = dimension(0, 0, 1, 0)
	angle    = dimension(0, 0, 0, 1)
	force    = dimension(1, 1, -2, 0)
	pressure = dimension(1, -1, -2, 0)
)

// namedDimensions gives each common dimension its name and customary unit.
var namedDimensions = []struct {
	dimension    Dimension
	name, symbol string
}{
	{Dimension{}, "a pure number", ""},
	{length, "a length", "m"},
	{mass, "a mass", "kg"},
	{duration, "a time", "s"},
	{angle, "an angle", "deg"},
	{force, "a force", "kN"},
	{pressure, "a pressure", "MPa"},
	{dimension(0, 2, 0, 0), "an area", "m2"},
	{dimension(0, 3, 0, 0), "a volume", "m3"},
	{dimension(0, 0, -1, 0), "a rate", "1/s"},
	{dimension(1, 2, -2, 0), "a moment", "kN*m"},
	{dimension(1, 0, -2, 0), "a force per length", "kN/m"},
	{dimension(1, -2, -2, 0), "a force per volume", "kN/m3"},
	{dimension(1, -1, 0, 0), "a mass per length", "kg/m"},
	{dimension(1, -3, 0, 0), "a density", "kg/m3"},
}

// IsNumber reports whether d is the dimension of a pure number.
func (d Dimension) IsNumber() bool { return d == Dimension{} }

// IsAngle reports whether d is the dimension of an angle.
func (d Dimension) IsAngle() bool { return d == angle }

// Matches reports whether quantities of the two dimensions can be added or
// compared. Radians drop out beside another dimension, so that an angle times
// a radius is a length.
func (d Dimension) Matches(other Dimension) bool {
	if d == other {
		return true
	}
	d.twelfths[angleAxis], other.twelfths[angleAxis] = 0, 0
	return d == other && !d.IsNumber()
}

// Times returns the dimension of a product.
func (d Dimension) Times(other Dimension) Dimension {
	for i, exponent := range other.twelfths {
		d.twelfths[i] += exponent
	}
	return d
}

// Over returns the dimension of a quotient.
func (d Dimension) Over(other Dimension) Dimension {
	for i, exponent := range other.twelfths {
		d.twelfths[i] -= exponent
	}
	return d
}

// Power returns d raised to p, or false if the result is no simple fraction
// of a dimension.
func (d Dimension) Power(p float64) (Dimension, bool) {
	for i, exponent := range d.twelfths {
		if exponent == 0 {
			continue
		}
		raised := float64(exponent) * p
		if !(math.Abs(raised-math.Round(raised)) < 1e-9 && math.Abs(raised) < maxTwelfths) {
			return Dimension{}, false
		}
		d.twelfths[i] = int32(math.Round(raised))
	}
	return d, true
}

// String names the dimension for a message, as in "a pressure".
func (d Dimension) String() string {
	for _, named := range namedDimensions {
		if named.dimension == d {
			return named.name
		}
	}
	return "a quantity in " + d.baseSymbol()
}

// Unit returns the customary unit of the dimension, or its SI unit.
func (d Dimension) Unit() Unit {
	for _, named := range namedDimensions {
		if named.dimension == d {
			return MustParse(named.symbol)
		}
	}
	return Unit{symbol: d.baseSymbol(), dimension: d}
}

func (d Dimension) baseSymbol() string {
	var above, below []string
	for i, symbol := range [...]string{massAxis: "kg", lengthAxis: "m", timeAxis: "s", angleAxis: "rad"} {
		exponent := float64(d.twelfths[i]) / 12
		if size := math.Abs(exponent); size != math.Trunc(size) {
			symbol += "^" + strconv.FormatFloat(size, 'f', -1, 64)
		} else if size > 1 {
			symbol += strconv.Itoa(int(size))
		}
		if exponent > 0 {
			above = append(above, symbol)
		} else if exponent < 0 {
			below = append(below, symbol)
		}
	}
	if len(above) == 0 {
		above = []string{"1"}
	}
	return strings.Join(append([]string{strings.Join(above, "*")}, below...), "/")
}
