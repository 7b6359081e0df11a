//go:build unix

package main

import (
	"os"
	"strings"
	"testing"
	"time"
)

func TestCtrlCEndsARunWithItsOwnStatus(t *testing.T) {
	w := workplace{t, t.TempDir()}
	w.write("long.yaml", "solver: none\ngrid: {a: {from: 1, to: 2, count: 1e9}}\nfind: {x: {between: [0, 2], where: x * x >= a}}")
	var printed strings.Builder
	cmd := w.command("boltsweep", "run", "long.yaml", "-o", "out")
	cmd.Stderr = &printed
	w.must(cmd.Start())
	for range 6000 {
		if _, err := os.Stat(w.path("out/study.yaml")); err == nil {
			break
		}
		time.Sleep(10 * time.Millisecond)
	}
	w.must(cmd.Process.Signal(os.Interrupt))
	if err := cmd.Wait(); cmd.ProcessState.ExitCode() != exitInterrupted || !strings.Contains(printed.String(), "finished work is kept") {
		t.Errorf("%v: %s", err, &printed)
	}
}
