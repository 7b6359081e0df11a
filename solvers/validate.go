package solvers

import (
	"math"

	"boltsweep/solvers/vector"
)

// checkRanges rejects the cases that have a value out of range, loads the
// shared values into the input struct and notes which parameters vary.
func (r *Runner) checkRanges(b *Batch) {
	r.varying, r.gaps, r.wordsVary = r.varying[:0], false, false
	for p, values := range b.Inputs {
		parameter := &r.model.parameters[p]
		if values.Each != nil {
			r.varying = append(r.varying, p)
			r.wordsVary = r.wordsVary || parameter.Words != nil
			r.checkColumn(b, parameter, values.Each[:b.Len])
			continue
		}
		r.setInput(p, values.All)
		if math.IsNaN(values.All) {
			continue
		}
		if err := parameter.CheckValue(values.All); err != nil {
			b.rejectAll(err)
		}
	}
}

func (r *Runner) checkColumn(b *Batch, parameter *Parameter, column []float64) {
	least, greatest := parameter.Range.Bounds()
	whole := parameter.Range.whole
	if sum, _, low, high := vector.Moments(column, 0); !whole && !math.IsNaN(sum) && low >= least && high <= greatest {
		return
	}
	for i, value := range column {
		if value >= least && value <= greatest && !whole {
			continue
		}
		if math.IsNaN(value) {
			r.gaps = true
		} else if err := parameter.CheckValue(value); err != nil {
			b.reject(i, err)
		}
	}
}

func (r *Runner) checkRules(b *Batch) {
	if r.gaps || r.wordsVary {
		for i := range b.Len {
			if err := r.verdict(b, i); err != nil {
				b.reject(i, err)
			}
		}
	} else if b.Len > 0 {
		if err := r.verdict(b, 0); err != nil {
			b.rejectAll(err)
		}
	}
}

// verdict returns the first conflict of case i.
func (r *Runner) verdict(b *Batch, i int) error {
	r.pattern = r.pattern[:0]
	for p, values := range b.Inputs {
		value := values.At(i)
		r.values[p] = value
		switch {
		case math.IsNaN(value):
			r.pattern = append(r.pattern, 0)
		case r.model.parameters[p].Words != nil:
			r.pattern = append(r.pattern, 1+byte(int(min(value, 254))))
		default:
			r.pattern = append(r.pattern, 1)
		}
	}
	err, known := r.verdicts[string(r.pattern)]
	if !known {
		if conflicts := r.model.conflicts(r.values); len(conflicts) > 0 {
			err = conflicts[0]
		}
		r.verdicts[string(r.pattern)] = err
	}
	return err
}

func (b *Batch) rejectAll(err error) {
	for i := range b.Len {
		b.reject(i, err)
	}
}
