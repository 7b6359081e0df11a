package main

import (
	"fmt"
	"time"

	"boltsweep/solvers"
	"boltsweep/solvers/units"
	"boltsweep/studies"
	"boltsweep/sweep"
	"boltsweep/sweep/analysis"
)

func caseNoun(study *studies.Study) string {
	if study.Random != nil {
		return "sample"
	}
	return "case"
}

func counted(n int64, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}

func describeCounts(c sweep.Counts, noun string) string {
	text := fmt.Sprintf("%s: %d ok", counted(c.Cases, noun), c.OK)
	for status, count := range []int64{solvers.StatusWarning: c.Warning, solvers.StatusInvalid: c.Invalid, solvers.StatusFailed: c.Failed} {
		if count > 0 {
			text += fmt.Sprintf(", %d %v", count, solvers.Status(status))
		}
	}
	if c.LeftOut > 0 {
		text += fmt.Sprintf("; %d more left out by `where`", c.LeftOut)
	}
	return text
}

func shortDuration(d time.Duration) string {
	switch {
	case d < 10*time.Second:
		return fmt.Sprintf("%.2f s", d.Seconds())
	case d < 2*time.Minute:
		return fmt.Sprintf("%.0f s", d.Seconds())
	case d < 2*time.Hour:
		return fmt.Sprintf("%.0f min", d.Minutes())
	}
	return fmt.Sprintf("%.1f h", d.Hours())
}

// brief prints a computed number to fewer digits, and any other cell whole.
func brief(cell analysis.Cell, digits int) string {
	if cell.Digits == units.OutputDigits {
		cell.Digits = digits
	}
	return cell.String()
}
