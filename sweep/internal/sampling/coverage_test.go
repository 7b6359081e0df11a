package sampling

import (
	"context"
	"math"
	"strconv"
	"testing"

	"boltsweep/studies"
)

// The axially stressed beam, whose probability is 0.029198.
const beam = `solver: none
measures: {g: R - F / (pi * 1e-4)}
random:
  samples: 4096
  variables:
    R: {distribution: lognormal, mean: 3e6, sd: 3e5}
    F: {distribution: normal, mean: 750, sd: 50}
  failure: {yield: g < 0}
  sensitivity: g`

func sample(t *testing.T, settings ...string) (*studies.Study, *Tally) {
	study, err := studies.Parse("beam.yaml", []byte(beam), studies.Options{Set: settings})
	if err != nil {
		t.Fatal(err)
	}
	s := New(study, func(_ context.Context, f *studies.Frame) error {
		f.Measure()
		return nil
	})
	s.MoveTo(Place{})
	tally, err := s.Sample(t.Context(), 0, study.Random.Samples, func(*studies.Frame, int) {})
	if err != nil {
		t.Fatal(err)
	}
	return study, tally
}

// Stratified points are given the intervals of independent ones, and may only do better.
func TestIntervalsCoverTheTruthOverSeeds(t *testing.T) {
	const seeds = 300
	slack := 3.5 * math.Sqrt(0.95*0.05/seeds)
	const sdOfStress = 50 / (math.Pi * 1e-4)
	shareOfR := 9e10 / (9e10 + sdOfStress*sdOfStress)
	for method, most := range map[string]float64{"monte-carlo": 0.95 + slack, "importance": 0.95 + slack, "lhs": 1, "sobol": 1} {
		covered := map[string]int{}
		for seed := range seeds {
			study, tally := sample(t, "random.method="+method, "random.seed="+strconv.Itoa(seed))
			check := func(table *Table, column string, truth float64) {
				row := table.Rows(study, tally)[0]
				if table.Number(row, column+"_low") <= truth && truth <= table.Number(row, column+"_high") {
					covered[column]++
				}
			}
			check(Reliability, "probability", 0.029198)
			check(Sensitivity, "first_order", shareOfR)
			check(Sensitivity, "total", shareOfR)
		}
		for _, column := range []string{"probability", "first_order", "total"} {
			if share := float64(covered[column]) / seeds; share < 0.95-slack || share > most {
				t.Errorf("%s: %.1f%% of the intervals of %s hold the truth", method, 100*share, column)
			}
		}
	}
}
