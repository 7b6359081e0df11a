package draw

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"
)

func streams(seed uint64, name string, dimension, n int) map[string]Stream {
	key := NewKey(seed, name)
	return map[string]Stream{"monte-carlo": MonteCarlo(key), "lhs": LatinHypercube(key, uint64(n)), "sobol": Sobol(key, dimension)}
}

func TestAnyRunGivesTheSamePoints(t *testing.T) {
	const n = 1000
	for method, stream := range streams(1, "x", 7, n) {
		whole := filled(stream, n)
		for _, first := range []int{1, 2, 3, 255, 256, 777} {
			part := make([]float64, n-first)
			if stream.Fill(part, uint64(first)); !slices.Equal(part, whole[first:]) {
				t.Errorf("%s differs when it starts at %d", method, first)
			}
		}
		for _, other := range []Stream{streams(2, "x", 7, n)[method], streams(1, "y", 7, n)[method]} {
			if filled(other, n)[0] == whole[0] {
				t.Errorf("%s ignores the seed or the name", method)
			}
		}
	}
}

// cells counts the points in each cell of a grid over the unit square.
func cells(x, y []float64, columns, rows int) []float64 {
	counts := make([]float64, columns*rows)
	for i := range x {
		counts[int(x[i]*float64(columns))*rows+int(y[i]*float64(rows))]++
	}
	return counts
}

func TestEachStratumHasOnePoint(t *testing.T) {
	check := func(name string, x []float64) {
		if slices.Max(cells(x, x, len(x), 1)) != 1 {
			t.Errorf("%s puts two of %d points in one stratum", name, len(x))
		}
	}
	for _, n := range []int{1, 2, 3, 16, 17, 1000, 65537} {
		check("lhs", filled(LatinHypercube(Key(n), uint64(n)), n))
	}
	for dimension := range 128 {
		check("sobol", filled(Sobol(Key(dimension), dimension), 1024))
	}
}

func TestScramblingKeepsTheNet(t *testing.T) {
	x, y := filled(Sobol(1, 0), 1024), filled(Sobol(2, 1), 1024)
	for columns := 1; columns <= 1024; columns *= 2 {
		if slices.Max(cells(x, y, columns, 1024/columns)) != 1 {
			t.Errorf("a cell of the grid with %d columns has two points", columns)
		}
	}
}

// The values are point 100,000 of SciPy's unscrambled sequence, times 2¹⁷.
func TestSobolDirections(t *testing.T) {
	for dimension, want := range map[int]uint32{0: 8005, 1: 14101, 2: 123677, 5: 126573, 17: 32269, 127: 11063} {
		var digits, got uint32
		for i, direction := range directions(dimension) {
			digits ^= direction * uint32(uint64(100_000^50_000)>>i&1)
		}
		for i := range 17 {
			got = got<<1 | digits>>i&1
		}
		if got != want {
			t.Errorf("dimension %d gives %d, want %d", dimension, got, want)
		}
	}
}

// Over many seeds, χ² of two variables on an 8 × 8 grid averages its degrees of
// freedom: 63, or 49 when the margins are fixed.
func TestVariablesAreIndependent(t *testing.T) {
	const n, seeds = 960, 400
	for method, freedom := range map[string]float64{"monte-carlo": 63, "lhs": 49} {
		var mean float64
		for seed := range uint64(seeds) {
			counts := cells(filled(streams(seed, "x1", 0, n)[method], n), filled(streams(seed, "x2", 1, n)[method], n), 8, 8)
			mean += stat.ChiSquare(counts, slices.Repeat([]float64{n / 64}, 64)) / seeds
		}
		if math.Abs(mean-freedom) > 4*math.Sqrt(2*freedom/seeds) {
			t.Errorf("%s: mean χ² is %v, want %v", method, mean, freedom)
		}
	}
}

// Nested scrambling gives a smooth integral an error of order n^−1.5; shifting
// the digits alone would give 1/n, some 0.0002 here.
func TestSobolConvergesAsOwensScramblingDoes(t *testing.T) {
	const n, seeds = 4096, 50
	var squares float64
	for seed := range uint64(seeds) {
		x, y := filled(Sobol(NewKey(seed, "x"), 0), n), filled(Sobol(NewKey(seed, "y"), 1), n)
		for i := range x {
			x[i] = math.Exp(x[i] + y[i])
		}
		squares += math.Pow(stat.Mean(x, nil)-(math.E-1)*(math.E-1), 2)
	}
	if rms := math.Sqrt(squares / seeds); rms > 2e-5 {
		t.Errorf("the root-mean-square error is %g", rms)
	}
}

func BenchmarkStreams(b *testing.B) {
	x := make([]float64, 1024)
	for method, stream := range streams(1, "x", 3, 1e7) {
		b.Run(method, func(b *testing.B) {
			for b.Loop() {
				stream.Fill(x, 4096)
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*len(x)), "ns/point")
		})
	}
}
