// Package slurm runs a study on a Slurm cluster, as a job array of shards and
// a job that merges them.
//
// It keeps no record of its own. The result folder says which shards are done
// and the queue says which are on their way, so submitting again, whatever
// happened in between, sends only what is missing.
package slurm

import (
	"cmp"
	"context"
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"boltsweep/studies"
	"boltsweep/sweep"
)

// LogFolder is the folder, within the result folder, that the jobs write to.
const LogFolder = "logs"

// Campaign is a study to be run in shards. Every node must see Program and the
// result folder at the same paths as this machine does.
type Campaign struct {
	Study *studies.Study
	// StudyPath is the study's file. Jobs read it only if it runs a user's
	// program, which may need the files around it; otherwise they read the copy
	// in the result folder, and the original may be edited while they wait.
	StudyPath string
	Shards    int
	// Options gives the Dir, and Formats, Workers, Force and AllowCommand.
	Options   sweep.Options
	Program   string // the boltsweep executable; this one if ""
	Resources Resources
}

// Resources is what each job asks for. A zero field leaves the cluster's default.
type Resources struct {
	Partition, Account string
	Time               string // as sbatch takes it: minutes, or [days-]hours:minutes:seconds
	Memory             string // as sbatch takes it: "4G"
	Cores              int
	AtOnce             int      // the most shards of an array that run together
	Extra              []string // further options of sbatch: "--qos=long"
}

// Submission says what was sent to the queue.
type Submission struct {
	Finished bool     // the run was finished already, and nothing was sent
	Sent     []int    // shards
	Underway []int    // shards that were queued or running already
	Arrays   []string // the job IDs of those Sent
	Merge    string   // the job ID of the merge
}

// Submit sends the shards that are neither done nor on their way, and a merge
// that waits for all of them.
func (c Campaign) Submit(ctx context.Context) (Submission, error) {
	if err := c.resolve(); err != nil {
		return Submission{}, err
	}
	if err := checkInstalled(); err != nil {
		return Submission{}, err
	}
	p, err := c.plan(ctx)
	if err != nil || p.Finished {
		return p.Submission, err
	}
	if err := sweep.Prepare(ctx, c.Study, c.shardOptions(), LogFolder+"/"); err != nil {
		return Submission{}, err
	}
	if len(p.Sent) > 0 {
		if err := cancelPending(ctx, p.Merge); err != nil { // it would not wait for the new shards
			return Submission{}, err
		}
	}
	return c.send(p, func(j job) (string, error) { return sbatch(ctx, j) })
}

// DryRun writes, as a shell script, what Submit would send. It changes nothing,
// and works without Slurm.
func (c Campaign) DryRun(ctx context.Context, out io.Writer) (Submission, error) {
	if err := c.resolve(); err != nil {
		return Submission{}, err
	}
	p, err := c.plan(ctx)
	if err != nil || p.Finished {
		return p.Submission, err
	}
	count := 0
	return c.send(p, func(j job) (string, error) {
		count++
		_, err := fmt.Fprintf(out, "job%d=$(%s)\n\n", count, j.inShell())
		return fmt.Sprintf("$job%d", count), err
	})
}

// Wait returns once the queue holds none of the campaign's jobs. Whether they
// succeeded is for [sweep.ReadStatus] to say.
func (c Campaign) Wait(ctx context.Context) error {
	if err := c.resolve(); err != nil {
		return err
	}
	_, err := c.await(ctx, 0, func(entry) bool { return true })
	return err
}

func refuse(format string, args ...any) error {
	return &sweep.RefusedError{Reason: fmt.Sprintf(format, args...)}
}

func (c *Campaign) shardOptions() sweep.Options {
	options := c.Options
	options.Shard = sweep.Shard{Index: 1, Of: c.Shards}
	return options
}

// resolve checks the campaign and makes its paths absolute.
func (c *Campaign) resolve() (err error) {
	switch {
	case c.Options.Dir == "":
		return refuse("a campaign needs a result folder that every node can see; name one with -o")
	case c.Shards < 1 || c.Shards > sweep.MaxShards:
		return refuse("a campaign cannot have %d shards; give a number from 1 to %d", c.Shards, sweep.MaxShards)
	case c.Resources.Cores < 0 || c.Resources.AtOnce < 0:
		return refuse("the numbers of cores and of shards at once cannot be negative")
	}
	for _, option := range c.Resources.Extra {
		if !strings.HasPrefix(option, "-") {
			return refuse("%q is not an option of sbatch; write each as one word, as in --qos=long", option)
		}
	}
	if err := c.shardOptions().Check(c.Study); err != nil {
		return err
	}
	if c.Program == "" {
		if c.Program, err = os.Executable(); err != nil {
			return err
		}
	}
	for _, path := range []*string{&c.Program, &c.StudyPath, &c.Options.Dir} {
		if *path, err = filepath.Abs(*path); err != nil {
			return err
		}
	}
	return nil
}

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

// plan is a Submission yet to be made; its Merge is one that is queued already.
type plan struct {
	Submission
	waitFor   []string // the arrays that are queued already
	arraySize int
}

func (c *Campaign) plan(ctx context.Context) (plan, error) {
	p := plan{arraySize: defaultArraySize}
	underway := map[int]bool{}
	// The queue is read before the folder, so a shard that ends between the two is seen in both.
	if checkInstalled() == nil {
		if err := c.readCluster(ctx, &p, underway); err != nil {
			return p, err
		}
	}
	// A folder that cannot be read has no shard to count on. Preparing it mends
	// it, or says what is wrong.
	status, _ := sweep.ReadStatus(c.Options.Dir, c.Options)
	states := make([]sweep.ShardState, c.Shards+1)
	if status.Manifest.RunHash == c.Study.RunHash() && status.Manifest.Shards == c.Shards {
		p.Finished = status.Finished
		for _, shard := range status.Shards {
			states[shard.Index] = shard.State
		}
	}
	for shard := 1; shard <= c.Shards && !p.Finished; shard++ {
		switch {
		case states[shard] == sweep.ShardDone:
		case states[shard] == sweep.ShardRunning || underway[shard]:
			p.Underway = append(p.Underway, shard)
		default:
			p.Sent = append(p.Sent, shard)
		}
	}
	return p, nil
}

func (c *Campaign) readCluster(ctx context.Context, p *plan, underway map[int]bool) error {
	// A cancelled job stays in the queue while its processes end.
	entries, err := c.await(ctx, time.Minute, func(e entry) bool { return e.state == "COMPLETING" })
	if err != nil {
		return err
	}
	prefix := c.runPrefix()
	for _, e := range entries {
		role, ours := strings.CutPrefix(e.name, prefix)
		switch {
		case !ours:
			return refuse("job %s still works in %s, on another study or number of shards; wait for it, end it with `scancel %[1]s`, or choose another folder", e.id, c.Options.Dir)
		case role == mergeRole:
			p.Merge = e.id
		default:
			underway[atoi(role)+e.index] = true
			if !slices.Contains(p.waitFor, e.id) {
				p.waitFor = append(p.waitFor, e.id)
			}
		}
	}
	p.arraySize, err = readArraySize(ctx)
	return err
}

func (c *Campaign) send(p plan, submit func(job) (id string, err error)) (Submission, error) {
	s := p.Submission
	for _, array := range splitIntoArrays(s.Sent, p.arraySize) {
		id, err := submit(c.arrayJob(array))
		if err != nil && len(s.Arrays) > 0 {
			err = fmt.Errorf("%w\nthe shards of job %s are queued; submit again later to send the rest", err, strings.Join(s.Arrays, ", "))
		}
		if err != nil {
			return s, err
		}
		s.Arrays = append(s.Arrays, id)
	}
	var err error
	if len(s.Sent) > 0 || s.Merge == "" {
		if s.Merge, err = submit(c.mergeJob(append(p.waitFor, s.Arrays...))); err != nil {
			err = fmt.Errorf("%w\nthe merge was not sent; submit again, or run `boltsweep merge` once the shards are done", err)
		}
	}
	return s, err
}
