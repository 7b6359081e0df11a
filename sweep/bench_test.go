package sweep_test

import (
	"path/filepath"
	"testing"

	"boltsweep/studies"
	"boltsweep/sweep"
)

// BenchmarkRun solves the studies that docs/bench times beside their peers.
func BenchmarkRun(b *testing.B) {
	for _, name := range []string{"grid-csv", "passive", "reliability"} {
		b.Run(name, func(b *testing.B) {
			study, err := studies.Load(filepath.Join("..", "docs", "bench", name+".yaml"), studies.Options{})
			if err != nil {
				b.Fatal(err)
			}
			dir, cases := b.TempDir(), int64(0)
			for b.Loop() {
				results, err := sweep.Run(b.Context(), study, sweep.Options{Dir: filepath.Join(dir, "out")})
				if err != nil {
					b.Fatal(err)
				}
				cases += results.Manifest().Counts.Cases
			}
			b.ReportMetric(float64(cases)/b.Elapsed().Seconds(), "cases/s")
		})
	}
}
