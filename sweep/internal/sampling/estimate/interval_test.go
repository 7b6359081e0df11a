package estimate

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
)

func (i Interval) holds(truth float64) bool { return i.Low <= truth && truth <= i.High }

// The ends are SciPy's beta quantiles, and 1 − 0.025^(1/n) for no hits.
func TestProportion(t *testing.T) {
	for _, test := range []struct {
		hits, n   int64
		low, high float64
	}{
		{0, 1000, 0, 0.003682083897},
		{10, 10, 0.6915028922, 1},
		{1, 10, 0.002528578544, 0.445016117},
		{5, 20, 0.0865714691, 0.4910458717},
		{19, 20, 0.7512672372, 0.9987349105},
		{361, 1e6, 0.0003247224231, 0.0004002209387},
		{9999, 1e5, 0.09813731735, 0.1018659199},
		{25900, 1e6, 0.02558955891, 0.02621319132},
		{449000, 1e7, 0.04477173182, 0.04502853176},
		{3, 1e9, 6.186721233e-10, 8.767273089e-09},
		{5000, 1e12, 4.862359189e-09, 5.140548948e-09},
		{4e9, 1e10, 0.3999903982, 0.4000096019},
	} {
		got := Proportion(test.hits, test.n)
		if !(math.Abs(got.Low-test.low) <= 1e-6*test.low && math.Abs(got.High-test.high) <= 1e-6*test.high) {
			t.Errorf("%d in %d: got %+v, want %v to %v", test.hits, test.n, got, test.low, test.high)
		}
	}
}

func TestProportionCoversTheTruth(t *testing.T) {
	const n = 2000
	for _, p := range []float64{0.0005, 0.004, 0.03, 0.5, 0.984} {
		var coverage float64
		for hits := range int64(n + 1) {
			if chance := (distuv.Binomial{N: n, P: p}).Prob(float64(hits)); chance > 1e-9 && Proportion(hits, n).holds(p) {
				coverage += chance
			}
		}
		if coverage < 0.95 || coverage > 0.985 {
			t.Errorf("at %g the coverage is %v", p, coverage)
		}
	}
}

// checkCoverage allows 3.5 standard errors about 95%.
func checkCoverage(t *testing.T, what string, covered, trials int) {
	t.Helper()
	if share := float64(covered) / float64(trials); math.Abs(share-0.95) > 3.5*math.Sqrt(0.95*0.05/float64(trials)) {
		t.Errorf("%s: %d of %d intervals hold the truth", what, covered, trials)
	}
}

func TestWeightsCoverTheTruth(t *testing.T) {
	const index, truth, n, trials = 5, 2.866515718791939e-07, 500, 2000
	random, covered := rand.New(rand.NewPCG(1, 2)), 0
	for range trials {
		var w Weights
		for range n {
			if u := random.NormFloat64(); u > 0 {
				w.Add(math.Exp(-index * u))
			}
		}
		if w.Probability(n, math.Exp(-index*index/2.0)).holds(truth) {
			covered++
		}
	}
	checkCoverage(t, "importance sampling", covered, trials)
}

// The exact indices of Ishigami's function, here raised by a mean that would
// swamp an estimator built on products.
func TestSensitivityCoversTheTruth(t *testing.T) {
	const n, trials = 1000, 400
	ishigami := func(x [3]float64) float64 {
		return 1e8 + math.Sin(x[0])*(1+0.1*x[2]*x[2]*x[2]*x[2]) + 7*math.Sin(x[1])*math.Sin(x[1])
	}
	uniform := distuv.Uniform{Min: -math.Pi, Max: math.Pi, Src: rand.NewPCG(1, 2)}
	for v, want := range [][2]float64{{0.3139, 0.5576}, {0.4424, 0.4424}, {0, 0.2437}} {
		var firsts, totals int64
		var all Sensitivity
		for range trials {
			var s Sensitivity
			for range n {
				a := [3]float64{uniform.Rand(), uniform.Rand(), uniform.Rand()}
				b, mixed := [3]float64{uniform.Rand(), uniform.Rand(), uniform.Rand()}, a
				mixed[v] = b[v]
				changed := []float64{ishigami(mixed)}
				s.Add([]float64{ishigami(a)}, []float64{ishigami(b)}, changed, changed)
			}
			first, total := s.Indices()
			firsts, totals = firsts+one(first.holds(want[0])), totals+one(total.holds(want[1]))
			all.Merge(&s)
		}
		checkCoverage(t, "first order", int(firsts), trials)
		checkCoverage(t, "total", int(totals), trials)
		if first, total := all.Indices(); math.Abs(first.Value-want[0]) > 0.006 || math.Abs(total.Value-want[1]) > 0.006 {
			t.Errorf("variable %d: got %v and %v, want %v", v+1, first, total, want)
		}
	}
}
