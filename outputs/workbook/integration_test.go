//go:build integration

package workbook

import (
	"encoding/json"
	"encoding/xml"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"boltsweep/outputs/internal/fixture"
)

// saved returns the path of a workbook with a figure of each kind.
func saved(t *testing.T) string {
	r, a := fixture.Run(t, fixture.Mixed)
	a.Figures = fixture.Figures()
	path := filepath.Join(t.TempDir(), "results.xlsx")
	if err := os.WriteFile(path, written(t, r, a, excelLimits), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

func output(t *testing.T, name string, args ...string) []byte {
	t.Helper()
	var complaints strings.Builder
	command := exec.CommandContext(t.Context(), name, args...)
	command.Stderr = &complaints
	out, err := command.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s", name, err, &complaints)
	}
	return out
}

func TestIntegrationOpenpyxl(t *testing.T) {
	python := fixture.Tool(t, []string{"python3", "/usr/bin/python3"}, "-c", "import openpyxl")
	const script = `
import json, sys, warnings, openpyxl
warnings.simplefilter("error", UserWarning)
book = openpyxl.load_workbook(sys.argv[1])
results, charts = book["Results"], book["Charts"]._charts
print(json.dumps({
    "Row": [f"{cell.data_type}:{cell.value}" for cell in results[2]][:7],
    "View": [results.freeze_panes, results.auto_filter.ref.replace("$", ""), results.print_title_rows.replace("$", "")],
    "Charts": [chart.tagname for chart in charts],
}))`
	type seen struct{ Row, View, Charts []string }
	var got seen
	if err := json.Unmarshal(output(t, python, "-c", script, saved(t)), &got); err != nil {
		t.Fatal(err)
	}
	want := seen{
		Row:    []string{"n:1", "s:=1+1", "n:9", "n:-10", "n:0.8333333333", "n:-90000", "s:ok"},
		View:   []string{"B2", "A1:H16", "1:1"},
		Charts: []string{"scatterChart", "lineChart", "barChart", "scatterChart", "barChart", "barChart"},
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

// word is a word on a page, as pdftotext finds it.
type word struct {
	Text  string  `xml:",chardata"`
	Left  float64 `xml:"xMin,attr"`
	Right float64 `xml:"xMax,attr"`
	Top   float64 `xml:"yMin,attr"`
}

func TestIntegrationLibreOffice(t *testing.T) {
	office, pdftotext := fixture.Tool(t, []string{"soffice", "libreoffice"}, "--version"), fixture.Tool(t, []string{"pdftotext"}, "-v")
	dir := t.TempDir()
	profile := url.URL{Scheme: "file", Path: filepath.ToSlash(filepath.Join(dir, "profile"))}
	output(t, office, "-env:UserInstallation="+profile.String(), "--headless", "--convert-to", "pdf", "--outdir", dir, saved(t))
	pdf := filepath.Join(dir, "results.pdf")

	var all, charts strings.Builder
	for page := range strings.SplitSeq(string(output(t, pdftotext, pdf, "-")), "\f") {
		if all.WriteString(page); strings.Contains(page, "results.xlsx: Charts") {
			charts.WriteString(page)
		}
	}
	if text := all.String(); strings.Contains(text, "###") || !strings.Contains(text, "=1+1") {
		t.Errorf("a column is too narrow, or a label was calculated:\n%s", text)
	}
	// Only a drawn chart puts its legend and its axes on these pages.
	for _, want := range []string{"Stiffness (MPa)", "gapped", "Capacity", "Gotthard", "20 to 30", "Limit", "Higher", "Sobol index"} {
		if !strings.Contains(charts.String(), want) {
			t.Errorf("no chart shows %q", want)
		}
	}
	var document struct {
		Words []word `xml:"body>doc>page>word"`
	}
	if err := xml.Unmarshal(output(t, pdftotext, "-bbox", pdf, "-"), &document); err != nil {
		t.Fatal(err)
	}
	if !hasEvenDecades(document.Words) {
		t.Error("no axis has 1, 10, 100, 1000 and 10000 evenly spaced along it")
	}
}

func hasEvenDecades(words []word) bool {
	centres := map[float64][]float64{} // by line
	for decade, value := 0, 1; decade < 5; decade, value = decade+1, value*10 {
		for _, w := range words {
			if w.Text == strconv.Itoa(value) && len(centres[w.Top]) == decade {
				centres[w.Top] = append(centres[w.Top], (w.Left+w.Right)/2)
			}
		}
	}
	for _, line := range centres {
		var gaps []float64
		for i := 1; i < len(line); i++ {
			gaps = append(gaps, line[i]-line[i-1])
		}
		if len(gaps) == 4 && slices.Min(gaps) > 0.95*slices.Max(gaps) {
			return true
		}
	}
	return false
}
