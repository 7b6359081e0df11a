package material

import "math"

// Tensor is a stress or a strain in cylindrical axes, compression positive.
// The shear strains are engineering strains.
type Tensor struct{ RR, TT, ZZ, RZ, RT, TZ float64 }

// principal holds principal values, the most compressive first.
type principal struct{ major, middle, minor float64 }

// principal returns the eigenvalues, from the cubic of the deviator.
func (t *Tensor) principal() principal {
	mean := (t.RR + t.TT + t.ZZ) * (1.0 / 3)
	r, h, z := t.RR-mean, t.TT-mean, t.ZZ-mean
	j2 := (r*r+h*h+z*z)/2 + t.RZ*t.RZ + t.RT*t.RT + t.TZ*t.TZ
	if j2 == 0 {
		return principal{mean, mean, mean}
	}
	j3 := r*h*z + 2*t.RZ*t.RT*t.TZ - r*t.TZ*t.TZ - h*t.RZ*t.RZ - z*t.RT*t.RT
	scale := math.Sqrt(j2 * (1.0 / 3))
	x := trisect(math.Abs(j3) * 1.5 / (j2 * scale))
	// The root of the sign of J3 stands apart; the other two lie either side of −x.
	lone, spread := 2*scale*x, math.Sqrt(math.Abs(j2*(1-x*x)))
	if j3 >= 0 {
		return principal{mean + lone, mean - lone/2 + spread, mean - lone/2 - spread}
	}
	return principal{mean + lone/2 + spread, mean + lone/2 - spread, mean - lone}
}

// trisect returns cos(acos(c)/3) for c from 0 to 1, several times faster than
// the library does: one Newton step on 4x³ − 3x = c from an interpolating quartic.
func trisect(c float64) float64 {
	x := 0.866025403784 + c*(0.166502835343+c*(-0.046195069242+c*(0.017766236134-0.004099406019*c)))
	return x - (x*(4*x*x-3)-c)/(12*x*x-3)
}

// replacePrincipal gives the tensor, whose principal values are from, the values
// to in the same directions. It adds the polynomial in the tensor that takes
// each value to its change, and so needs no eigenvectors.
func (t *Tensor) replacePrincipal(from, to principal) {
	tiny := 1e-7 * (from.major - from.minor)
	slope := func(rise, run float64) float64 {
		if run <= tiny {
			return 0
		}
		return rise / run
	}
	major, middle, minor := to.major-from.major, to.middle-from.middle, to.minor-from.minor
	upper, lower := slope(major-middle, from.major-from.middle), slope(middle-minor, from.middle-from.minor)
	square := slope(upper-lower, from.major-from.minor)
	linear := upper - square*(from.major-from.middle)

	r, h, z := t.RR-from.middle, t.TT-from.middle, t.ZZ-from.middle
	rz, rt, tz := t.RZ, t.RT, t.TZ
	t.RR += middle + linear*r + square*(r*r+rz*rz+rt*rt)
	t.TT += middle + linear*h + square*(h*h+rt*rt+tz*tz)
	t.ZZ += middle + linear*z + square*(z*z+rz*rz+tz*tz)
	t.RZ += linear*rz + square*(rz*(r+z)+rt*tz)
	t.RT += linear*rt + square*(rt*(r+h)+rz*tz)
	t.TZ += linear*tz + square*(tz*(h+z)+rz*rt)
}
