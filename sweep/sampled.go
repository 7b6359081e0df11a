package sweep

import (
	"context"
	"encoding/binary"
	"math"

	"boltsweep/solvers"
	"boltsweep/studies"
	"boltsweep/sweep/internal/journal"
	"boltsweep/sweep/internal/sampling"
)

// sampledJob cuts each grid point's samples into blocks. A task solves one
// block, and records its tally for the last step to merge.
type sampledJob struct {
	study         *studies.Study
	block, blocks int64 // samples in a block, and blocks at a grid point
}

func newSampledJob(study *studies.Study) sampledJob {
	// Enough tasks to share out, but few records to store and merge. Kept rows
	// wait in memory for their turn, so many of them make tasks shorter.
	const fewestTasks, mostBlocks, usualLongest, mostRows = 64, 4096, 1 << 18, 1 << 14
	r := study.Random
	block := min(max(study.Points()*r.Samples/fewestTasks, 1), max(usualLongest, r.Samples/mostBlocks))
	switch {
	case study.Find != nil:
		block = r.Samples
	case study.Slow():
		block = 1
	case r.Keep > mostRows:
		block = min(block, mostRows)
	}
	blocks := (r.Samples + block - 1) / block
	return sampledJob{study, (r.Samples + blocks - 1) / blocks, blocks}
}

func (j sampledJob) tasks() int64 { return j.study.Points() * j.blocks }

// firstSample returns where a block starts, counted within its grid point.
func (j sampledJob) firstSample(block int64) int64 { return min(block*j.block, j.study.Random.Samples) }

func (j sampledJob) casesBefore(task int64) int64 {
	return task/j.blocks*j.study.Random.Samples + j.firstSample(task%j.blocks)
}

func (j sampledJob) newWorker(e *Evaluator) func(context.Context, int64, *piece) error {
	sampler, encoder := sampling.New(j.study, e.Solve), newEncoder(j.study)
	current, doubt := int64(-1), ""
	return func(ctx context.Context, task int64, out *piece) (err error) {
		point, block := task/j.blocks, task%j.blocks
		if point != current {
			if doubt, err = j.moveTo(ctx, sampler, point); err != nil {
				return err
			}
			current = point
		}
		tally, err := sampler.Sample(ctx, j.firstSample(block), j.firstSample(block+1), func(f *studies.Frame, kept int) {
			out.count(f)
			out.addRows(encoder, f, kept)
		})
		if err != nil {
			return err
		}
		tally.Doubt = doubt
		record, err := tally.AppendBinary(append(out.data[journal.Records], make([]byte, recordHeading)...))
		binary.LittleEndian.PutUint64(record, uint64(len(record)-recordHeading))
		out.data[journal.Records] = record
		return err
	}
}

// recordHeading is the size of the length that starts a record.
const recordHeading = 8

// moveTo takes the sampler to a grid point, first settling the input of `find`.
// It returns any doubt about the value found.
func (j sampledJob) moveTo(ctx context.Context, sampler *sampling.Sampler, point int64) (string, error) {
	place := sampling.Place{Point: point}
	if j.study.Find == nil {
		sampler.MoveTo(place)
		return "", nil
	}
	finding, err := sampler.Find(ctx, point, newSearch(j.study))
	if place.Found = finding.Value; math.IsNaN(place.Found) {
		place.Status, place.Message = solvers.StatusFailed, notFoundMessage(j.study)
		if finding.Doubt != "" {
			place.Message += "; " + finding.Doubt
		}
	}
	sampler.MoveTo(place)
	return finding.Doubt, err
}
