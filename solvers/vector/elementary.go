package vector

import "math"

// The kernels leave arguments beyond these sizes to package math.
const (
	expLimit    = 700
	sinCosLimit = 1e5
)

// function names a function of one argument. Calls through a func value would
// move the vector in [function.applyOnce] to the heap.
type function uint8

const (
	exp function = iota
	log
	quantile
)

// Exp sets dst to e^src, within 2 ulps of [math.Exp] and with its special cases.
func Exp(dst, src []float64) { exp.apply(dst, src) }

// Log sets dst to ln src, within 2 ulps of [math.Log] and with its special cases.
func Log(dst, src []float64) { log.apply(dst, src) }

func (f function) scalar(x float64) float64 {
	switch f {
	case exp:
		return math.Exp(x)
	case log:
		return math.Log(x)
	default:
		return scalarQuantile(x)
	}
}

// ordinary reports whether the kernel takes x.
func (f function) ordinary(x float64) bool {
	switch f {
	case exp:
		return math.Abs(x) <= expLimit
	case log:
		return x >= 0x1p-1022 && x <= math.MaxFloat64
	default:
		return math.Abs(x-0.5) <= quantileLimit
	}
}

// kernel stops before a vector that is incomplete or not all ordinary, and
// returns how many values it has done.
func (f function) kernel(dst, src []float64) int {
	switch f {
	case exp:
		return expKernel(dst, src, expLimit)
	case log:
		return logKernel(dst, src)
	default:
		return quantileInBlocks(dst, src)
	}
}

func (f function) apply(dst, src []float64) {
	src = src[:len(dst):len(src)]
	if !accelerated {
		for i, x := range src {
			dst[i] = f.scalar(x)
		}
		return
	}
	for i := 0; i < len(dst); i += lanes {
		i += f.kernel(dst[i:], src[i:])
		if i < len(dst) {
			f.applyOnce(dst[i:], src[i:min(i+lanes, len(src))])
		}
	}
}

// applyOnce does a vector that the kernel refused. Its ordinary values still
// go through the kernel, so that they do not depend on their neighbours.
func (f function) applyOnce(dst, src []float64) {
	vector := [lanes]float64{0.5, 0.5, 0.5, 0.5}
	for i, x := range src {
		if f.ordinary(x) {
			vector[i] = x
		}
	}
	f.kernel(vector[:], vector[:])
	for i, x := range src {
		if !f.ordinary(x) {
			vector[i] = f.scalar(x)
		}
		dst[i] = vector[i]
	}
}

// SinCos sets sin and cos, which have one length, to the sine and cosine of
// src. They are within 2 ulps of [math.Sincos], plus 10⁻³⁰·|src| for the error
// of package math near a zero, and have its special cases.
func SinCos(sin, cos, src []float64) {
	cos, src = cos[:len(sin):len(cos)], src[:len(sin):len(src)]
	if !accelerated {
		for i, x := range src {
			sin[i], cos[i] = math.Sincos(x)
		}
		return
	}
	for i := 0; i < len(src); i += lanes {
		i += sinCosKernel(sin[i:], cos[i:], src[i:], sinCosLimit)
		if i < len(src) {
			sinCosOnce(sin[i:], cos[i:], src[i:min(i+lanes, len(src))])
		}
	}
}

// sinCosOnce is [function.applyOnce] for two results.
func sinCosOnce(sin, cos, src []float64) {
	var sines, cosines [lanes]float64
	for i, x := range src {
		if math.Abs(x) <= sinCosLimit {
			sines[i] = x
		}
	}
	sinCosKernel(sines[:], cosines[:], sines[:], sinCosLimit)
	for i, x := range src {
		if !(math.Abs(x) <= sinCosLimit) {
			sines[i], cosines[i] = math.Sincos(x)
		}
		sin[i], cos[i] = sines[i], cosines[i]
	}
}
