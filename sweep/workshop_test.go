package sweep_test

import (
	"context"
	"errors"
	"math"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/google/go-cmp/cmp"

	"boltsweep/solvers"
	"boltsweep/studies"
	"boltsweep/sweep"
)

// workshop is a folder in which a test runs studies into "out". Its solvers,
// quick and slow, both give y = 2·x, and count the cases that they solve.
type workshop struct {
	*testing.T
	dir     string
	version string
	solved  atomic.Int64
	answer  func(c *solvers.Case, x float64) (float64, error) // in place of 2·x
}

func newWorkshop(t *testing.T) *workshop { return &workshop{T: t, dir: t.TempDir(), version: "1"} }

func (w *workshop) solvers() (both []*solvers.Solver) {
	for _, name := range []string{"quick", "slow"} {
		both = append(both, solvers.Define(solvers.Info{Name: name, Version: w.version, Slow: name == "slow"}, func(d *solvers.Declaration, x, y *float64) func(*solvers.Case) error {
			d.Required(x, solvers.Quantity{Name: "x"}, solvers.AtLeast(0))
			d.Output(y, solvers.Output{Quantity: solvers.Quantity{Name: "y"}})
			line := d.Profile("line", "", solvers.Quantity{Name: "along", Unit: "m"}, solvers.Quantity{Name: "rise", Unit: "mm"})
			return func(c *solvers.Case) (err error) {
				w.solved.Add(1)
				if *y = 2 * *x; w.answer != nil {
					*y, err = w.answer(c, *x)
				}
				line.Add(0, math.NaN())
				line.Add(1, *y)
				return err
			}
		}).Solver())
	}
	return both
}

func (w *workshop) must(err error) {
	w.Helper()
	if err != nil {
		w.Fatal(err)
	}
}

func (w *workshop) path(name string) string { return filepath.Join(w.dir, name) }

func (w *workshop) write(name, text string) {
	w.Helper()
	w.must(os.MkdirAll(filepath.Dir(w.path(name)), 0o700))
	w.must(os.WriteFile(w.path(name), []byte(text), 0o600))
}

func (w *workshop) read(name string) string {
	w.Helper()
	data, err := os.ReadFile(w.path(name))
	w.must(err)
	return string(data)
}

func (w *workshop) study(source string, set ...string) *studies.Study {
	w.Helper()
	study, err := studies.Parse(w.path("s.yaml"), []byte(source), studies.Options{Set: set, Solvers: w.solvers()})
	w.must(err)
	return study
}

func (w *workshop) options(o sweep.Options) sweep.Options {
	if o.Dir == "" {
		o.Dir = "out"
	}
	o.Dir, o.Solvers = w.path(o.Dir), w.solvers()
	return o
}

func (w *workshop) try(source string, o sweep.Options) error {
	w.Helper()
	_, err := sweep.Run(w.Context(), w.study(source), w.options(o))
	return err
}

// run runs a study that must finish, and returns how many cases it solved.
func (w *workshop) run(source string, o sweep.Options) int64 {
	w.Helper()
	w.solved.Store(0)
	w.must(w.try(source, o))
	return w.solved.Load()
}

// interrupt runs a study with one worker, and cancels it in the case x = at.
func (w *workshop) interrupt(source string, at float64, o sweep.Options) {
	w.Helper()
	ctx, cancel := context.WithCancel(w.Context())
	defer cancel()
	w.answer = func(_ *solvers.Case, x float64) (float64, error) {
		if x == at {
			cancel()
		}
		return 2 * x, nil
	}
	o.Workers = 1
	if _, err := sweep.Run(ctx, w.study(source), w.options(o)); !errors.Is(err, context.Canceled) {
		w.Fatalf("the run was not interrupted: %v", err)
	}
	w.answer = nil
}

func (w *workshop) expect(name, want string) {
	w.Helper()
	if diff := cmp.Diff(want, w.read(name)); diff != "" {
		w.Errorf("%s (-want +got):\n%.2000s", name, diff)
	}
}

func (w *workshop) expectRefusal(err error, reasons ...string) {
	w.Helper()
	refusal, ok := errors.AsType[*sweep.RefusedError](err)
	for _, reason := range reasons {
		if !ok || !strings.Contains(refusal.Reason, reason) {
			w.Fatalf("got %v, want a refusal with %q", err, reason)
		}
	}
}

// column returns the cells under a header of out/results.csv, up to any quote.
func (w *workshop) column(header string) (cells []string) {
	position := -1
	for line := range strings.Lines(w.read("out/results.csv")) {
		for i, cell := range strings.Split(strings.TrimSpace(line), ",") {
			if i == position {
				cells = append(cells, cell)
			} else if position < 0 && cell == header {
				position = i
			}
		}
	}
	return cells
}
