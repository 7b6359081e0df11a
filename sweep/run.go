// Package sweep solves a study's cases, on all cores or in shards, into a
// result folder, and reads such folders back.
//
// Finished work reaches the disk at once. A run that was stopped, by whatever
// means, goes on where it was and ends with the same bytes.
package sweep

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"time"

	"boltsweep/solvers"
	"boltsweep/studies"
	"boltsweep/sweep/internal/disk"
	"boltsweep/sweep/internal/journal"
)

// MaxWorkers is the most workers that a run may have.
const MaxWorkers = 4096

// Options say where and how a study is run. None of them changes a result.
type Options struct {
	Dir     string // results/NAME if empty
	Workers int    // all cores if 0
	// Shard, unless zero, solves only that part, for [Merge] to join.
	Shard Shard
	// Force writes beside other files, and discards another study's unfinished run.
	Force bool
	// Fresh solves every case again, whatever the folder has kept.
	Fresh bool
	// AllowCommand lets a study start the user's program that it names.
	AllowCommand bool

	// Write, unless nil, adds files to the solved run before it counts as
	// finished. It is usually outputs.Write, which follows Formats.
	Write   func(context.Context, *Results) error
	Formats []string
	// Progress, unless nil, is called often, from one goroutine at a time.
	Progress func(Progress)
	// Solvers are the caller's own, for reading the study that a folder keeps.
	Solvers []*solvers.Solver
}

func (o Options) dir(study *studies.Study) string {
	if o.Dir == "" {
		return filepath.Join("results", study.Name)
	}
	return o.Dir
}

func (o Options) workers() int {
	if o.Workers == 0 {
		return runtime.GOMAXPROCS(0)
	}
	return o.Workers
}

// Check returns the [RefusedError] that these options would meet in any folder.
func (o Options) Check(study *studies.Study) error {
	switch {
	case study.RunsCommand() && !o.AllowCommand:
		return refuse("this study starts a program of its own; read its `command`, and add --allow-command if you trust it")
	case o.Workers < 0 || o.Workers > MaxWorkers:
		return refuse("%d workers cannot be; give a number from 1 to %d", o.Workers, MaxWorkers)
	case o.Shard != Shard{} && !o.Shard.valid():
		_, err := ParseShard(o.Shard.String())
		return err
	case o.Shard != Shard{} && o.Fresh:
		return refuse("--fresh would discard the other shards' work; use a new folder instead")
	}
	return nil
}

// Run solves a study into a result folder, or goes on with its unfinished run
// there. The results of a single shard have counts, but no rows until merged.
func Run(ctx context.Context, study *studies.Study, options Options) (*Results, error) {
	if err := study.CheckCommand(); err != nil && options.AllowCommand {
		return nil, refuse("%v", err)
	}
	f, err := prepare(ctx, study, options)
	if err != nil {
		return nil, err
	}
	defer f.release()
	r, j := newResults(f, study, options), newJob(study)
	if f.finished {
		return r, nil
	}
	shards := f.shards()
	if options.Shard.Of > 0 {
		shards = []Shard{options.Shard}
	}
	f.manifest.Counts = Counts{LeftOut: study.LeftOut()}
	for _, shard := range shards {
		if err := r.solveShard(ctx, j, shard, options); err != nil {
			return nil, err
		}
	}
	if options.Shard.Of > 0 {
		return r, nil
	}
	return r, r.publish(ctx, j, options)
}

func (r *Results) solveShard(ctx context.Context, j job, shard Shard, options Options) (err error) {
	f := r.folder
	lock, err := disk.Acquire(ctx, f.shardLock(shard), time.Second)
	if errors.Is(err, disk.ErrLocked) {
		return refuse("shard %v is already running in %s; wait for it, or stop it", shard, f.dir)
	}
	if err != nil {
		return err
	}
	defer lock.Release()
	if options.Shard.Of > 0 {
		f.release()
	}
	if err := os.MkdirAll(f.shardDir(shard), 0o777); err != nil {
		return disk.Explain(f.shardDir(shard), err)
	}
	var headers [journal.Streams][]byte
	if encoder := newEncoder(r.Study); shard.Index == 1 {
		if headers[journal.Results] = encoder.header(); r.Study.Profiles {
			headers[journal.Profiles] = encoder.profileHeader()
		}
	}
	writer, err := journal.Open(f.shardDir(shard), f.shardKey(shard, j), headers)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, writer.Close()) }()

	p := pipeline{job: j, workers: options.workers(), newEvaluator: r.NewEvaluator, writer: writer, keepFile: f.keepCaseFile, progress: options.Progress}
	p.first, p.end = shard.tasks(j)
	// Slow cases differ widely in time, and one must not hold up the rest.
	if p.window = 4 * p.workers; r.Study.Slow() {
		p.window = 64 * p.workers
	}
	err = p.run(ctx)
	f.manifest.Counts.add(writer.Counts)
	return err
}
