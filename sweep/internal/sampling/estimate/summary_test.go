package estimate

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"
)

var shares = []float64{0, 0.001, 0.01, 0.05, 0.25, 0.5, 0.75, 0.95, 0.99, 0.999, 1}

func sample(n int, shape func(z float64) float64) []float64 {
	random, values := rand.New(rand.NewPCG(1, 2)), make([]float64, n)
	for i := range values {
		values[i] = shape(random.NormFloat64())
	}
	return values
}

// inPieces summarises each piece on its own, stores it, and merges what it reads back.
func inPieces(t *testing.T, values []float64, size int) *Summary {
	var whole Summary
	for piece := range slices.Chunk(values, size) {
		var part, read Summary
		for column := range slices.Chunk(piece, 700) {
			part.Add(column)
		}
		var writer Codec
		part.Code(&writer)
		reader := Codec{Data: writer.Data, Reading: true}
		if read.Code(&reader); reader.Short || len(reader.Data) > 0 {
			t.Fatal("a summary is not read as it was written")
		}
		whole.Merge(&read)
	}
	return &whole
}

func TestSummaryAgainstSorting(t *testing.T) {
	for name, test := range map[string]struct {
		shape func(z float64) float64
		exact bool
	}{
		"about zero":   {shape: func(z float64) float64 { return z }},
		"narrow":       {shape: func(z float64) float64 { return 1e9 + 1e-2*z }},
		"negative":     {shape: func(z float64) float64 { return -50 + z }},
		"heavy tail":   {shape: func(z float64) float64 { return math.Exp(12 * z) }},
		"mostly zeros": {shape: func(z float64) float64 { return max(0, z-1) }},
		"whole":        {shape: func(z float64) float64 { return math.Round(3 * z) }, exact: true},
		"two values":   {shape: func(z float64) float64 { return 0.4 + math.Copysign(0.1, z) }, exact: true},
		"constant":     {shape: func(float64) float64 { return 0.1 }, exact: true},
	} {
		values := sample(20_001, test.shape)
		s := inPieces(t, values, 3000)
		quantiles := s.Quantiles(shares...)
		deviations := make([]float64, len(values))
		for i, x := range values {
			deviations[i] = x - values[0]
		}
		mean, sd := stat.MeanStdDev(deviations, nil)
		mean += values[0]
		if math.Abs(s.Mean()-mean) > 1e-14*(math.Abs(mean)+sd) || math.Abs(s.SD()-sd) > 1e-6*sd {
			t.Errorf("%s: mean %v and sd %v, want %v and %v", name, s.Mean(), s.SD(), mean, sd)
		}
		slices.Sort(values)
		if sorted := inPieces(t, values, 5000).Quantiles(shares...); !slices.Equal(sorted, quantiles) {
			t.Errorf("%s: the order changes the quantiles from %v to %v", name, quantiles, sorted)
		}
		for i, share := range shares {
			want := values[int(math.Round(share*20_000))]
			if math.Abs(quantiles[i]-want) > 0.004*min(math.Abs(want), s.greatest-s.least) || test.exact && quantiles[i] != want {
				t.Errorf("%s: quantile %g is %v, want %v", name, share, quantiles[i], want)
			}
		}
	}
}

func TestSummaryOfOddValues(t *testing.T) {
	var s Summary
	s.Add([]float64{math.NaN()})
	if s.Count() != 0 || !math.IsNaN(s.Mean()) || !math.IsNaN(s.SD()) || !math.IsNaN(s.Quantiles(0.5)[0]) {
		t.Errorf("no values give %+v", s)
	}
	s.Add([]float64{math.NaN(), 4, 1, math.NaN(), 2, 3})
	if got := s.Quantiles(0.25, 0.5); s.Count() != 4 || s.Mean() != 2.5 || !slices.Equal(got, []float64{1.75, 2.5}) {
		t.Errorf("count %d, mean %v, quantiles %v", s.Count(), s.Mean(), got)
	}
	s.Add([]float64{math.Inf(1)})
	if got := s.Quantiles(0.5, 1); !math.IsInf(s.Mean(), 1) || !slices.Equal(got, []float64{3, math.Inf(1)}) {
		t.Errorf("with an infinite value: mean %v, quantiles %v", s.Mean(), got)
	}
	s.Add([]float64{5e-324, math.MaxFloat64, -math.MaxFloat64})
	if got := s.Quantiles(0.5)[0]; math.Abs(got-2.5) > 0.004*2.5 || len(s.positive.bins) > 1<<19 {
		t.Errorf("over the widest range: median %v in %d bins", got, len(s.positive.bins))
	}
}

func BenchmarkSummary(b *testing.B) {
	for name, offset := range map[string]float64{"positive": 10, "mixed": 0} {
		values := sample(1<<16, func(z float64) float64 { return z + offset })
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				var s Summary
				for column := range slices.Chunk(values, 1024) {
					s.Add(column)
				}
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*len(values)), "ns/value")
		})
	}
}
