package main

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"boltsweep/solvers/catalog"
	"boltsweep/studies"
)

func completeStudies(_ *cobra.Command, _ []string, typed string) ([]string, cobra.ShellCompDirective) {
	var names []string
	for _, bundled := range studies.BundledStudies() {
		if strings.HasPrefix(bundled.Name, typed) {
			names = append(names, bundled.Name)
		}
	}
	return names, cobra.ShellCompDirectiveDefault
}

func completeSolvers(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
	var names []string
	for _, solver := range catalog.All() {
		names = append(names, cobra.CompletionWithDesc(solver.Name, solver.Summary))
	}
	return names, cobra.ShellCompDirectiveNoFileComp
}

func completeFolders(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
	return nil, cobra.ShellCompDirectiveFilterDirs
}

func completeSolve(cmd *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
	if len(args) == 0 {
		return completeSolvers(cmd, args, typed)
	}
	var names []string
	if solver, err := studies.FindSolver(args[0]); err == nil {
		for _, parameter := range solver.Parameters {
			if !slices.ContainsFunc(args, func(arg string) bool { return strings.HasPrefix(arg, parameter.Name+"=") }) {
				names = append(names, cobra.CompletionWithDesc(parameter.Name+"=", parameter.Meaning))
			}
		}
	}
	return names, cobra.ShellCompDirectiveNoSpace | cobra.ShellCompDirectiveNoFileComp
}
