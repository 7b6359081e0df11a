package pretensioned

import (
	"math"
	"slices"
	"sort"
	"testing"

	"gonum.org/v1/gonum/integrate"

	"boltsweep/solvers"
)

func mustDetail(t *testing.T, in Input) (Result, solvers.Details) {
	t.Helper()
	out, details, err := Model.SolveDetails(t.Context(), in)
	if err != nil {
		t.Fatalf("%v, for %+v", err, in)
	}
	return out, details
}

func boltedCases() []Input {
	return []Input{
		kielder(), with(kielder(), shotcrete), highway(), with(highway(), passive), with(highway(), noPlate),
		with(highway(), by(Rigid)), with(highway(), by(Practical)), with(highway(), by(Ungrouted)),
	}
}

func TestBoltForcesBalance(t *testing.T) {
	for _, in := range boltedCases() {
		out, details := mustDetail(t, in)
		bolt := details.Profile("bolt")
		radii, forces := bolt.Column("radius"), bolt.Column("bolt_force")
		byBond := math.Pi * in.BarDiameter.Value * integrate.Trapezoidal(radii, bolt.Column("bond_stress"))
		if gap := forces[0] + byBond - forces[len(forces)-1]; math.Abs(gap) > 5e-3*out.MaxBoltForce.Value {
			t.Errorf("head force and bond miss the force at the far end by %g N, for %+v", gap, in)
		}
		near(t, "head force", forces[0], out.HeadForce.Value, 1e-12)
		near(t, "largest force", slices.Max(forces), out.MaxBoltForce.Value, 1e-9)
	}
}

// Half of the plastic ring is held by its hoop stress, the pressure on the wall,
// and the rock and bolts that its outer boundary cuts.
func TestPlasticRingBalances(t *testing.T) {
	for _, in := range boltedCases() {
		out, details := mustDetail(t, in)
		radial, area := details.Profile("radial"), in.AxialSpacing.Value*in.RingSpacing.Value
		radii, stresses := radial.Column("radius"), radial.Column("radial_stress")
		edge := sort.SearchFloat64s(radii, out.PlasticRadius)
		near(t, "σr at the wall", stresses[0], in.SupportPressure+out.HeadForce.Value/area, 1e-9)
		near(t, "σr at the plastic radius", stresses[edge], out.CriticalPressure, 1e-6)

		forces := details.Profile("bolt").Column("bolt_force")
		pull := forces[len(forces)-1]
		if slices.Contains(out.Warnings, warnPastEnd) {
			pull = out.EffectivePretension.Value
		}
		// A uniform force T adds T·R/C0 at both boundaries.
		hoop := integrate.Trapezoidal(radii[:edge+1], radial.Column("hoop_stress")[:edge+1])
		near(t, "hoop force", hoop, out.PlasticRadius*out.CriticalPressure-in.TunnelRadius*(in.SupportPressure+pull/area), 5e-4)
	}
}

// pressureOn reads a curve at a displacement.
func pressureOn(curve solvers.Table, displacement float64) float64 {
	x, y := curve.Column("wall_displacement"), curve.Column("wall_pressure")
	i := min(max(sort.SearchFloat64s(x, displacement), 1), len(x)-1)
	return y[i-1] + (y[i]-y[i-1])*(displacement-x[i-1])/(x[i]-x[i-1])
}

func TestCurvesCrossAtTheResult(t *testing.T) {
	for _, in := range boltedCases() {
		out, details := mustDetail(t, in)
		rock := details.Profile("reinforced-curve")
		if in.Method == Ungrouted {
			rock = details.Profile("ground-curve")
		}
		needed, given := pressureOn(rock, out.WallDisplacement), pressureOn(details.Profile("support-curve"), out.WallDisplacement)
		if math.Abs(needed-given) > 1e-4*in.InSituStress {
			t.Errorf("the rock needs %g Pa and the support gives %g, for %+v", needed, given, in)
		}
	}
}

func TestRandomProfiles(t *testing.T) {
	for i, in := range randomCases(150, 3000) {
		out, details := mustDetail(t, in)
		if out.Response != mustSolve(t, in).Response {
			t.Errorf("case %d: keeping profiles changes the result", i)
		}
		for _, table := range details.Profiles {
			for _, column := range table.Columns {
				values := table.Column(column.Name)
				if column.Name != "ideal_force" && slices.ContainsFunc(values, func(v float64) bool { return math.IsNaN(v) || math.IsInf(v, 0) }) {
					t.Errorf("case %d: %s of %s is not finite", i, column.Name, table.Name)
				}
			}
		}
		near(t, "displacement at the wall", details.Profile("radial").Column("displacement")[0], out.WallDisplacement, 1e-9)
	}
}
