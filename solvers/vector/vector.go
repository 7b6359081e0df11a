// Package vector computes on columns of float64, for solvers that take a whole
// chunk of cases at once.
//
// It uses AVX2 and FMA, or AVX-512 with the same results, where the processor
// has them; otherwise, or with the build tag purego, plain loops. On any one
// machine an element's result depends on that element alone, never on its place
// or its neighbours. Between machines [Exp], [Log], [SinCos] and
// [NormalQuantile] may differ in the last bits; the other functions do not.
//
// Each function fills all of its destination, and panics if a source is
// shorter. A destination may be one of the sources, but must not overlap one
// otherwise.
package vector

//go:generate go run -C internal/generate . -pkg vector -out ../../kernels_amd64.s -stubs ../../kernels_amd64.go

// lanes is the number of values in the narrowest vector.
const lanes = 4

// Add sets dst to x + y.
func Add(dst, x, y []float64) {
	x, y = x[:len(dst):len(x)], y[:len(dst):len(y)]
	i := 0
	if accelerated {
		i = addKernel(dst, x, y)
	}
	for ; i < len(dst); i++ {
		dst[i] = x[i] + y[i]
	}
}

// Sub sets dst to x − y.
func Sub(dst, x, y []float64) {
	x, y = x[:len(dst):len(x)], y[:len(dst):len(y)]
	i := 0
	if accelerated {
		i = subKernel(dst, x, y)
	}
	for ; i < len(dst); i++ {
		dst[i] = x[i] - y[i]
	}
}

// Mul sets dst to x · y.
func Mul(dst, x, y []float64) {
	x, y = x[:len(dst):len(x)], y[:len(dst):len(y)]
	i := 0
	if accelerated {
		i = mulKernel(dst, x, y)
	}
	for ; i < len(dst); i++ {
		dst[i] = x[i] * y[i]
	}
}

// Div sets dst to x / y.
func Div(dst, x, y []float64) {
	x, y = x[:len(dst):len(x)], y[:len(dst):len(y)]
	i := 0
	if accelerated {
		i = divKernel(dst, x, y)
	}
	for ; i < len(dst); i++ {
		dst[i] = x[i] / y[i]
	}
}

// Affine sets dst to scale·x + offset.
func Affine(dst, x []float64, scale, offset float64) {
	x = x[:len(dst):len(x)]
	i := 0
	if accelerated {
		i = affineKernel(dst, x, scale, offset)
	}
	for ; i < len(dst); i++ {
		dst[i] = float64(scale*x[i]) + offset // the conversion forbids fusing
	}
}

// AddScaled sets dst to x + scale·y.
func AddScaled(dst, x, y []float64, scale float64) {
	x, y = x[:len(dst):len(x)], y[:len(dst):len(y)]
	i := 0
	if accelerated {
		i = addScaledKernel(dst, x, y, scale)
	}
	for ; i < len(dst); i++ {
		dst[i] = x[i] + float64(scale*y[i])
	}
}
