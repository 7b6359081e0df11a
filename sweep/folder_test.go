package sweep_test

import (
	"context"
	"errors"
	"io"
	"os"
	"strings"
	"sync"
	"syscall"
	"testing"

	"boltsweep/solvers"
	"boltsweep/studies"
	"boltsweep/sweep"
)

func (w *workshop) expectFiles(dir, want string) {
	w.Helper()
	entries, err := os.ReadDir(w.path(dir))
	w.must(err)
	var names []string
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	if got := strings.Join(names, " "); got != want {
		w.Errorf("%s holds %s, want %s", dir, got, want)
	}
}

func TestAFinishedRunIsKeptAndOtherFilesStay(t *testing.T) {
	w := newWorkshop(t)
	w.run(hundredCases, sweep.Options{})
	w.write("out/notes.txt", "mine")
	w.run(otherCases, sweep.Options{Dir: "out/"})
	w.expect("out.previous/results.csv", doubled(100))
	w.expectFiles("out", "notes.txt results.csv run.json study.yaml")
	w.expectFiles("out.previous", "profiles.csv results.csv run.json study.yaml")

	w.write("out.previous/profiles.xlsx", "mine too")
	w.run("solver: quick\ngrid: {x: [1]}", sweep.Options{})
	w.expect("out.previous/results.csv", doubled(2))
	w.expectFiles("out.previous", "profiles.xlsx results.csv run.json study.yaml")
	w.expectFiles(".", "out out.previous")
}

func TestAFolderOfOtherFilesNeedsForceAndLosesNone(t *testing.T) {
	w := newWorkshop(t)
	w.write("out/results.csv", "mine")
	w.write("out/run.json", `{"program": "another"}`)
	w.expectRefusal(w.try(otherCases, sweep.Options{}), "holds other files", "--force")
	w.expectFiles("out", "results.csv run.json")
	w.expectRefusal(w.try(otherCases, sweep.Options{Dir: "out/results.csv", Force: true}), "is a file")

	w.interrupt(hundredCases, 5, sweep.Options{Force: true})
	w.run(otherCases, sweep.Options{Force: true})
	w.expect("out/results.csv", doubled(2))
	w.expect("out/results.kept-1.csv", "mine")
	w.expect("out/run.kept-1.json", `{"program": "another"}`)
}

func TestAFolderStandsWithoutTheFilesThatItsStudyRead(t *testing.T) {
	w := newWorkshop(t)
	w.write("results.csv", "x\n1\n2\n") // a name that the run needs for itself
	w.run("solver: quick\ncases: results.csv", sweep.Options{})
	w.must(os.Remove(w.path("results.csv")))
	w.must(os.Rename(w.path("out"), w.path("moved")))
	_, err := sweep.Redo(t.Context(), w.path("moved"), nil, w.options(sweep.Options{}))
	w.must(err)
	w.expect("moved/results.csv", doubled(2))
}

func TestASecondRunInABusyFolderIsRefused(t *testing.T) {
	for _, first := range []sweep.Options{{}, shard(1, 1)} {
		w := newWorkshop(t)
		started, release, done := make(chan struct{}), make(chan struct{}), make(chan error)
		var once sync.Once
		w.answer = func(_ *solvers.Case, x float64) (float64, error) {
			once.Do(func() { close(started) })
			<-release
			return 2 * x, nil
		}
		go func() { done <- w.try(hundredCases, first) }()
		<-started
		second := w.try(otherCases, sweep.Options{Force: true})
		close(release)
		w.must(<-done)
		w.expectRefusal(second, "wait for it")
		w.must(w.merge())
		w.expect("out/results.csv", doubled(100))
	}
}

func TestAFailedWriteLeavesNoPartOfAFileAndCostsNoSolving(t *testing.T) {
	w := newWorkshop(t)
	w.run(otherCases, sweep.Options{})
	err := w.try(hundredCases, sweep.Options{Write: func(_ context.Context, r *sweep.Results) error {
		return r.WriteFile("results.xlsx", func(file io.Writer) error {
			_, _ = file.Write(make([]byte, 1<<20))
			return syscall.ENOSPC
		})
	}})
	if !errors.Is(err, syscall.ENOSPC) || !strings.Contains(err.Error(), "free some space") {
		t.Errorf("got %v", err)
	}
	w.expectFiles("out", "boltsweep-work profiles.csv results.csv study.yaml")
	if solved := w.run(hundredCases, sweep.Options{}); solved != 0 {
		t.Errorf("%d cases were solved again", solved)
	}
	w.expect("out/results.csv", doubled(100))
	w.expect("out.previous/results.csv", doubled(2))
}

func TestEditedResultsAreNotAnalysed(t *testing.T) {
	for want, text := range map[string]string{
		"out of order": strings.Replace(doubled(2), "\n1,", "\n3,", 1), "rows are missing": doubled(1), "more rows": doubled(3),
		`y cannot be "four"`: strings.Replace(doubled(2), ",4,", ",four,", 1), "no column y": strings.Replace(doubled(2), ",y,", ",z,", 1),
	} {
		w := newWorkshop(t)
		w.run(otherCases, sweep.Options{})
		w.write("out/results.csv", text)
		r, err := sweep.Open(w.path("out"), w.options(sweep.Options{}))
		w.must(err)
		if err := r.Rows(t.Context(), func(*studies.Frame) error { return nil }); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
