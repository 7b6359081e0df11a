package main

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"boltsweep/studies"
	"boltsweep/sweep"
)

// describeSampling says how much a sampled study solves.
func describeSampling(study *studies.Study) string {
	r := study.Random
	text := fmt.Sprintf("%s (%s)", counted(r.Samples, "sample"), r.Method)
	if points := study.Points(); points > 1 {
		text += fmt.Sprintf(" at each of %d grid points, %d in all", points, points*r.Samples)
	}
	if len(r.Sensitivity) > 0 {
		text += fmt.Sprintf("; the Sobol indices take at least %d more solutions a sample", len(r.Variables)+1)
	}
	return text
}

// printReliability shows the failure probabilities, if there are few.
func printReliability(out io.Writer, r *sweep.Results) error {
	study := r.Study
	if study.Random == nil || study.Points()*int64(len(study.Random.Limits)) > mostAnswersShown {
		return nil
	}
	return r.Reliability(func(row sweep.Reliability) error {
		if math.IsNaN(row.Probability) {
			return nil // a notice gives the reason
		}
		about := []string{study.DescribePoint(row.Point)}
		if study.Find != nil {
			found := &study.Variables[study.Find.Slot]
			about = append(about, found.Name+" = "+found.Format(row.Found))
		}
		where := strings.Join(slices.DeleteFunc(about, func(part string) bool { return part == "" }), ", ")
		if where != "" {
			where = " at " + where
		}
		fmt.Fprintf(out, "  %s%s: %s (%s)\n", row.Limit, where, describeProbability(row), row.Method)
		return nil
	})
}

func describeProbability(row sweep.Reliability) string {
	switch {
	case math.IsNaN(row.High):
		return fmt.Sprintf("probability %.3g, index %.3f", row.Probability, row.Index)
	case row.Probability == 0:
		return fmt.Sprintf("probability below %.3g, index above %.3f", row.High, row.Index)
	case row.Probability == 1:
		return fmt.Sprintf("probability above %.10g, index below %.3f", row.Low, row.Index)
	}
	return fmt.Sprintf("probability %.3g [%.3g, %.3g], index %.3f", row.Probability, row.Low, row.High, row.Index)
}
