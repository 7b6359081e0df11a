package main

import (
	"fmt"

	"github.com/spf13/cobra"
)

func checkCommand() *cobra.Command {
	var flags studyFlags
	cmd := &cobra.Command{
		Use:     "check STUDY",
		Short:   "Report every fault in a study, and count its cases, without running",
		Example: "  boltsweep check my.yaml",
		Args:    takes(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			study, err := flags.load(cmd, args[0])
			if err != nil {
				return err
			}
			text := counted(study.Points(), "case")
			if study.Random != nil {
				text = describeSampling(study)
			}
			if study.LeftOut() > 0 {
				text += fmt.Sprintf("; %d more left out by `where`", study.LeftOut())
			}
			fmt.Fprintf(cmd.OutOrStdout(), "%s: no faults; %s\n", args[0], text)
			return nil
		},
	}
	flags.register(cmd)
	return cmd
}
