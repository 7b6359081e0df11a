package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"boltsweep/studies"
	"boltsweep/sweep"
)

// The exit statuses.
const (
	exitFailed      = 1 // a comparison failed, or input or output did
	exitRefused     = 2 // a bad study or usage; nothing was written
	exitUnsolved    = 3 // all was written, but some cases are invalid or failed
	exitInterrupted = 130
)

// exitStatus ends a command that has already said what there is to say.
type exitStatus int

func (s exitStatus) Error() string { return fmt.Sprintf("exit status %d", int(s)) }

// usageError is a fault in the command line.
type usageError struct{ error }

// explain prints what ended a command, and returns its exit status.
func explain(cmd *cobra.Command, err error) int {
	stderr := cmd.ErrOrStderr()
	if status, ok := errors.AsType[exitStatus](err); ok || err == nil {
		return int(status)
	}
	if errors.Is(err, context.Canceled) {
		fmt.Fprintln(stderr, "boltsweep: interrupted; finished work is kept, and the same command goes on from there")
		return exitInterrupted
	}
	if faults, ok := errors.AsType[studies.Faults](err); ok {
		fmt.Fprintln(stderr, faults)
		return exitRefused
	}
	fmt.Fprintln(stderr, "boltsweep:", err)
	if _, ok := errors.AsType[usageError](err); ok {
		fmt.Fprintf(stderr, "See `%s --help`.\n", cmd.CommandPath())
		return exitRefused
	}
	if _, ok := errors.AsType[*sweep.RefusedError](err); ok {
		return exitRefused
	}
	return exitFailed
}

// verdictOf returns the exit status of a finished run.
func verdictOf(manifest sweep.Manifest) error {
	switch {
	case manifest.Verdicts.Failed > 0:
		return exitStatus(exitFailed)
	case manifest.Counts.Unsolved() > 0:
		return exitStatus(exitUnsolved)
	}
	return nil
}
