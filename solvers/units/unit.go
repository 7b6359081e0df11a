package units

import "math"

// Unit is a unit of measurement. The zero value is that of a pure number.
type Unit struct {
	symbol    string
	dimension Dimension
	// The size in SI is times/over. Dividing by 1000 is exact where multiplying
	// by 0.001 is not, so 27 mm and 0.027 m are the same float64.
	times, over float64
}

// String returns the unit's symbol, which is empty for a pure number.
func (u Unit) String() string { return u.symbol }

// Dimension returns what the unit measures.
func (u Unit) Dimension() Dimension { return u.dimension }

// ToSI converts a value in this unit to SI.
func (u Unit) ToSI(value float64) float64 {
	if u.times == 0 {
		return value
	}
	return value * u.times / u.over
}

// FromSI converts a value in SI to this unit.
func (u Unit) FromSI(value float64) float64 {
	if u.times == 0 {
		return value
	}
	return value * u.over / u.times
}

// Format prints an SI value in this unit to six digits, as in "27 mm".
func (u Unit) Format(si float64) string {
	number := FormatNumber(u.FromSI(si), 6)
	if u.symbol == "" || number == "" {
		return number
	}
	return number + " " + u.symbol
}

// Header returns a column's heading: "name [unit]", or the name alone.
func (u Unit) Header(name string) string {
	if u.symbol == "" {
		return name
	}
	return name + " [" + u.symbol + "]"
}

const (
	poundForce = 4.4482216152605 // N, exact by definition
	squareInch = 0.00064516      // m2
	tonneForce = 9806.65         // N
)

// baseUnits are the words from which all units are made.
var baseUnits = []Unit{
	{"m", length, 1, 1}, {"cm", length, 1, 100}, {"mm", length, 1, 1000}, {"km", length, 1000, 1},
	{"um", length, 1, 1e6}, {"in", length, 254, 1e4}, {"ft", length, 3048, 1e4},
	{"Pa", pressure, 1, 1}, {"kPa", pressure, 1e3, 1}, {"MPa", pressure, 1e6, 1}, {"GPa", pressure, 1e9, 1},
	{"bar", pressure, 1e5, 1}, {"psi", pressure, poundForce, squareInch}, {"ksi", pressure, 1e3 * poundForce, squareInch},
	{"N", force, 1, 1}, {"kN", force, 1e3, 1}, {"MN", force, 1e6, 1}, {"GN", force, 1e9, 1},
	{"tf", force, tonneForce, 1}, {"lbf", force, poundForce, 1}, {"kip", force, 1e3 * poundForce, 1},
	{"kNm", force.Times(length), 1e3, 1},
	{"deg", angle, math.Pi, 180}, {"rad", angle, 1, 1},
	{"ms", duration, 1, 1000}, {"s", duration, 1, 1}, {"min", duration, 60, 1}, {"h", duration, 3600, 1}, {"d", duration, 86400, 1},
	{"kg", mass, 1, 1}, {"t", mass, 1000, 1},
	{"%", Dimension{}, 1, 100},
}

// spellings maps other ways of writing a base unit to its symbol.
var spellings = map[string]string{
	"°": "deg", "º": "deg", "degree": "deg", "degrees": "deg", "µm": "um", "μm": "um",
	"sec": "s", "hr": "h", "hour": "h", "hours": "h", "day": "d", "days": "d", "kips": "kip",
}
