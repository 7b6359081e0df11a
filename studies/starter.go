package studies

import (
	"bytes"
	"fmt"
	"slices"

	"boltsweep/solvers"
	"boltsweep/solvers/catalog"
	"boltsweep/studies/internal/suggest"
)

// commandExample is the bundled study that starts a user of `solver: command`.
var commandExample = Bundled{Name: "settlement", dir: "examples/command"}

const starterOpening = "# The values are examples: put in your own. `boltsweep check FILE` finds faults,\n# and `boltsweep run FILE` solves the cases.\n"

// Starter returns a commented study to start from, and the files that it
// reads: a bundled study, or a small one for the solver of that name.
func Starter(name string) (source []byte, files []File, err error) {
	bundled, isBundled := findBundled(name)
	if name == commandSolver {
		bundled, isBundled = commandExample, true
	}
	if isBundled {
		study, err := bundled.Load(Options{})
		if err != nil {
			return nil, nil, err
		}
		return study.Source, study.Files, nil
	}
	solver, err := FindSolver(name)
	if err != nil && name != noSolver {
		names := []string{noSolver, commandSolver}
		for _, solver := range catalog.All() {
			names = append(names, solver.Name)
		}
		return nil, nil, fmt.Errorf("there is no solver or bundled study %q; %s", name, suggest.Mend(name, slices.Concat(names, bundledNames())))
	}
	source, err = bundledFiles.ReadFile("starters/" + name + ".yaml")
	if err != nil {
		source = skeleton(solver)
	}
	return annotate(source, solver), nil, nil
}

// skeleton is the starter of a solver that has no file in the starters folder.
func skeleton(solver *solvers.Solver) []byte {
	source := fmt.Appendf(nil, "solver: %s\nfixed: # fill these in, and move those to sweep under `grid:` as lists\n", solver.Name)
	for _, parameter := range solver.Parameters {
		if parameter.Required {
			source = fmt.Appendf(source, "  %s: # %s\n", parameter.DisplayUnit().Header(parameter.Name), parameter.Meaning)
		}
	}
	return source
}

// annotate adds, as comments, what else the solver takes and gives.
func annotate(source []byte, solver *solvers.Solver) []byte {
	out := append([]byte(starterOpening), source...)
	if solver == nil {
		return out
	}
	out = fmt.Appendf(out, "\n# Other parameters (`boltsweep solvers %s` gives their defaults and ranges):\n", solver.Name)
	for _, p := range solver.Parameters {
		if !bytes.Contains(source, []byte("\n  "+p.Name+":")) && !bytes.Contains(source, []byte("\n  "+p.Name+" [")) {
			out = fmt.Appendf(out, "#   %-34s %s\n", p.DisplayUnit().Header(p.Name), p.Meaning)
		}
	}
	out = append(out, "#\n# Outputs:\n"...)
	for _, o := range solver.Outputs {
		out = fmt.Appendf(out, "#   %-34s %s\n", o.DisplayUnit().Header(o.Name), o.Meaning)
	}
	return out
}
