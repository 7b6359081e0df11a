package sweep

import (
	"fmt"

	"boltsweep/sweep/internal/disk"
	"boltsweep/sweep/internal/journal"
)

// Status is how a result folder stands.
type Status struct {
	Manifest Manifest // its Counts are those so far
	Finished bool
	Shards   []ShardStatus // of an unfinished run
}

// ReadStatus looks at a result folder without changing it. Of the options it
// uses Solvers only.
func ReadStatus(dir string, options Options) (Status, error) {
	f, err := openFolder(dir)
	if err != nil {
		return Status{}, err
	}
	status := Status{Manifest: f.manifest, Finished: f.finished}
	if f.finished {
		return status, nil
	}
	study, err := f.loadRunningStudy(options)
	if err != nil {
		return Status{}, err
	}
	status.Manifest.Counts = Counts{LeftOut: study.LeftOut()}
	status.Shards, err = f.inspect(newJob(study))
	for _, shard := range status.Shards {
		status.Manifest.Counts.add(shard.counts)
	}
	return status, err
}

// ShardState says how a shard stands.
type ShardState string

// The states of a shard. Running it again mends any of the last four.
const (
	ShardDone       ShardState = "done"
	ShardRunning    ShardState = "running"
	ShardMissing    ShardState = "missing"
	ShardUnfinished ShardState = "unfinished"
	ShardDamaged    ShardState = "damaged"
	ShardForeign    ShardState = "foreign" // it is another run's
)

// ShardStatus is the state of one shard, with its cases or samples.
type ShardStatus struct {
	Shard
	State       ShardState
	Done, Total int64

	counts [4]int64
}

// inspect checks every byte that the shards hold.
func (f *folder) inspect(j job) ([]ShardStatus, error) {
	var all []ShardStatus
	for _, s := range f.shards() {
		running := disk.IsLocked(f.shardLock(s))
		survey, err := journal.Inspect(f.shardDir(s), f.shardKey(s, j))
		if err != nil {
			return nil, fmt.Errorf("cannot read shard %v: %w", s, err)
		}
		first, end := s.tasks(j)
		status := ShardStatus{Shard: s, State: ShardUnfinished, counts: survey.Counts}
		status.Done, status.Total = j.casesBefore(first+survey.Tasks)-j.casesBefore(first), j.casesBefore(end)-j.casesBefore(first)
		switch complete := survey.Started && first+survey.Tasks == end; {
		case running:
			status.State = ShardRunning
		case survey.Foreign:
			status.State = ShardForeign
		case survey.Damaged || complete && survey.Overlong:
			status.State = ShardDamaged
		case complete:
			status.State = ShardDone
		case !exists(f.shardDir(s)):
			status.State = ShardMissing
		}
		all = append(all, status)
	}
	return all, nil
}
