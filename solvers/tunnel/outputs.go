package tunnel

import "boltsweep/solvers"

// Warnings that several solvers give.
const (
	LargeStrain           = "the wall strain is over 10%, beyond the small strains that the model assumes"
	BarPastYield          = "the bar is past yield, but the model keeps it elastic"
	ResidualAbovePeak     = "the residual strength is above the peak, in one of its parameters at least"
	DilationAboveFriction = "dilation_angle is above the friction angle, which no rock shows"
	InstalledAtRest       = "the ground has come to rest before the support is installed, so it adds no load to it"
	BoltsAddDisplacement  = "the wall moves more with the bolts than without them"
)

// SmallStrainLimit is the wall strain above which a case gets [LargeStrain].
const SmallStrainLimit = 0.1

// Outputs that a solver declares itself, if its model has them.
var (
	WallDisplacement = quantity{Name: "wall_displacement", Unit: "mm", Meaning: "Inward displacement of the wall since before excavation"}
	WallStrain       = quantity{Name: "wall_strain", Unit: "%", Meaning: "Displacement of the wall over the tunnel's radius"}
	PlasticRadius    = quantity{Name: "plastic_radius", Unit: "m", Meaning: "Outer radius of the yielded rock; the tunnel's radius if there is none"}
	SteelMass        = quantity{Name: "steel_mass", Unit: "kg/m", Meaning: "Mass of the bars in a metre of tunnel"}
	MaxBoltForce     = quantity{Name: "max_bolt_force", Unit: "kN", Label: "Largest bolt force", Meaning: "Largest tension in a bolt"}
	HeadForce        = quantity{Name: "head_force", Unit: "kN", Meaning: "Tension in a bolt at the wall"}
	BoltUtilisation  = quantity{Name: "bolt_utilisation", Meaning: "Largest tension in a bolt over its yield force"}
	NeutralPoint     = quantity{Name: "neutral_point", Unit: "m", Meaning: "Distance from the wall at which bolt and rock move together and the tension peaks"}
)

// Columns of profiles.
var (
	Radius       = quantity{Name: "radius", Unit: "m", Label: "Distance from the axis", Meaning: "Distance from the tunnel's axis"}
	RadialStress = quantity{Name: "radial_stress", Unit: "MPa", Label: "Radial stress σr", Meaning: "Radial stress in the rock"}
	HoopStress   = quantity{Name: "hoop_stress", Unit: "MPa", Label: "Hoop stress σθ", Meaning: "Tangential stress in the rock"}
	Displacement = quantity{Name: "displacement", Unit: "mm", Meaning: "Inward displacement of the rock"}
	BoltForce    = quantity{Name: "bolt_force", Unit: "kN", Meaning: "Tension in the bolt"}
	BondStress   = quantity{Name: "bond_stress", Unit: "MPa", Meaning: "Shear stress between bolt and rock"}
	WallPressure = quantity{Name: "wall_pressure", Unit: "MPa", Label: "Pressure on the wall", Meaning: "Radial pressure on the wall"}
)

// DeclareRadialProfile declares the profile "radial", whose rows are radius,
// radial_stress, hoop_stress and displacement.
func DeclareRadialProfile(d *solvers.Declaration) *solvers.Profile {
	return d.Profile("radial", "The rock, from the wall outward", Radius, RadialStress, HoopStress, Displacement)
}

// DeclareCurve declares a profile whose rows are wall_displacement and
// wall_pressure, such as "ground-curve" or "support-curve". One chart draws all
// such curves together.
func DeclareCurve(d *solvers.Declaration, name, meaning string) *solvers.Profile {
	return d.Profile(name, meaning, WallDisplacement, WallPressure)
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
	d.Output(&r.WallDisplacement, output{Quantity: WallDisplacement})
	d.Output(&r.WallStrain, output{Quantity: WallStrain})
	d.Output(&r.PlasticRadius, output{Quantity: PlasticRadius})
	d.Output(&r.CriticalPressure, output{Quantity: quantity{Name: "critical_pressure", Unit: "MPa", Meaning: "Pressure on the wall below which the rock yields; negative if it never does"}})
}

// Response returns the outputs for a final wall, and warns of a large strain.
func (t *Tunnel) Response(c *solvers.Case, wall Wall, criticalPressure float64) Response {
	strain := wall.Displacement / t.TunnelRadius
	if strain > SmallStrainLimit {
		c.Warn(LargeStrain)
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
		c.Warn(BoltsAddDisplacement)
	}
	return Comparison{solvers.Some(unbolted), solvers.Some(ratio)}
}
