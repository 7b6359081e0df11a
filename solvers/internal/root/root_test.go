package root_test

import (
	"math"
	"testing"

	"boltsweep/solvers/internal/root"
)

func TestFind(t *testing.T) {
	for _, c := range []struct {
		name            string
		f               func(float64) float64
		low, high, want float64
		calls           int
	}{
		{"smooth", func(x float64) float64 { return x*x - 2 }, 0, 2, math.Sqrt2, 10},
		{"ends swapped", math.Cos, 3, 0, math.Pi / 2, 10},
		{"at an end", math.Sin, 0, 1, 0, 0},
		{"infinite end", func(x float64) float64 { return 1/x - 7 }, 0, 1, 1.0 / 7, 15},
		{"flat", func(x float64) float64 { return math.Pow(x-0.3, 9) }, 0, 1, 0.3, 60},
		{"step", func(x float64) float64 { return math.Copysign(1, x-0.3) }, 0, 1, 0.3, 60},
	} {
		calls := 0
		got, ok := root.Find(func(x float64) float64 {
			calls++
			return c.f(x)
		}, root.Point{X: c.low, F: c.f(c.low)}, root.Point{X: c.high, F: c.f(c.high)}, 1e-13)
		if !ok || math.Abs(got-c.want) > 1e-13 || calls > c.calls {
			t.Errorf("%s: %.16g, %v after %d calls; want %.16g within %d", c.name, got, ok, calls, c.want, c.calls)
		}
	}
}

func TestFindRefusesWhatHasNoRoot(t *testing.T) {
	if _, ok := root.Find(math.Exp, root.Point{X: 0, F: 1}, root.Point{X: 1, F: math.E}, 0); ok {
		t.Error("found a root between values of one sign")
	}
	if _, ok := root.Find(func(float64) float64 { return math.NaN() }, root.Point{X: 0, F: -1}, root.Point{X: 1, F: 1}, 0); ok {
		t.Error("found a root of NaN")
	}
}
