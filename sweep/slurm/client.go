package slurm

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

// defaultArraySize is the highest index under Slurm's default MaxArraySize.
const defaultArraySize = 1000

func checkInstalled() error {
	for _, tool := range []string{"sbatch", "squeue"} {
		if _, err := exec.LookPath(tool); err != nil {
			return refuse("Slurm's %s is not on the PATH; submit from the cluster's login node, or see the jobs with --dry-run", tool)
		}
	}
	return nil
}

// call runs one of Slurm's tools and returns what it prints.
func call(ctx context.Context, input, tool string, arguments ...string) (string, error) {
	cmd := exec.CommandContext(ctx, tool, arguments...)
	// A user's standing filters would hide jobs.
	cmd.Env = slices.DeleteFunc(os.Environ(), func(v string) bool { return strings.HasPrefix(v, "SQUEUE_") || strings.HasPrefix(v, "SCANCEL_") })
	var complaint bytes.Buffer
	cmd.Stdin, cmd.Stderr = strings.NewReader(input), &complaint
	printed, err := cmd.Output()
	switch {
	case ctx.Err() != nil:
		return "", ctx.Err()
	case err != nil:
		return "", fmt.Errorf("%s failed: %s", tool, cmp.Or(strings.TrimSpace(complaint.String()), err.Error()))
	}
	return string(printed), nil
}

// jobID finds "123" or "123;cluster" among whatever a site's wrapper adds.
var jobID = regexp.MustCompile(`(?m)^(?:Submitted batch job )?(\d+)(?:;\S+)?\s*$`)

func sbatch(ctx context.Context, j job) (string, error) {
	options := j.options
	if len(j.after) > 0 {
		options = append(options, j.dependency())
	}
	printed, err := call(ctx, j.script, "sbatch", options...)
	if err != nil {
		return "", err
	}
	id := jobID.FindStringSubmatch(printed)
	if id == nil {
		return "", fmt.Errorf("sbatch gave no job ID, but: %q", printed)
	}
	return id[1], nil
}

func cancelPending(ctx context.Context, id string) error {
	if id == "" {
		return nil
	}
	_, err := call(ctx, "", "scancel", "--quiet", "--state=PENDING", id)
	return err
}

var (
	maxArraySize  = regexp.MustCompile(`(?m)^MaxArraySize\s*=\s*(\d+)`)
	maxArrayTasks = regexp.MustCompile(`\bmax_array_tasks=(\d+)`)
)

// readArraySize returns the highest index that an array from 1 may have.
func readArraySize(ctx context.Context) (int, error) {
	config, _ := call(ctx, "", "scontrol", "show", "config") // some sites withhold it
	size := defaultArraySize
	if limit := maxArraySize.FindStringSubmatch(config); limit != nil {
		size = atoi(limit[1]) - 1
	}
	if limit := maxArrayTasks.FindStringSubmatch(config); limit != nil {
		size = min(size, atoi(limit[1]))
	}
	if size < 1 {
		return 0, refuse("this cluster has job arrays turned off; send jobs of your own that each call `boltsweep run --shard I/N`")
	}
	return size, ctx.Err()
}

// atoi gives 0 for what is not a number, such as the index of a plain job.
func atoi(text string) int {
	n, _ := strconv.Atoi(text)
	return n
}

// entry is a job in the queue, or one task of an array.
type entry struct {
	id, state, name string
	index           int
}

// queue lists this user's jobs for the campaign's folder.
func (c *Campaign) queue(ctx context.Context) ([]entry, error) {
	printed, err := call(ctx, "", "squeue", "--me", "--all", "--array", "--noheader", "--format=%F %K %T %j")
	var entries []entry
	prefix := c.folderPrefix()
	for line := range strings.Lines(printed) {
		if fields := strings.Fields(line); len(fields) == 4 && strings.HasPrefix(fields[3], prefix) {
			entries = append(entries, entry{id: fields[0], index: atoi(fields[1]), state: fields[2], name: fields[3]})
		}
	}
	return entries, err
}

// await returns the queue once no job in it is busy, or after patience, unless
// that is 0. It asks less and less often, as every user shares the controller,
// and a long wait outlasts the controller's restarts.
func (c *Campaign) await(ctx context.Context, patience time.Duration, busy func(entry) bool) ([]entry, error) {
	const shortestPause, longestPause, longestOutage = 250 * time.Millisecond, 30 * time.Second, 10 * time.Minute
	started := time.Now()
	for answered := started; ; {
		entries, err := c.queue(ctx)
		switch {
		case err != nil && (patience > 0 || time.Since(answered) > longestOutage):
			return nil, err
		case err != nil:
		case !slices.ContainsFunc(entries, busy) || patience > 0 && time.Since(started) > patience:
			return entries, nil
		default:
			answered = time.Now()
		}
		select {
		case <-ctx.Done():
			return nil, ctx.Err()
		case <-time.After(min(shortestPause+time.Since(started)/10, longestPause)):
		}
	}
}
