package sweep

import (
	"context"

	"boltsweep/solvers"
	"boltsweep/studies"
	"boltsweep/sweep/internal/journal"
)

// job divides a study into tasks. The division depends on the study alone, and
// a task's bytes on its number alone, so workers, shards and resuming cannot
// change a result.
type job interface {
	tasks() int64
	// casesBefore counts the cases or samples of the tasks before this one.
	casesBefore(task int64) int64
	// newWorker returns the function with which one goroutine does tasks.
	newWorker(e *Evaluator) func(ctx context.Context, task int64, out *piece) error
	// finish makes the job's own files from the records of all its tasks.
	finish(ctx context.Context, r *Results, records []string) error
}

func newJob(study *studies.Study) job {
	if study.Random != nil {
		return newSampledJob(study)
	}
	return newGridJob(study)
}

// piece is what one task gives.
type piece struct {
	task   int64
	data   [journal.Streams][]byte
	counts [4]int64 // by status; a collapse counts as failed
	files  []caseFile
}

type caseFile struct {
	number int64
	solvers.File
}

// count adds the statuses of a solved frame.
func (p *piece) count(f *studies.Frame) {
	p.counts[solvers.StatusOK] += int64(f.Len)
	for _, status := range f.Status {
		if status != solvers.StatusOK {
			p.counts[solvers.StatusOK]--
			p.counts[min(status, solvers.StatusFailed)]++
		}
	}
}

// addRows adds the first n rows of a solved frame, with their files.
func (p *piece) addRows(e *encoder, f *studies.Frame, n int) {
	p.data[journal.Results] = e.appendRows(p.data[journal.Results], f, n)
	for i, details := range f.Details[:min(n, len(f.Details))] {
		for _, file := range details.Files {
			p.files = append(p.files, caseFile{f.First + int64(i) + 1, file})
		}
	}
}

// gridJob solves each grid point once, in chunks.
type gridJob struct {
	study *studies.Study
	chunk int64
}

func newGridJob(study *studies.Study) gridJob {
	// Enough tasks to share out, each small enough to stay in the processor's
	// cache and to reach the disk within moments.
	const fewestTasks = 512
	largest := int64(2048)
	switch {
	case study.Slow():
		largest = 1
	case study.Find != nil || study.Profiles:
		largest = 16
	}
	return gridJob{study, min(max(study.Points()/fewestTasks, 1), largest)}
}

func (j gridJob) tasks() int64 { return (j.study.Points() + j.chunk - 1) / j.chunk }

func (j gridJob) casesBefore(task int64) int64 { return min(task*j.chunk, j.study.Points()) }

func (j gridJob) newWorker(e *Evaluator) func(context.Context, int64, *piece) error {
	frame, encoder := j.study.NewFrame(), newEncoder(j.study)
	e.profiles = j.study.Profiles
	return func(ctx context.Context, task int64, out *piece) error {
		first := j.casesBefore(task)
		frame.Load(first, int(j.casesBefore(task+1)-first))
		if err := e.solvePoints(ctx, frame); err != nil {
			return err
		}
		out.count(frame)
		out.addRows(encoder, frame, frame.Len)
		if e.profiles {
			out.data[journal.Profiles] = encoder.appendProfiles(out.data[journal.Profiles], frame)
		}
		return nil
	}
}

func (gridJob) finish(context.Context, *Results, []string) error { return nil }
