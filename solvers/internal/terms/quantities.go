// Package terms holds the quantities and warnings that several of the built-in
// tunnel solvers have, so that each is worded once.
package terms

import "boltsweep/solvers"

type quantity = solvers.Quantity

// Quantities of the rock, which are parameters of most solvers and outputs of some.
var (
	RockModulus   = quantity{Name: "rock_modulus", Unit: "MPa", Meaning: "Young's modulus of the rock mass"}
	Cohesion      = quantity{Name: "cohesion", Unit: "MPa", Label: "Cohesion c", Meaning: "Mohr–Coulomb cohesion at the peak"}
	FrictionAngle = quantity{Name: "friction_angle", Unit: "deg", Label: "Friction angle φ", Meaning: "Mohr–Coulomb friction angle at the peak"}
	Mb            = quantity{Name: "mb", Label: "Hoek–Brown mb", Meaning: "Hoek–Brown constant mb of the rock mass"}
	S             = quantity{Name: "s", Label: "Hoek–Brown s", Meaning: "Hoek–Brown constant s of the rock mass"}
	A             = quantity{Name: "a", Label: "Hoek–Brown a", Meaning: "Hoek–Brown exponent a of the rock mass"}
	ResidualGSI   = quantity{Name: "residual_gsi", Label: "Residual GSI", Meaning: "GSI of the broken rock"}
)

// Parameters of a bolt that each solver declares in its own way, or not at all.
var (
	BoltLength   = quantity{Name: "bolt_length", Unit: "m", Meaning: "Whole length of a bolt"}
	HoleDiameter = quantity{Name: "hole_diameter", Unit: "mm", Meaning: "Diameter of the borehole"}
)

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

// Note returns the quantity with a remark after its meaning, such as what
// holds if it is not given.
func Note(q solvers.Quantity, remark string) solvers.Quantity {
	q.Meaning += "; " + remark
	return q
}
