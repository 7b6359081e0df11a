package main

import (
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"boltsweep/solvers"
	"boltsweep/solvers/catalog"
	"boltsweep/studies"
)

func solversCommand() *cobra.Command {
	var markdown bool
	cmd := &cobra.Command{
		Use:   "solvers [NAME]",
		Short: "List the solvers, or show one's parameters and outputs",
		Example: `  boltsweep solvers
  boltsweep solvers passive-bolts`,
		Args:              takes(0, 1),
		ValidArgsFunction: completeSolvers,
		RunE: func(cmd *cobra.Command, args []string) error {
			out, chosen := cmd.OutOrStdout(), catalog.All()
			if len(args) == 1 && (args[0] == "none" || args[0] == "command") {
				return printSolverList(out, nil)
			}
			if len(args) == 1 {
				solver, err := studies.FindSolver(args[0])
				if err != nil {
					return usageError{err}
				}
				chosen = []*solvers.Solver{solver}
			}
			switch {
			case markdown:
				printMarkdownReference(out, chosen)
				return nil
			case len(args) == 0:
				return printSolverList(out, chosen)
			}
			return printReference(out, chosen[0])
		},
	}
	cmd.Flags().BoolVar(&markdown, "markdown", false, "print the reference as Markdown")
	return cmd
}

func printSolverList(out io.Writer, all []*solvers.Solver) error {
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	for _, solver := range all {
		fmt.Fprintf(table, "%s\t%s\n", solver.Name, solver.Summary)
	}
	fmt.Fprintln(table, "none\tNo solver: all names are free, and the study's measures are the model")
	fmt.Fprintln(table, "command\tYour own program, started for each case as the study's `command` says")
	return table.Flush()
}

// referenceTable is one part of a solver's reference, heading row first.
type referenceTable struct {
	title string
	rows  [][]string
}

func reference(solver *solvers.Solver) []referenceTable {
	parameters := referenceTable{"Parameters", [][]string{{"Name", "Unit", "Default", "Range", "Meaning"}}}
	for _, p := range solver.Parameters {
		fallback, allowed := "", p.Range.Describe(p.DisplayUnit())
		switch {
		case p.Words != nil:
			fallback, allowed = p.Words[0], strings.Join(p.Words, ", ")
		case p.Required:
			fallback = "required"
		case p.Default.Given:
			fallback = p.DisplayUnit().Format(p.Default.Value)
		}
		parameters.rows = append(parameters.rows, []string{p.Name, p.Unit, fallback, allowed, p.Meaning})
	}
	outputs := referenceTable{"Outputs", [][]string{{"Name", "Unit", "Meaning"}}}
	for _, o := range solver.Outputs {
		meaning := o.Meaning
		if o.Words != nil {
			meaning += " (" + strings.Join(o.Words, ", ") + ")"
		}
		if o.Needs != nil {
			meaning += "; with " + strings.Join(o.Needs, " or ")
		}
		outputs.rows = append(outputs.rows, []string{o.Name, o.Unit, meaning})
	}
	tables := []referenceTable{parameters, outputs}
	for _, profile := range solver.Profiles {
		t := referenceTable{fmt.Sprintf("Profile %q. %s", profile.Name, profile.Meaning), [][]string{{"Column", "Unit", "Meaning"}}}
		for _, q := range profile.Columns {
			t.rows = append(t.rows, []string{q.Name, q.Unit, q.Meaning})
		}
		tables = append(tables, t)
	}
	return tables
}

func printReference(out io.Writer, solver *solvers.Solver) error {
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	fmt.Fprintf(table, "%s, version %s\n%s\nSource: %s\n", solver.Name, solver.Version, solver.Summary, solver.Source)
	for _, t := range reference(solver) {
		fmt.Fprintf(table, "\n%s\n", t.title)
		for _, row := range t.rows {
			fmt.Fprintln(table, "  "+strings.Join(row, "\t"))
		}
	}
	return table.Flush()
}

var markdownEscaper = strings.NewReplacer("|", `\|`, "*", `\*`, "<", "&lt;")

func printMarkdownReference(out io.Writer, all []*solvers.Solver) {
	fmt.Fprint(out, "# Solver reference\n\nGenerated from the solvers' declarations by `make docs`; `boltsweep solvers NAME` prints the same.\n",
		"A unit is that of the result column; a study may use any unit of the same dimension.\n")
	for _, solver := range all {
		fmt.Fprintf(out, "\n## %s\n\n%s. Version %s; [assumptions and equations](models/%[1]s.md).\n\nSource: %[4]s\n", solver.Name, solver.Summary, solver.Version, solver.Source)
		for _, t := range reference(solver) {
			fmt.Fprintf(out, "\n%s:\n\n| %s |\n|%s\n", markdownEscaper.Replace(t.title), strings.Join(t.rows[0], " | "), strings.Repeat("---|", len(t.rows[0])))
			for _, row := range t.rows[1:] {
				fmt.Fprintf(out, "| `%s` |", row[0])
				for _, cell := range row[1:] {
					fmt.Fprintf(out, " %s |", markdownEscaper.Replace(cell))
				}
				fmt.Fprintln(out)
			}
		}
	}
}
