//go:build unix

package main

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// workplace is a folder in which a test starts boltsweep as a process of its own.
type workplace struct {
	*testing.T
	dir string
}

func (w workplace) must(err error) {
	w.Helper()
	if err != nil {
		w.Fatal(err)
	}
}

func (w workplace) path(name string) string { return filepath.Join(w.dir, name) }

func (w workplace) write(name, text string) {
	w.Helper()
	w.must(os.WriteFile(w.path(name), []byte(text), 0o600))
}

func (w workplace) command(program string, arguments ...string) *exec.Cmd {
	cmd := exec.CommandContext(w.Context(), program, arguments...)
	cmd.Dir = w.dir
	return cmd
}

// expectSameResults compares every table of two result folders, and the files of their cases.
func (w workplace) expectSameResults(want, got string) {
	w.Helper()
	digests := func(dir string) map[string]string {
		sums := map[string]string{}
		w.must(fs.WalkDir(os.DirFS(w.path(dir)), ".", func(name string, entry fs.DirEntry, err error) error {
			if err != nil || entry.IsDir() || !strings.HasSuffix(name, ".csv") && !strings.HasPrefix(name, "cases/") {
				return err
			}
			data, err := os.ReadFile(filepath.Join(w.path(dir), name))
			sums[name] = fmt.Sprintf("%d bytes, %x", len(data), sha256.Sum256(data))
			return err
		}))
		if sums["results.csv"] == "" {
			w.must(errors.New(dir + " has no results"))
		}
		return sums
	}
	if diff := cmp.Diff(digests(want), digests(got)); diff != "" {
		w.Errorf("%s differs from %s:\n%s", got, want, diff)
	}
}
