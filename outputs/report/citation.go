package report

import (
	"slices"
	"strings"

	"boltsweep/sweep"
)

// citation is a work that the results rest on.
type citation struct {
	Text string
	DOI  string // if the text ends in one
}

func citations(r *sweep.Results) []citation {
	m := r.Manifest()
	var all []citation
	for _, solver := range m.Solvers {
		c := citation{Text: solver.Source}
		if text, doi, found := strings.Cut(solver.Source, "doi:"); found && !strings.Contains(doi, " ") {
			c = citation{text, doi}
		}
		if solver.Source != "" && !slices.Contains(all, c) {
			all = append(all, c)
		}
	}
	return append(all, citation{Text: m.Program + " " + m.ProgramVersion})
}
