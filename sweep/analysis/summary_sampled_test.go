package analysis

import (
	"fmt"
	"strings"
	"testing"
)

const sampledSummaries = `
grid: {k: [1, 2, 3], m [mm]: [10, 20]}
measures:
  y [mm]: m * sqrt(u + k)
random:
  samples: 4000
  keep: %d
  variables: {u: {distribution: uniform, min: -1.5, max: 1}}
summaries:
  s: `

func summariseSamples(t *testing.T, summary string, keep int) (table Table, notices string) {
	t.Helper()
	r := runFormulas(t, fmt.Sprintf(sampledSummaries, keep)+summary, "")
	a, err := Analyse(t.Context(), r, Parts{})
	if err != nil {
		t.Fatal(err)
	}
	return a.Summaries[0], strings.Join(r.Manifest().Notices, "\n")
}

func TestSummariesUseEverySampleHoweverFewAreKept(t *testing.T) {
	for _, summary := range []string{
		"{rows: [k], value: y, statistic: [count, mean, sd, min, max, sum]}",
		"{rows: [k], columns: [m], value: y, statistic: sd, where: k < 3}",
		"{value: y}",
	} {
		whole, _ := summariseSamples(t, summary, 4000)
		few, notices := summariseSamples(t, summary, 2)
		if got, want := rowsOf(few), rowsOf(whole); got != want || strings.Contains(notices, "summary") {
			t.Errorf("%s\ngot  %s\nwant %s\n%s", summary, got, want, notices)
		}
	}
}

// The median of u is −0.25, so that of y is 20·√2.75 = 33.166 mm.
func TestAPercentileOfOneGridPointUsesEverySample(t *testing.T) {
	table, _ := summariseSamples(t, "{value: y, statistic: median, where: k == 3 and m == 20 mm}", 0)
	if got := table.Rows[0][0].Number; got < 32.7 || got > 33.7 {
		t.Errorf("the median is %v", got)
	}
}

func TestASummaryOfKeptSamplesSaysSo(t *testing.T) {
	for _, summary := range []string{
		"{value: y, statistic: [count, p95], where: k == 3}",
		"{value: y, statistic: count, where: k == 3 and u > -2}",
	} {
		table, notices := summariseSamples(t, summary, 5)
		if got := rowsOf(table, "y_count"); got != "10" || !strings.Contains(notices, "The summary s rests on the 5 samples kept") {
			t.Errorf("%s counts %s, with the notices %q", summary, got, notices)
		}
	}
}
