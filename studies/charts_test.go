package studies_test

import (
	"slices"
	"strings"
	"testing"

	"boltsweep/studies"
)

const chartedStudy = `
solver: brp
profiles: true
fixed: {binder_thickness: 8 mm, block_length: 2 m, displacement_angle: 45 deg}
cases: [{rock: soft, binder_modulus: 4 GPa}, {rock: hard, binder_modulus: 8 GPa}]
grid:
  bar_diameter [mm]: [20, 25]
  bolt_length [m]: {from: 3, to: 6.9, step: 0.1}
measures:
  slenderness: bolt_length / bar_diameter
charts:
  c: `

func TestChartFaults(t *testing.T) {
	const line = "x: bolt_length, y: axial_force, series: [rock, bar_diameter]"
	for chart, want := range map[string]string{
		line: "",
		line + ", log: [x, y], x_range: [3 m, 400 cm], limits: {Bar: 0.2 MN, Reach: 4 m}":                 "",
		"x: bolt_length, y: axial_force, series: binder_modulus, where: bar_diameter == 20 mm":            "",
		"x: axial_force, y: bolt_length, series: rock, panels: bar_diameter":                              "",
		"x: axial_force, y: shear_force, series: rock, panels: bar_diameter":                              "",
		"kind: scatter, x: axial_force, y: shear_force, series: governing_limit":                          "",
		"kind: contour, x: bolt_length, y: bar_diameter, value: axial_force, panels: rock":                "",
		"kind: profile, x: distance, y: [axial_force, moment], where: bolt_length == 4 m":                 "",
		"x: bolt_length, y: axial_force, series: rock":                                                    "bar_diameter still varies; pin it with `where`, as in `bar_diameter == 20 mm`",
		"x: bolt_length, y: axial_force":                                                                  "rock and bar_diameter still vary",
		"x: bolt_length, y: axial_force, series: rock, where: bar_diameter > 1 mm":                        "bar_diameter still varies",
		"x: bolt_length, y: axial_force, series: rock, where: axial_force > 1 kN":                         "bar_diameter still varies",
		"x: axial_force, y: shear_force, series: rock":                                                    "bar_diameter still varies",
		"x: slenderness, y: axial_force, series: rock":                                                    "still varies",
		"kind: contour, x: bolt_length, y: bar_diameter, z: axial_force":                                  "rock still varies; pin it with `where`, as in `rock == \"soft\"`",
		"kind: heatmap, x: bolt_length, y: shear_force, z: axial_force":                                   "shear_force is not known before solving",
		"kind: heatmap, x: bolt_length, y: block_length, z: axial_force":                                  "block_length is the same in every case",
		"kind: contour, x: bolt_length, y: bar_diameter, panels: rock":                                    "lacks `z`",
		"kind: contour, x: bolt_length, y: bar_diameter, z: axial_force, value: max_moment, panels: rock": "keep one",
		"kind: pie, x: bolt_length":                                                                       `kind cannot be "pie"`,
		"x: bolt_length, y: axial_forse":                                                                  `did you mean "axial_force"`,
		"x: distance, y: axial_force":                                                                     "use `kind: profile`",
		"kind: profile, x: distance, y: max_moment":                                                       `no column "max_moment"`,
		"profile: radial, x: distance, y: moment":                                                         `profile cannot be "radial"`,
		"x: bolt_length, y: axial_force, series: shear_force":                                             "cannot be split by shear_force",
		"x: bar_diameter, y: axial_force, series: rock, panels: bolt_length":                              "more than the limit of 36 panels",
		"kind: tornado, x: governing_limit":                                                               "is text",
		"kind: histogram, x: axial_force, bins: 0":                                                        "bins must be a whole number",
		line + ", bins: 4":                      "`bins` has no effect on a line chart",
		line + ", where: bolt_length == 9 m":    "`where` leaves no case",
		line + ", log: z":                       `log cannot be "z"`,
		line + ", limits: {Bar: 196}":           `as in "196 kN"`,
		line + ", limits: {Bar: 196 MPa}":       "needs a unit that suits axial_force",
		line + ", log: y, limits: {None: 0 kN}": "no place on a logarithmic axis",
		line + ", x_range: [4 m, 3 m]":          "the lower first",
		line + ", y_range: [0, 3 m]":            "needs a unit that suits axial_force",
		line + ", log: x, x_range: [0, 3 m]":    "starts above zero",
	} {
		_, err := studies.Parse("s.yaml", []byte(chartedStudy+"{"+chart+"}"), studies.Options{})
		if want == "" && err != nil || want != "" && (err == nil || !strings.HasPrefix(err.Error(), "s.yaml:12:") || !strings.Contains(err.Error(), want)) {
			t.Errorf("{%s}\ngives %v\nwant  %q", chart, err, want)
		}
	}
}

func TestAProfileChartRunsAlongItsProfileUnlessTold(t *testing.T) {
	for keys, want := range map[string]string{"": "moment", ", y: axial_force": "axial_force"} {
		study, err := studies.Parse("s.yaml", []byte(chartedStudy+"{kind: profile, where: bolt_length == 4 m"+keys+"}"), studies.Options{})
		if err != nil {
			t.Fatal(err)
		}
		c := study.Charts[0]
		if c.Over[0].Name != "distance" || !slices.ContainsFunc(c.Values, func(q studies.Plotted) bool { return q.Name == want }) {
			t.Errorf("%q draws %v against %s", keys, c.Values, c.Over[0].Name)
		}
	}
}

func TestAChartNeedNotNameTheOnlyLimit(t *testing.T) {
	const source = `solver: none
grid: {k: [1, 2]}
charts: {c: {x: k, y: reliability_index}}
random:
  variables: {u: {distribution: uniform, min: 0, max: 3}}
  failure:
    high: u > k`
	study, err := studies.Parse("s.yaml", []byte(source), studies.Options{})
	if err != nil || study.Charts[0].Values[0].Name != "reliability_index(high)" {
		t.Errorf("one limit: %v", err)
	}
	_, err = studies.Parse("s.yaml", []byte(source+"\n    low: u < k"), studies.Options{})
	if err == nil || !strings.Contains(err.Error(), "as in reliability_index(high)") {
		t.Errorf("two limits: %v", err)
	}
}

func TestChartFilesAreSafeAndUnique(t *testing.T) {
	const chart = "{kind: histogram, x: axial_force}"
	study, err := studies.Parse("s.yaml", []byte(chartedStudy+chart+"\n  C: "+chart+"\n  ../../c: "+chart), studies.Options{})
	if err != nil {
		t.Fatal(err)
	}
	seen := map[string]bool{}
	for _, c := range study.Charts {
		if name := strings.ToLower(c.FileName); seen[name] || strings.Contains(name, "/") || strings.Contains(name, "..") {
			t.Errorf("%s has the file name %s", c.Name, c.FileName)
		}
		seen[strings.ToLower(c.FileName)] = true
	}
}
