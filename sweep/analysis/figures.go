package analysis

import (
	"context"
	"fmt"
	"strings"

	"boltsweep/sweep"
	"boltsweep/sweep/analysis/figure"
	"boltsweep/sweep/analysis/internal/plotting"
)

// figures makes the study's charts, and puts those of its samples after them.
func figures(ctx context.Context, r *sweep.Results, comparison *Comparison, sampled []*figure.Figure) ([]*figure.Figure, error) {
	all, err := plotting.Figures(ctx, r, referencePoints(comparison))
	if err != nil {
		return nil, err
	}
	all = append(all, sampled...)
	taken := map[string]bool{}
	for _, f := range all {
		for n, name := 2, f.Name; taken[strings.ToLower(f.Name)]; n++ {
			f.Name = fmt.Sprintf("%s-%d", name, n)
		}
		taken[strings.ToLower(f.Name)] = true
	}
	return all, nil
}

func referencePoints(comparison *Comparison) []plotting.Reference {
	if comparison == nil {
		return nil
	}
	var points []plotting.Reference
	for _, r := range comparison.References {
		point := plotting.Reference{Name: r.Source, Slot: r.Slot, Expected: r.Expected, Case: r.Case}
		if r.IsCheck {
			point.Name = "Own check, not published"
		}
		points = append(points, point)
	}
	return points
}
