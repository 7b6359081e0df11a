package tunnel

import (
	"boltsweep/solvers"
	"boltsweep/solvers/internal/terms"
)

// DeclareRadialProfile declares the profile "radial", whose rows are radius,
// radial_stress, hoop_stress and displacement.
func DeclareRadialProfile(d *solvers.Declaration) *solvers.Profile {
	return d.Profile("radial", "The rock, from the wall outward", terms.Radius, terms.RadialStress, terms.HoopStress, terms.Displacement)
}

// DeclareCurve declares a profile whose rows are wall_displacement and
// wall_pressure, such as "ground-curve" or "support-curve". One chart draws all
// such curves together.
func DeclareCurve(d *solvers.Declaration, name, meaning string) *solvers.Profile {
	return d.Profile(name, meaning, terms.WallDisplacement, terms.WallPressure)
}

// Response is the final state of the ground.
type Response struct {
	WallDisplacement float64
	WallStrain       float64 // a fraction
	PlasticRadius    float64
	CriticalPressure float64
}

// DeclareResponse declares wall_displacement, wall_strain, plastic_radius and
// critical_pressure.
func DeclareResponse(d *solvers.Declaration, r *Response) {
	d.Output(&r.WallDisplacement, output{Quantity: terms.WallDisplacement})
	d.Output(&r.WallStrain, output{Quantity: terms.WallStrain})
	d.Output(&r.PlasticRadius, output{Quantity: terms.PlasticRadius})
	d.Output(&r.CriticalPressure, output{Quantity: quantity{Name: "critical_pressure", Unit: "MPa", Meaning: "Pressure on the wall below which the rock yields; negative if it never does"}})
}

// Response returns the outputs for a final wall, and warns of a large strain.
func (t *Tunnel) Response(c *solvers.Case, wall Wall, criticalPressure float64) Response {
	strain := wall.Displacement / t.TunnelRadius
	if strain > terms.SmallStrainLimit {
		c.Warn(terms.LargeStrain)
	}
	return Response{wall.Displacement, strain, wall.PlasticRadius, criticalPressure}
}

// Comparison sets a tunnel beside the same one without bolts. Both values are
// absent if that one cannot stand.
type Comparison struct{ UnboltedDisplacement, DisplacementRatio solvers.Optional }

// DeclareComparison declares unbolted_displacement and displacement_ratio.
func DeclareComparison(d *solvers.Declaration, c *Comparison) {
	d.OptionalOutput(&c.UnboltedDisplacement, output{Quantity: quantity{Name: "unbolted_displacement", Unit: "mm", Meaning: "Displacement of the wall under support_pressure alone; empty if that ground cannot stand"}})
	d.OptionalOutput(&c.DisplacementRatio, output{Quantity: quantity{Name: "displacement_ratio", Meaning: "wall_displacement over unbolted_displacement"}})
}

// Compare returns the comparison, and warns if the bolts do harm by more than a
// numerical error.
func Compare(c *solvers.Case, displacement, unbolted float64) Comparison {
	ratio := 1.0
	if displacement != unbolted {
		ratio = displacement / unbolted
	}
	if displacement-unbolted > 1e-6*max(unbolted, -unbolted) {
		c.Warn(terms.BoltsAddDisplacement)
	}
	return Comparison{solvers.Some(unbolted), solvers.Some(ratio)}
}
