package slurm

import (
	"cmp"
	"context"
	"crypto/sha256"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"boltsweep/sweep"
)

// A job is named boltsweep-FOLDER-RUN-ROLE, which is all that is needed to
// recognise it later. The role is mergeRole, or the number that an array's
// indices are added to.
const mergeRole = "merge"

func (c *Campaign) folderPrefix() string {
	sum := sha256.Sum256([]byte(realPath(c.Options.Dir)))
	return fmt.Sprintf("boltsweep-%x-", sum[:4])
}

func (c *Campaign) runPrefix() string {
	return fmt.Sprintf("%s%.6sx%d-", c.folderPrefix(), c.Study.RunHash(), c.Shards)
}

// realPath follows the links in as much of an absolute path as exists.
func realPath(path string) string {
	if resolved, err := filepath.EvalSymlinks(path); err == nil || path == filepath.Dir(path) {
		return cmp.Or(resolved, path)
	}
	return filepath.Join(realPath(filepath.Dir(path)), filepath.Base(path))
}

// cluster is what Slurm has of a campaign, and will take.
type cluster struct {
	shards    map[int]bool // those in the queue
	arrays    []string     // their jobs
	merge     string
	arraySize int
}

func (c *Campaign) readCluster(ctx context.Context) (cluster, error) {
	// A cancelled job stays in the queue while its processes end.
	entries, err := c.await(ctx, time.Minute, func(e entry) bool { return e.state == "COMPLETING" })
	if err != nil {
		return cluster{}, err
	}
	queued, prefix := cluster{shards: map[int]bool{}}, c.runPrefix()
	for _, e := range entries {
		role, ours := strings.CutPrefix(e.name, prefix)
		switch {
		case !ours:
			return cluster{}, refuse("job %s still works in %s, on another study or number of shards; wait for it, end it with `scancel %[1]s`, or choose another folder", e.id, c.Options.Dir)
		case role == mergeRole:
			queued.merge = e.id
		default:
			queued.shards[atoi(role)+e.index] = true
			if !slices.Contains(queued.arrays, e.id) {
				queued.arrays = append(queued.arrays, e.id)
			}
		}
	}
	queued.arraySize, err = readArraySize(ctx)
	return queued, err
}

// plan sorts the shards. The queue is read before the folder, so one that ends
// between the two readings is seen in both, and never in neither.
func (c *Campaign) plan(queued cluster) Submission {
	s := Submission{Merge: queued.merge}
	// A folder that cannot be read has no shard to count on. Preparing it mends
	// it, or says what is wrong.
	status, _ := sweep.ReadStatus(c.Options.Dir, c.Options)
	states := make([]sweep.ShardState, c.Shards+1)
	if status.Manifest.RunHash == c.Study.RunHash() && status.Manifest.Shards == c.Shards {
		s.Finished = status.Finished
		for _, shard := range status.Shards {
			states[shard.Index] = shard.State
		}
	}
	for shard := 1; shard <= c.Shards && !s.Finished; shard++ {
		switch {
		case states[shard] == sweep.ShardDone:
		case states[shard] == sweep.ShardRunning || queued.shards[shard]:
			s.Underway = append(s.Underway, shard)
		default:
			s.Sent = append(s.Sent, shard)
		}
	}
	return s
}
