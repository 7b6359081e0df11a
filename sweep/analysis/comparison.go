package analysis

import (
	"context"

	"boltsweep/sweep"
)

// Comparison sets a run beside published results.
type Comparison struct {
	// Checks has a row for each comparison, with the columns of comparison.csv;
	// Sources has the largest and the RMS error of each source.
	Checks, Sources Table
	Verdicts        sweep.Verdicts
	References      []Reference
}

// Reference is a published value, to be drawn over the charts of its quantity.
type Reference struct {
	Source   string
	IsCheck  bool // it comes from our own checks, not from a paper
	Slot     int  // of the quantity
	Expected float64
	// Case holds every slot's value in the case that it was compared with.
	Case []float64
}

func compare(context.Context, *sweep.Results) (*Comparison, error) { return nil, nil }
