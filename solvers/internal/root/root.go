// Package root finds a zero of a function between two points.
package root

import "math"

// Point is an argument and the function's value there.
type Point struct{ X, F float64 }

const (
	maxIterations = 200
	rounding      = 0x1p-51
)

// Find returns a zero of f between a and b, at which the values differ in sign
// (either may be infinite), to within tolerance or the rounding of x. It reports
// false if they do not, if f gives NaN, or if it does not converge. It does not
// allocate, and neither does a closure passed to it.
//
// The method is Chandrupatla's (1997): inverse quadratic interpolation where
// the last three points allow it, else bisection.
func Find(f func(x float64) float64, a, b Point, tolerance float64) (x float64, ok bool) {
	switch {
	case a.F == 0:
		return a.X, true
	case b.F == 0:
		return b.X, true
	case !(a.F < 0 && b.F > 0 || a.F > 0 && b.F < 0):
		return math.NaN(), false
	}
	share := 0.5
	if secant := a.F / (a.F - b.F); secant > 0 && secant < 1 {
		share = min(max(secant, 0.01), 0.99)
	}
	for range maxIterations {
		x = a.X + share*(b.X-a.X)
		next, dropped := Point{x, f(x)}, a
		if math.IsNaN(next.F) {
			break
		}
		if (next.F < 0) != (a.F < 0) {
			dropped, b = b, a
		}
		a = next
		best := a
		if math.Abs(b.F) < math.Abs(a.F) {
			best = b
		}
		least := (tolerance/2 + rounding*math.Abs(best.X)) / math.Abs(b.X-a.X)
		if best.F == 0 || !(least < 0.5) {
			return best.X, true
		}
		share = min(max(interpolate(a, b, dropped), least), 1-least)
	}
	return math.NaN(), false
}

// interpolate returns the share of the way from a to b at which to look next.
func interpolate(a, b, c Point) float64 {
	xi, phi := (a.X-b.X)/(c.X-b.X), (a.F-b.F)/(c.F-b.F)
	if !(phi*phi < xi && (1-phi)*(1-phi) < 1-xi) {
		return 0.5
	}
	return a.F/(b.F-a.F)*c.F/(b.F-c.F) + (c.X-a.X)/(b.X-a.X)*a.F/(c.F-a.F)*b.F/(c.F-b.F)
}
