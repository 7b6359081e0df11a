package form

import (
	"errors"
	"math"
	"testing"
)

func search(dimensions int, g func(u []float64) float64) (Result, error) {
	return Search(func(points [][]float64) []float64 {
		values := make([]float64, len(points))
		for i, point := range points {
			values[i] = g(point)
		}
		return values
	}, dimensions)
}

func unless(unsolved bool, value float64) float64 {
	if unsolved {
		return math.NaN()
	}
	return value
}

func TestSearch(t *testing.T) {
	pow := math.Pow
	for name, test := range map[string]struct {
		g                func(u []float64) float64
		index, tolerance float64
		rival            bool
	}{
		"plane":        {func(u []float64) float64 { return 20 - 3*u[0] + 4*u[1] }, 4, 1e-9, false},
		"origin fails": {func(u []float64) float64 { return -10 - 3*u[0] + 4*u[1] }, -2, 1e-9, false},
		"on the limit": {func(u []float64) float64 { return u[0] + u[1] }, 0, 1e-9, false},
		"tiny units":   {func(u []float64) float64 { return 1e-12 * (5 - u[0]) }, 5, 1e-9, false},
		"far":          {func(u []float64) float64 { return 30 - u[1] }, 30, 1e-9, false},
		"steep":        {func(u []float64) float64 { return math.Exp(15) - math.Exp(3*u[0]+4*u[1]) }, 3, 1e-6, false},
		// The plain iteration cycles on these two; the indices are from SciPy's SLSQP.
		"cubic":   {func(u []float64) float64 { return pow(10+5*u[0], 3) + pow(9.9+5*u[1], 3) - 18 }, 2.2259881, 1e-6, false},
		"quartic": {func(u []float64) float64 { return pow(10+5*u[0], 4) + 2*pow(10+5*u[1], 4) - 20 }, 2.365454, 1e-6, false},
		// The axis leads to a saddle at 3; the nearest points are (1, ±2).
		"saddle":         {func(u []float64) float64 { return 3 - u[0] - u[1]*u[1]/2 }, math.Sqrt(5), 1e-6, true},
		"level at start": {func(u []float64) float64 { return 3 - u[0]*u[1] }, math.Sqrt(6), 1e-6, true},
		"flat at start":  {func(u []float64) float64 { return 1 - max(0, u[0]-1.5) }, 2.5, 1e-6, false},
		"two sides":      {func(u []float64) float64 { return min(3-u[0], 3.1+u[0]) }, 3, 1e-6, true},
		"hidden branch":  {func(u []float64) float64 { return min(4-u[0], 10*(2-u[1])) }, 2, 1e-6, false},
		"near unsolved":  {func(u []float64) float64 { return unless(u[0] > 2.0005, 4-u[0]*u[0]*u[0]/4-u[0]) }, 2, 1e-5, false},
		"noisy":          {func(u []float64) float64 { return 5 - 0.6*u[0] - 0.8*u[1] + 1e-7*math.Sin(1e9*(u[0]+2*u[1])) }, 5, 1e-5, false},
	} {
		got, err := search(2, test.g)
		if err != nil || !(math.Abs(got.Index-test.index) <= test.tolerance) || got.Rival != test.rival {
			t.Errorf("%s: got %+v, %v; want index %v, rival %v", name, got, err, test.index, test.rival)
		}
	}
}

func TestDesignPointOfAPlane(t *testing.T) {
	got, err := search(3, func(u []float64) float64 { return 20 - 3*u[0] + 4*u[2] })
	for i, want := range []float64{0.6, 0, -0.8} {
		if err != nil || math.Abs(got.Direction[i]-want) > 1e-9 || math.Abs(got.Point[i]-4*want) > 1e-9 {
			t.Fatalf("got %+v, %v", got, err)
		}
	}
}

func TestSearchSaysWhenItFails(t *testing.T) {
	for name, test := range map[string]struct {
		g    func(u []float64) float64
		want Failure
	}{
		"unsolved":        {func([]float64) float64 { return math.NaN() }, ErrUnsolved},
		"constant":        {func([]float64) float64 { return 1 }, ErrFlat},
		"jump":            {func(u []float64) float64 { return math.Copysign(1, 2.3-u[0]) }, ErrFlat},
		"too far":         {func(u []float64) float64 { return 100 - u[0] }, ErrOutOfReach},
		"never fails":     {func(u []float64) float64 { return 1 + (u[0]-1)*(u[0]-1) + u[1]*u[1] }, ErrFlat},
		"beyond unsolved": {func(u []float64) float64 { return unless(u[0] > 2, 3-u[0]) }, ErrStalled},
	} {
		if got, err := search(2, test.g); !errors.Is(err, test.want) {
			t.Errorf("%s: got %+v, %v; want %v", name, got, err, test.want)
		}
	}
}
