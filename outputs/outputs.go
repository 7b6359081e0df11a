// Package outputs writes a solved run's summaries, workbook, charts and report.
package outputs

import (
	"context"
	"fmt"
	"io"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"boltsweep/outputs/chart"
	"boltsweep/sweep"
	"boltsweep/sweep/analysis"
)

// The formats. The CSV files are the record from which all else can be made
// again, so they are written whatever is asked for.
const (
	CSV      = "csv"
	Workbook = "xlsx"
	Report   = "html"
	Charts   = "charts"
)

// Formats returns every format.
func Formats() []string { return []string{CSV, Workbook, Report, Charts} }

// CheckFormats returns an error if one of the names is no format.
func CheckFormats(formats []string) error {
	for _, format := range formats {
		if !slices.Contains(Formats(), format) {
			return fmt.Errorf("there is no format %q; choose from %s", format, strings.Join(Formats(), ", "))
		}
	}
	return nil
}

// Write analyses a run and adds its files, in the formats of its options, or in
// all if they name none. It is made to be [sweep.Options].Write.
func Write(ctx context.Context, r *sweep.Results) error {
	formats := r.Manifest().Formats
	if err := CheckFormats(formats); err != nil {
		return err
	}
	wants := func(format string) bool { return len(formats) == 0 || slices.Contains(formats, format) }
	pages := wants(Workbook) || wants(Report)
	a, err := analysis.Analyse(ctx, r, analysis.Parts{Overview: pages, Figures: pages || wants(Charts)})
	if err != nil {
		return err
	}
	if err := writeTables(r, a); err != nil {
		return err
	}
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0) + 1)
	if wants(Workbook) {
		group.Go(func() error { return writeWorkbook(ctx, r, a) })
	}
	if wants(Report) {
		group.Go(func() error { return writeReport(r, a) })
	}
	if wants(Charts) {
		drawCharts(ctx, group, r, a)
	}
	if err := group.Wait(); err != nil {
		return err
	}
	return r.RemoveStale(func(name string) bool {
		return name == comparisonName || strings.HasPrefix(name, summariesFolder) || wants(Charts) && strings.HasPrefix(name, chartsFolder)
	})
}

const chartsFolder = "charts/"

func drawCharts(ctx context.Context, group *errgroup.Group, r *sweep.Results, a *analysis.Analysis) {
	for _, format := range []chart.Format{chart.PNG, chart.PDF, chart.SVG} {
		for _, figure := range a.Figures {
			group.Go(func() error {
				if err := ctx.Err(); err != nil {
					return err
				}
				picture, err := chart.Render(figure, format)
				if err != nil {
					return fmt.Errorf("cannot draw the chart %s: %w", figure.Name, err)
				}
				return r.WriteFile(chartsFolder+figure.Name+"."+string(format), func(w io.Writer) error {
					_, err := w.Write(picture)
					return err
				})
			})
		}
	}
}
