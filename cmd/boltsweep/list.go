package main

import (
	"fmt"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"boltsweep/studies"
)

func listCommand() *cobra.Command {
	var quick bool
	cmd := &cobra.Command{
		Use:     "list",
		Short:   "List the bundled studies",
		Example: "  boltsweep list",
		Args:    takes(0, 0),
		RunE: func(cmd *cobra.Command, _ []string) error {
			table := tabwriter.NewWriter(cmd.OutOrStdout(), 0, 0, 2, ' ', 0)
			fmt.Fprintln(table, "STUDY\tKIND\tCASES\tTITLE")
			for _, bundled := range studies.BundledStudies() {
				if quick && bundled.Slow {
					continue
				}
				study, err := bundled.Load(studies.Options{})
				if err != nil {
					return err
				}
				fmt.Fprintf(table, "%s\t%s\t%d\t%s\n", bundled.Name, kindOf(bundled, study), study.Points(), study.Title)
			}
			return table.Flush()
		},
	}
	cmd.Flags().BoolVar(&quick, "quick", false, "leave out the slow studies")
	return cmd
}

func kindOf(bundled studies.Bundled, study *studies.Study) string {
	kind := []string{"example"}
	if bundled.Published {
		kind[0] = "published"
	}
	if bundled.Slow {
		kind = append(kind, "slow")
	}
	if study.Random != nil {
		kind = append(kind, "sampled")
	}
	return strings.Join(kind, ", ")
}
