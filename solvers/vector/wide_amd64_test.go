//go:build !purego

package vector

import (
	"math"
	"slices"
	"testing"
)

// The other tests take the widest path that the processor has.
func TestBothWidthsGiveTheSameBits(t *testing.T) {
	if !wide {
		t.Skip("this processor has no AVX-512")
	}
	defer func() { wide = true }()
	var results [2][]float64
	for k := range results {
		wide = k == 0
		for _, n := range []int{3, 12, 15, 5003} {
			u, x, y := make([]float64, n), make([]float64, n), make([]float64, n)
			keep := func() { results[k] = slices.Concat(results[k], x, y) }
			Uniform(u, 1, 77)
			NormalQuantile(x, u)
			Affine(y, x, 300, 1)
			keep()
			x[0], x[1], _, _ = Moments(y, 2)
			Exp(y, y)
			keep()
			Log(x, y)
			AddScaled(y, x, u, 0.3)
			keep()
			SinCos(x, y, y)
			keep()
			for _, operation := range []func(dst, x, y []float64){Add, Sub, Mul, Div} {
				operation(x, x, y)
				keep()
			}
		}
	}
	if !slices.EqualFunc(results[0], results[1], func(a, b float64) bool { return a == b || math.IsNaN(a) && math.IsNaN(b) }) {
		t.Error("AVX-512 and AVX2 differ")
	}
}
