package analysis

import (
	"boltsweep/studies"
	"boltsweep/sweep"
	"boltsweep/sweep/analysis/figure"
)

// reliability returns the tables and the figures of a sampled run.
func reliability(*sweep.Results) ([]Table, []*figure.Figure, error) { return nil, nil, nil }

// describeDistribution puts a random input in words, for the table of inputs.
func describeDistribution(*studies.Study, int) string { return "random" }
