package vector_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"boltsweep/solvers/vector"
)

var special = []float64{
	0, math.Copysign(0, -1), 1, -1, 0.5, math.Inf(1), math.Inf(-1), math.NaN(), 5e-324, 1e-310, 0x1p-1022, 1e-300,
	math.MaxFloat64, -math.MaxFloat64, 700, -700, 700.0001, 709.7, 710, -708.5, -745, -746, 1e5, 1.0001e5, 1e22,
	math.Pi, math.Pi / 2, math.Pi / 4, math.Sqrt2, math.Sqrt2 / 2, 1 - 0x1p-53, 1 + 0x1p-52, 0.075, 0.925, 1e-11, 2e-11,
}

func sines(dst, src []float64)   { vector.SinCos(dst, make([]float64, len(dst)), src) }
func cosines(dst, src []float64) { vector.SinCos(make([]float64, len(dst)), dst, src) }

func same(a, b float64) bool {
	return math.Float64bits(a) == math.Float64bits(b) || math.IsNaN(a) && math.IsNaN(b)
}

func between(n int, low, high float64) []float64 {
	random, values := rand.New(rand.NewPCG(1, 2)), make([]float64, n)
	for i := range values {
		values[i] = low + (high-low)*random.Float64()
	}
	return values
}

func mapped(values []float64, f func(float64) float64) []float64 {
	result := make([]float64, len(values))
	for i, x := range values {
		result[i] = f(x)
	}
	return result
}

func TestAgainstPackageMath(t *testing.T) {
	const n = 100_000
	quarterTurns := mapped(between(n, 0, 6e4), func(k float64) float64 { return math.Floor(k) * math.Pi / 2 })
	angles := slices.Concat(between(n, -2, 2), between(n, -2e5, 2e5), between(n, -1e-8, 1e-8), quarterTurns)
	for _, test := range []struct {
		name      string
		column    func(dst, src []float64)
		scalar    func(float64) float64
		arguments []float64
		nearZero  float64
	}{
		{"Exp", vector.Exp, math.Exp, slices.Concat(between(n, -750, 750), between(n, -2, 2), between(n, -1e-9, 1e-9)), 0},
		{"Log", vector.Log, math.Log, slices.Concat(mapped(between(n, -745, 709), math.Exp), between(n, -0.1, 4), between(n, 1-1e-6, 1+1e-6)), 0},
		{"Sin", sines, math.Sin, angles, 1e-30},
		{"Cos", cosines, math.Cos, angles, 1e-30},
	} {
		src := slices.Concat(special, test.arguments)
		got := make([]float64, len(src))
		test.column(got, src)
		for i, x := range src {
			want := test.scalar(x)
			ulp := math.Nextafter(math.Abs(want), math.Inf(1)) - math.Abs(want)
			if !same(got[i], want) && (want == 0 || !(math.Abs(got[i]-want) <= 2*ulp+test.nearZero*math.Abs(x))) {
				t.Fatalf("%s(%v) = %v, want %v", test.name, x, got[i], want)
			}
		}
	}
}

// The reference is one Newton step on math.Erf or math.Erfc.
func TestNormalQuantile(t *testing.T) {
	src := slices.Concat(between(200_000, 0, 1), mapped(between(50_000, -40, 0), math.Exp))
	got := make([]float64, len(src))
	vector.NormalQuantile(got, src)
	for i, p := range src {
		z := got[i]
		residual := math.Erf(z/math.Sqrt2)/2 - (p - 0.5)
		if math.Abs(z) > 0.7 {
			residual = math.Erfc(math.Abs(z)/math.Sqrt2)/2 - min(p, 1-p)
		}
		step := residual * math.Sqrt(2*math.Pi) * math.Exp(z*z/2)
		if !(math.Abs(step) <= 2e-15*math.Abs(z)) || (z < 0) != (p < 0.5) {
			t.Fatalf("quantile(%v) = %v is out by %v", p, z, step)
		}
	}
	ends := []float64{0, 1, 0.5, -0.1, 1.1, math.NaN()}
	vector.NormalQuantile(ends, ends)
	if want := []float64{math.Inf(-1), math.Inf(1), 0, math.NaN(), math.NaN(), math.NaN()}; !slices.EqualFunc(ends, want, same) {
		t.Errorf("got %v, want %v", ends, want)
	}
}

func TestResultsIgnorePlaceAndNeighbours(t *testing.T) {
	src := slices.Concat(special, between(300, -3, 3), between(300, 0, 1))
	rand.New(rand.NewPCG(3, 4)).Shuffle(len(src), func(i, j int) { src[i], src[j] = src[j], src[i] })
	src = slices.Concat(src, between(2500, 0, 1), between(2500, 0, 0.01))
	for name, f := range map[string]func(dst, src []float64){
		"Exp": vector.Exp, "Log": vector.Log, "Sin": sines, "Cos": cosines, "NormalQuantile": vector.NormalQuantile,
	} {
		alone := mapped(src, func(x float64) float64 {
			var result [1]float64
			f(result[:], []float64{x})
			return result[0]
		})
		for cut := range 9 {
			got, end := slices.Clone(src), len(src)-2*cut
			f(got[cut:end], got[cut:end])
			if want := slices.Concat(src[:cut], alone[cut:end], src[end:]); !slices.EqualFunc(got, want, same) {
				t.Errorf("%s in place on [%d:%d] differs from one value at a time", name, cut, end)
			}
		}
	}
}

func TestArithmetic(t *testing.T) {
	x := slices.Concat(special, between(31, -9, 9))
	y := slices.Concat(between(31, -2, 5), special)
	for name, test := range map[string]struct {
		column func(dst, x, y []float64)
		scalar func(x, y float64) float64
	}{
		"Add":       {vector.Add, func(x, y float64) float64 { return x + y }},
		"Sub":       {vector.Sub, func(x, y float64) float64 { return x - y }},
		"Mul":       {vector.Mul, func(x, y float64) float64 { return x * y }},
		"Div":       {vector.Div, func(x, y float64) float64 { return x / y }},
		"Affine":    {func(dst, x, _ []float64) { vector.Affine(dst, x, 0.3, 7) }, func(x, _ float64) float64 { return float64(0.3*x) + 7 }},
		"AddScaled": {func(dst, x, y []float64) { vector.AddScaled(dst, x, y, 0.3) }, func(x, y float64) float64 { return x + float64(0.3*y) }},
	} {
		for n := range len(x) {
			got, want := slices.Clone(x), slices.Clone(x)
			test.column(got[:n], got, y)
			for i := range n {
				want[i] = test.scalar(x[i], y[i])
			}
			if !slices.EqualFunc(got, want, same) {
				t.Fatalf("%s of %d values: got %v, want %v", name, n, got, want)
			}
		}
	}
}

func TestShortSourcePanics(t *testing.T) {
	defer func() {
		if recover() == nil {
			t.Error("Exp read past the end of its source")
		}
	}()
	vector.Exp(make([]float64, 8), make([]float64, 4, 8))
}

func TestMoments(t *testing.T) {
	values := []float64{3, 1, 4, 1, 5, 9, 2, 6, 5, -3}
	if sum, squares, least, greatest := vector.Moments(values, 1); sum != 23 || squares != 151 || least != -3 || greatest != 9 {
		t.Errorf("got %v, %v, %v, %v", sum, squares, least, greatest)
	}
	values[4] = math.NaN()
	if sum, _, least, greatest := vector.Moments(values, 1); !math.IsNaN(sum) || least != -3 || greatest != 9 {
		t.Errorf("with a NaN got %v, %v, %v", sum, least, greatest)
	}
}

// The first outputs of the reference SplitMix64 from seed 1234567.
func TestUniform(t *testing.T) {
	want := []uint64{6457827717110365317, 3203168211198807973, 9817491932198370423, 4593380528125082431, 16408922859458223821}
	for first := range want {
		got := make([]float64, len(want)-first)
		vector.Uniform(got, 1234567, uint64(first))
		for i, u := range got {
			if u != (float64(want[first+i]>>12)+0.5)/(1<<52) {
				t.Errorf("number %d, starting from %d, is %v", first+i, first, u)
			}
		}
	}
}

func Example() {
	// The passive coefficient (1 + sin φ)/(1 − sin φ) for a column of angles.
	angles := []float64{0, math.Pi / 6}
	sin, passive := make([]float64, 2), make([]float64, 2)
	vector.SinCos(sin, passive, angles)
	vector.Affine(passive, sin, 1, 1)
	vector.Affine(sin, sin, -1, 1)
	vector.Div(passive, passive, sin)
	fmt.Printf("%.3f\n", passive)
	// Output: [1.000 3.000]
}

func BenchmarkKernels(b *testing.B) {
	const n = 1024
	src, dst, other := between(64*n, 0, 1), make([]float64, n), make([]float64, n)
	for name, f := range map[string]func(dst, src []float64){
		"Exp": vector.Exp, "Log": vector.Log, "NormalQuantile": vector.NormalQuantile,
		"SinCos":  func(dst, src []float64) { vector.SinCos(dst, other, src) },
		"Mul":     func(dst, src []float64) { vector.Mul(dst, other, src) },
		"Uniform": func(dst, _ []float64) { vector.Uniform(dst, 1, 0) },
		"Moments": func(_, src []float64) { vector.Moments(src[:n], 0) },
	} {
		b.Run(name, func(b *testing.B) {
			for i := 0; b.Loop(); i++ {
				f(dst, src[i%64*n:])
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N)/n, "ns/value")
		})
	}
}
