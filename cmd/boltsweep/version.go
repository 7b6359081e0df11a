package main

import (
	"fmt"
	"runtime"

	"github.com/spf13/cobra"

	"boltsweep/solvers/catalog"
	"boltsweep/studies"
	"boltsweep/sweep"
)

func versionCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "version",
		Short:   "Print the versions of the program, its file formats and its solvers",
		Example: "  boltsweep version",
		Args:    takes(0, 0),
		Run: func(cmd *cobra.Command, _ []string) {
			out := cmd.OutOrStdout()
			fmt.Fprintf(out, "boltsweep %s (%s, %s/%s)\n", sweep.Version(), runtime.Version(), runtime.GOOS, runtime.GOARCH)
			fmt.Fprintf(out, "study format %d, result format %d\n", studies.FormatVersion, sweep.FormatVersion)
			for _, solver := range catalog.All() {
				fmt.Fprintf(out, "solver %s %s\n", solver.Name, solver.Version)
			}
		},
	}
}
