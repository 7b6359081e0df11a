package analysis

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"boltsweep/sweep"
)

// parabolas gives y = 1, 4 and 9 mm for k = 1, and twice that for k = 2.
const parabolas = `fixed: {f: 1}
grid:
  k: [1, 2]
  x [m]: [3, 1, 2]
derived: {square: x^2}
measures:
  y [mm]: f * k * square / 1 km
  hump: abs(x / 1 m - 2)
  size: 'y > 5 mm ? "large" : "small"'
`

func expectChecks(t *testing.T, comparison, data, want string, columns ...string) {
	t.Helper()
	checks := analyseFormulas(t, parabolas+"compare: [{source: s, "+comparison+"}]", data).Comparison.Checks
	if got := rowsOf(checks, columns...); got != want {
		t.Errorf("%s %q\ngot  %s\nwant %s", comparison, data, got, want)
	}
}

func TestPointsAreJudgedByTheirTolerance(t *testing.T) {
	point := func(y string) string { return "points: [{k: 2, x: 2000 mm, y: " + y + "}]" }
	pinned := func(y string) string { return ", deviation: {reason: misprint, computed: " + y + "}" }
	for comparison, want := range map[string]string{
		point("0.8 cm"):                                                     "8,8,0,0.1,pass",
		point("10 mm") + ", tolerance: 20 %":                                "10,8,-20,20,pass",
		point("10 mm") + ", tolerance: 19.9 %":                              "10,8,-20,19.9,fail",
		point("7.5 mm") + ", tolerance: 0.05 cm":                            "7.5,8,0.5,0.5,pass",
		point("7.4 mm") + ", tolerance: [1 %, 0.5 mm]":                      "7.4,8,0.6,0.5,fail",
		point("0") + ", tolerance: 500 %":                                   "0,8,8,0,fail",
		point("10 mm") + pinned("8.00 mm"):                                  "10,8,-20,0.1,known deviation",
		point("8 mm") + pinned("8.00 mm"):                                   "8,8,0,0.1,known deviation",
		point("10 mm" + pinned("8.02 mm")):                                  "10,8,-20,0.1,fail",
		point("10 mm"+pinned("9 mm")) + ", tolerance: 50 %":                 "10,8,-20,50,fail",
		"where: k == 1, points: [{square: 9 m2, y [cm]: 0.9, size: small}]": "9,9,0,0.1,pass | small,large,,,fail",
	} {
		expectChecks(t, comparison, "", want, "expected", "computed", "error", "tolerance", "verdict")
	}
	expectChecks(t, "points: data.csv", "Table 3\nK;X (cm);Y (mm);remark\n1;100;1,0;a\n2;300;18,5;b\n", "1,1,pass | 18.5,18,fail", "expected", "computed", "verdict")
}

func TestCurvesAreSolvedAtTheirOwnX(t *testing.T) {
	const axes, both = "file: data.csv, x: 'x [m]', y: 'y [mm]'", "2.25,2.25 | 12,12.25 | 0.5,0.5"
	for data, want := range map[string]string{
		"1.5, 2.25\n3.5, 12\n": "", "1,5; 2,25\r\n3,5; 12\r\n": "", "1.5\t2.25\n3.5\t12": "", "1.5 2.25\n3.5 12": "", "x,y\n1.5,2.25\n3.5,1.2e1\n": "",
		"thin,,thick,\nX,Y,X,Y\n1.5,2.25,0.5,0.5\n3.5,12,,\n": both,
		"thick,,thin,\nX,Y,X,Y\n0.5,0.5,1.5,2.25\n,,3.5,12\n": both,
	} {
		if want == "" {
			expectChecks(t, "where: k == 1, curve: {"+axes+"}", data, "2.25,2.25 | 12,12.25", "expected", "computed")
		} else {
			expectChecks(t, "curve: {"+axes+", series: {thin: {k: 1}, thick: {k: 2}}}", data, want, "expected", "computed")
		}
	}
	expectChecks(t, "curve: {"+axes+", series: {other: {k: 2, f: 10}}}", "1.5,45\n", "45,pass", "computed", "verdict")
	expectChecks(t, "curve: {file: data.csv, x: f, y: 'y [m]', series: {s: {k: 1, x: 2 m}}}", "2.5,0.01\n", "10,pass", "computed", "verdict")
}

func TestTrendsAndConditionsMustHoldEverywhere(t *testing.T) {
	for comparison, want := range map[string]string{
		"trend: {of: y, along: x, is: increasing}":                            "holds in 2 of 2 lines of cases,pass",
		"trend: {of: y, along: square, is: decreasing}":                       "holds in 0 of 2 lines of cases,fail",
		"trend: {of: y, along: k, is: increasing}":                            "holds in 3 of 3 lines of cases,pass",
		"trend: {of: hump, along: k, is: constant}":                           "holds in 3 of 3 lines of cases,pass",
		"trend: {of: hump, along: k, is: increasing}":                         "holds in 0 of 3 lines of cases,fail",
		"trend: {of: hump, along: x, is: constant}":                           "holds in 0 of 2 lines of cases,fail",
		"trend: {of: hump, along: x, is: decreasing}, where: x < 3 m":         "holds in 2 of 2 lines of cases,pass",
		"trend: {of: y, along: k, is: constant}, tolerance: 4 mm":             "holds in 2 of 3 lines of cases,fail",
		"trend: {of: y, along: x, is: constant}, where: x == 1 m":             "holds in 0 of 0 lines of cases,fail",
		"holds: y >= 1 mm and y <= 18 mm":                                     "holds in 6 of 6 cases,pass",
		"holds: y < 18 mm":                                                    "holds in 5 of 6 cases,fail",
		"holds: y < 18 mm, deviation: {reason: misprint}":                     "holds in 5 of 6 cases,known deviation",
		"holds: y < 18 mm, deviation: {reason: misprint}, where: x + x < 5 m": "holds in 4 of 4 cases,fail",
		"holds: k > 0, where: y > 1 m":                                        "holds in 0 of 0 cases,fail",
	} {
		expectChecks(t, comparison, "", want, "computed", "verdict")
	}
}

func TestATrendAlongALabelOfNumbersGoesByTheirSize(t *testing.T) {
	c := analyseFormulas(t, "cases: data.csv\nmeasures: {y: x}\ncompare: [{source: s, trend: {of: y, along: depth, is: decreasing}}]", "depth [m],x\n100,1\n90,2\n").Comparison
	if c.Verdicts.Passed != 1 {
		t.Error(rowsOf(c.Checks))
	}
}

func TestAnUnsolvedCaseNeverPasses(t *testing.T) {
	c := analyseFormulas(t, `grid: {x: [-1, 1, 4]}
measures: {y: sqrt(x)}
compare:
  - {source: a, tolerance: 100 %, points: [{x: -1, y: 0}, {x: 1, y: 1.25}, {x: 4, y: 1.25}]}
  - {source: b, holds: y > 0}
  - {source: b, trend: {of: y, along: x, is: increasing}}
  - {source: b, curve: {file: data.csv, x: x, y: y}}`, "-2,1\n").Comparison
	// The errors of a are −20 % and 60 %.
	if got := rowsOf(c.Sources); got != "a,2,1,0,60,44.7214 | b,0,3,0,," {
		t.Error(got)
	}
}

func TestOurOwnResultsServeAsReferencePoints(t *testing.T) {
	const source = `cases: [{site: "=A, B", g: 1 ft, h: 1}, {site: "007", g: 0.1 ft, h: 2}, {site: -x, g: 1 m, h: 3}]
grid: {x [deg]: {from: 0, to: 100, count: 4}}
derived: {third: g / 3}
measures:
  y [mm]: f * third * h / x * 1 rad
  long: 'y > 1 m ? "+long" : "short"'
pareto: {minimise: [y, x]}
`
	own, err := os.ReadFile(filepath.Join(runFormulas(t, source+"fixed: {f: 1}", "").Dir, "results.csv"))
	if err != nil {
		t.Fatal(err)
	}
	for f, want := range map[string]sweep.Verdicts{"1": {Passed: 27}, "1.00001": {Passed: 18, Failed: 9}} {
		if got := analyseFormulas(t, source+"fixed: {f: "+f+"}\ncompare: [{source: s, tolerance: 0 %, points: data.csv}]", string(own)).Comparison.Verdicts; got != want {
			t.Errorf("f = %s: %+v, want %+v", f, got, want)
		}
	}
}

func TestDiffPairsCasesByTheirInputs(t *testing.T) {
	const model = "\nmeasures: {y: f * x * k}"
	first := runFormulas(t, "fixed: {f: 1}\ngrid: {x [m]: [0.1, 0.7], k: [1, 2]}"+model, "")
	for source, want := range map[string]string{
		"fixed: {f: 1}\ngrid: {k: [2, 1], x [mm]: [700, 100]}" + model:                                  "4 matched, 0 changed, 0 in status, 0 added, 0 lost",
		"fixed: {f: 1.0009}\ngrid: {x [m]: [0.1, 0.7], k: [1, 2]}" + model:                              "4 matched, 0 changed, 0 in status, 0 added, 0 lost; f: 1, then 1.0009",
		"fixed: {f: 1.0011}\ngrid: {x [m]: [0.1, 0.7], k: [1, 2]}" + model:                              "4 matched, 4 changed, 0 in status, 0 added, 0 lost; f: 1, then 1.0011",
		"fixed: {f: 1, k: 2}\ngrid: {x [m]: [0.1, 0.7, 0.9]}" + model:                                   "2 matched, 0 changed, 0 in status, 1 added, 2 lost",
		"fixed: {f: 1}\ngrid: {x [m]: [0.1, 0.7], k: [1, 2]}\nmeasures: {y: x * 2 * (k - 1) / (k - 1)}": "4 matched, 0 changed, 2 in status, 0 added, 0 lost",
	} {
		d, err := Diff(t.Context(), first, runFormulas(t, source, ""), 0.001)
		if err != nil {
			t.Fatal(err)
		}
		counts := fmt.Sprintf("%d matched, %d changed, %d in status, %d added, %d lost", d.Matched, d.Changed, d.StatusChanged, d.Added, d.Lost)
		if got := strings.Join(append([]string{counts}, d.Notes...), "; "); got != want {
			t.Errorf("%s\ngot  %s\nwant %s", source, got, want)
		}
	}
}

func TestDiffPairsGuardedTextWithItsFixedValue(t *testing.T) {
	const model = "\nmeasures: {y: 'side == \"-left\" ? 1 : 2'}"
	swept, fixed := runFormulas(t, "grid: {side: [-left, right]}"+model, ""), runFormulas(t, "fixed: {side: -left}"+model, "")
	d, err := Diff(t.Context(), swept, fixed, 0)
	if err != nil {
		t.Fatal(err)
	}
	if d.Matched != 1 || d.Added != 0 || d.Lost != 1 {
		t.Errorf("%d matched, %d added and %d lost; want 1, 0 and 1", d.Matched, d.Added, d.Lost)
	}
}
