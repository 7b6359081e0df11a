package sweep

import (
	"fmt"
	"os"
	"strconv"
	"strings"

	"boltsweep/sweep/internal/disk"
)

// MaxShards is the most shards that a run may have.
const MaxShards = 100_000

// Shard is one of Of equal parts of a run, counted from 1. The zero value is
// the whole run.
type Shard struct{ Index, Of int }

// ParseShard reads "I/N".
func ParseShard(text string) (Shard, error) {
	index, of, _ := strings.Cut(text, "/")
	var s Shard
	s.Index, _ = strconv.Atoi(index)
	s.Of, _ = strconv.Atoi(of)
	if !s.valid() {
		return Shard{}, refuse("%q is not a shard; write I/N with I from 1 to N and N up to %d, as in 2/8", text, MaxShards)
	}
	return s, nil
}

func (s Shard) valid() bool { return s.Index >= 1 && s.Index <= s.Of && s.Of <= MaxShards }

// String returns "I/N".
func (s Shard) String() string { return fmt.Sprintf("%d/%d", s.Index, s.Of) }

// tasks returns the shard's range of a job's tasks.
func (s Shard) tasks(j job) (first, end int64) {
	return j.tasks() * int64(s.Index-1) / int64(s.Of), j.tasks() * int64(s.Index) / int64(s.Of)
}

const shardDirFormat = "shard-%d-of-%d"

func (f *folder) shardDir(s Shard) string {
	return f.path(workName + "/" + fmt.Sprintf(shardDirFormat, s.Index, s.Of))
}

func (f *folder) shardLock(s Shard) string { return f.shardDir(s) + ".lock" }

func (f *folder) shardKey(s Shard, j job) string {
	return fmt.Sprintf("%d %s %v of %d tasks", FormatVersion, f.manifest.RunHash, s, j.tasks())
}

func (f *folder) shards() []Shard {
	shards := make([]Shard, f.manifest.Shards)
	for i := range shards {
		shards[i] = Shard{i + 1, len(shards)}
	}
	return shards
}

// shardsOnDisk returns the number of shards that the work folder was made for.
func (f *folder) shardsOnDisk() int {
	entries, _ := os.ReadDir(f.path(workName)) // none is one shard
	for _, entry := range entries {
		var s Shard
		if _, err := fmt.Sscanf(entry.Name(), shardDirFormat, &s.Index, &s.Of); err == nil && s.valid() {
			return s.Of
		}
	}
	return 1
}

// checkIdle refuses a folder in which a shard is being solved. No shard can
// start while the folder is held.
func (f *folder) checkIdle() error {
	for _, s := range f.shards() {
		if disk.IsLocked(f.shardLock(s)) {
			return refuse("shard %v is still running in %s; wait for it, or stop it", s, f.dir)
		}
	}
	return nil
}
