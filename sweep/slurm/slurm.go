// Package slurm runs a study on a Slurm cluster, as a job array of shards and
// a job that merges them.
//
// It keeps no record of its own. The result folder says which shards are done
// and the queue says which are on their way, so submitting again, whatever
// happened in between, sends only what is missing.
package slurm

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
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
	queued, err := c.readCluster(ctx)
	if err != nil {
		return Submission{}, err
	}
	s := c.plan(queued)
	if s.Finished {
		return s, nil
	}
	if err := sweep.Prepare(ctx, c.Study, c.shardOptions(), LogFolder+"/"); err != nil {
		return Submission{}, err
	}
	if len(s.Sent) > 0 {
		if err := cancelPending(ctx, queued.merge); err != nil { // it would not wait for the new shards
			return Submission{}, err
		}
	}
	return c.send(s, queued, func(j job) (string, error) { return sbatch(ctx, j) })
}

// DryRun writes, in the words of a shell, what Submit would send. It changes nothing,
// and works without Slurm.
func (c Campaign) DryRun(ctx context.Context, out io.Writer) (Submission, error) {
	if err := c.resolve(); err != nil {
		return Submission{}, err
	}
	const patience = 5 * time.Second
	brief, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	queued, err := c.readCluster(brief)
	if _, refused := errors.AsType[*sweep.RefusedError](err); refused {
		return Submission{}, err
	} else if err != nil {
		queued = cluster{arraySize: defaultArraySize}
		fmt.Fprintln(out, "# Slurm did not answer, so this takes its queue to be empty and its limits to be the usual ones.")
	}
	s := c.plan(queued)
	if s.Finished {
		return s, nil
	}
	count := 0
	return c.send(s, queued, func(j job) (string, error) {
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

func (c *Campaign) send(s Submission, queued cluster, submit func(job) (id string, err error)) (Submission, error) {
	for _, array := range splitIntoArrays(s.Sent, queued.arraySize) {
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
		if s.Merge, err = submit(c.mergeJob(append(queued.arrays, s.Arrays...))); err != nil {
			err = fmt.Errorf("%w\nthe merge was not sent; submit again, or run `boltsweep merge` once the shards are done", err)
		}
	}
	return s, err
}
