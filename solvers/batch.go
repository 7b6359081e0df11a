package solvers

import "math"

// Values holds one parameter for a batch of cases. NaN is not given.
type Values struct {
	Each []float64 // one per case, or nil if all cases share a value
	All  float64
}

// At returns the value for case i.
func (v Values) At(i int) float64 {
	if v.Each == nil {
		return v.All
	}
	return v.Each[i]
}

// Batch is a run of cases, held column by column.
type Batch struct {
	Len     int
	Inputs  []Values    // one per parameter
	Outputs [][]float64 // one per output; NaN is no value
	// Status and Messages have one entry per case. A case that is not
	// StatusOK on entry is skipped, and its outputs are NaN.
	Status   []Status
	Messages []string

	// Details, unless nil, receives each case's files, and its profiles if
	// KeepProfiles is set.
	Details      []Details
	KeepProfiles bool

	Threads  func() int          // behind [Case.Threads]; may be nil
	Progress func(share float64) // behind [Case.Progress]; may be nil
}

// NewBatch returns a batch of n cases in which no parameter is given yet.
func (s *Solver) NewBatch(n int) *Batch {
	batch := &Batch{
		Len:      n,
		Inputs:   make([]Values, len(s.Parameters)),
		Outputs:  make([][]float64, len(s.Outputs)),
		Status:   make([]Status, n),
		Messages: make([]string, n),
	}
	for i := range batch.Inputs {
		batch.Inputs[i].All = math.NaN()
	}
	for i := range batch.Outputs {
		batch.Outputs[i] = make([]float64, n)
	}
	return batch
}

// reject ends case i with err, unless it has ended already.
func (b *Batch) reject(i int, err error) {
	if b.Status[i].Solved() {
		b.Status[i], b.Messages[i] = StatusOf(err), err.Error()
	}
}
