package main

import (
	"fmt"
	"io"
	"math"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"boltsweep/solvers/units"
	"boltsweep/sweep"
	"boltsweep/sweep/analysis"
)

func diffCommand() *cobra.Command {
	var written string
	cmd := &cobra.Command{
		Use:               "diff DIR DIR",
		Short:             "Compare two runs, case by case",
		Long:              "Diff pairs the cases of two result folders by their inputs. It exits with 1 if a result\nhas changed by more than the tolerance, or a case is added, lost or changed in status.",
		Example:           "  boltsweep diff results/my.previous results/my --tolerance 0.5%",
		Args:              takes(2, 2),
		ValidArgsFunction: completeFolders,
		RunE: func(cmd *cobra.Command, args []string) error {
			tolerance, err := units.ParseQuantity(written)
			if err != nil || !tolerance.Unit.Dimension().IsNumber() || tolerance.Number < 0 || math.IsInf(tolerance.Number, 0) {
				return usageError{fmt.Errorf("the tolerance %q is no share of a result; write it as 0.1%% or 0.001", written)}
			}
			var runs [2]*sweep.Results
			for i, dir := range args {
				if runs[i], err = sweep.Open(dir, sweep.Options{}); err != nil {
					return err
				}
			}
			d, err := analysis.Diff(cmd.Context(), runs[0], runs[1], tolerance.SI())
			if err != nil {
				return err
			}
			if err := printDifference(cmd.OutOrStdout(), d, tolerance); err != nil || d.Same() {
				return err
			}
			return exitStatus(exitFailed)
		},
	}
	cmd.Flags().StringVar(&written, "tolerance", "0.1%", "the relative change up to which a result is the same")
	return cmd
}

func printDifference(out io.Writer, d *analysis.Difference, tolerance units.Quantity) error {
	fmt.Fprintf(out, "%s in both runs: %d changed by more than %s %%, %d changed in status; %d added, %d lost\n",
		counted(d.Matched, "case"), d.Changed, units.FormatNumber(100*tolerance.SI(), 6), d.StatusChanged, d.Added, d.Lost)
	for _, note := range d.Notes {
		fmt.Fprintln(out, " ", note)
	}
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	for _, t := range d.Tables {
		fmt.Fprintf(table, "\n%s\n", t.Title)
		var headers []string
		for _, column := range t.Columns {
			headers = append(headers, column.Header())
		}
		fmt.Fprintln(table, "  "+strings.Join(headers, "\t"))
		for _, row := range t.Rows {
			var cells []string
			for _, cell := range row {
				cells = append(cells, brief(cell, 7))
			}
			fmt.Fprintln(table, "  "+strings.Join(cells, "\t"))
		}
	}
	return table.Flush()
}
