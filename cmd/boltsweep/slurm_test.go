//go:build integration && unix

package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"
)

// expect runs a program, checks its exit status and returns all that it printed.
func (w workplace) expect(status int, program string, arguments ...string) string {
	w.Helper()
	cmd := w.command(program, arguments...)
	printed, err := cmd.CombinedOutput()
	if cmd.ProcessState.ExitCode() != status {
		w.Fatalf("%s %q: %v, want exit status %d\n%s", program, arguments, err, status, printed)
	}
	return string(printed)
}

func (w workplace) await(what string, holds func() bool) {
	w.Helper()
	for deadline := time.Now().Add(3 * time.Minute); !holds(); time.Sleep(200 * time.Millisecond) {
		if time.Now().After(deadline) {
			w.Fatalf("gave up waiting until %s", what)
		}
	}
}

// startSlurm brings up a cluster of one node on loopback, whose arrays hold 4 tasks.
func startSlurm(t *testing.T) {
	t.Setenv("PATH", os.Getenv("PATH")+":/usr/sbin")
	var lacking error
	for _, program := range []string{"slurmctld", "slurmd", "sbatch", "munged", "ss"} {
		_, err := exec.LookPath(program)
		lacking = errors.Join(lacking, err)
	}
	if os.Geteuid() != 0 {
		lacking = errors.Join(lacking, errors.New("only root can start Slurm"))
	}
	if lacking != nil && os.Getenv("CI") != "true" {
		t.Skip(lacking)
	}
	w := workplace{t, "."}
	w.must(lacking)
	state, err := os.MkdirTemp("/tmp", "boltsweep-slurm-") // munged refuses the private folder of t.TempDir
	w.must(err)
	const script = "../../.ci/local-slurm"
	t.Setenv("LOCAL_SLURM_EXTRA", "MaxArraySize=5")
	t.Setenv("SLURM_CONF", filepath.Join(state, "slurm.conf"))
	t.Cleanup(func() {
		if printed, err := exec.Command(script, "down", state).CombinedOutput(); err != nil {
			t.Errorf("Slurm did not stop: %v\n%s", err, printed)
		}
		w.must(os.RemoveAll(state))
	})
	w.expect(0, script, "up", state)
}

func TestIntegrationSlurm(t *testing.T) {
	startSlurm(t)
	t.Run("equals a local run", testSlurmEqualsLocal)
	t.Run("finishes after a task is cancelled", testSlurmAfterCancelling)
}

func testSlurmEqualsLocal(t *testing.T) {
	w := workplace{t, t.TempDir()}
	for _, dir := range []string{`it's "a" $(folder) 5%j`, `back\slash %j`} {
		study := []string{"brp-binder", "--set", "bar_diameter=32 mm", "--formats", "csv,xlsx", "-o"}
		local := w.command("boltsweep", append([]string{"run"}, append(study, "local")...)...)
		printed, err := local.CombinedOutput()
		if _, statErr := os.Stat(w.path("local/run.json")); statErr != nil {
			t.Fatalf("%v\n%s", err, printed)
		}
		w.expect(local.ProcessState.ExitCode(), "boltsweep", append([]string{"submit"}, append(study, dir,
			"--shards", "6", "--partition", "local", "--account", "tunnels", "--time", "5", "--cores", "1", "--memory", "500M", "--wait")...)...)
		w.expectSameResults("local", dir)
		for _, name := range []string{"results.xlsx", "logs/shard-6.log", "logs/merge.log", "logs/slurm.log"} {
			_, err := os.Stat(filepath.Join(w.path(dir), name))
			w.must(err)
		}
	}
}

// The fifth case, the middle one of shard 2, hangs for as long as the file "hold" exists.
const (
	heldStudy = `solver: command
command: {run: [sh, model.sh, "{{x}}"], outputs: {y: mm}}
grid: {x: {from: 1, to: 9, step: 1}}
`
	heldModel = `cd "$(dirname "$0")"; echo $1 >>solved
if [ $1 = 5 ] && [ -e hold ]; then sleep 600 & echo $! >child.new; mv child.new child; wait; fi
echo "{\"y\": $(($1 * $1))}"
`
)

func testSlurmAfterCancelling(t *testing.T) {
	w := workplace{t, t.TempDir()}
	w.write("held.yaml", heldStudy)
	w.write("model.sh", heldModel)
	w.expect(0, "boltsweep", "run", "held.yaml", "-o", "local", "--formats", "csv", "--allow-command")
	w.write("solved", "")
	w.write("hold", "")
	submit := []string{"submit", "held.yaml", "-o", "out", "--formats", "csv", "--allow-command", "--shards", "3", "--cores", "1"}
	expectText := func(printed, want string) {
		t.Helper()
		if !strings.Contains(printed, want) {
			t.Fatalf("want %q in:\n%s", want, printed)
		}
	}

	array := regexp.MustCompile(`as job (\d+)`).FindStringSubmatch(w.expect(0, "boltsweep", submit...))[1]
	var child []byte
	w.await("the fifth case hangs", func() bool { child, _ = os.ReadFile(w.path("child")); return child != nil })
	w.await("the other shards are done", func() bool {
		return strings.Contains(w.expect(0, "boltsweep", "status", "out"), "2 of 3 shards done")
	})
	expectText(w.expect(0, "boltsweep", submit...), "Already queued or running: shards 2\nJob")

	w.expect(0, "scancel", array+"_2")
	w.await("the queue is empty", func() bool { return w.expect(0, "squeue", "--noheader") == "" })
	w.await("the program's child ends", func() bool {
		stat, err := os.ReadFile("/proc/" + strings.TrimSpace(string(child)) + "/stat")
		return err != nil || strings.Contains(string(stat), ") Z ")
	})
	expectText(w.expect(0, "cat", "out/logs/merge.log"), "shard 2/3 is unfinished")
	expectText(w.expect(0, "cat", "out/logs/shard-2.log"), "interrupted")

	w.must(os.Remove(w.path("hold")))
	expectText(w.expect(0, "boltsweep", append(submit, "--wait")...), "Submitted shards 2 of 3")
	w.expectSameResults("local", "out")
	if solved := strings.Join(strings.Fields(w.expect(0, "sort", "solved")), ""); solved != "1234556789" {
		t.Errorf("the program ran for the cases %s; only the cancelled one should have run twice", solved)
	}
	expectText(w.expect(0, "boltsweep", submit...), "already finished")
}
