package brp

import (
	"math"

	"boltsweep/solvers"
)

// shortestEmbedment is the least La and Lp for which Eq. 2 holds, less the
// rounding of their difference.
const shortestEmbedment = 1 - 1e-9

func solve(c *solvers.Case, in *Input, out *Result, along *solvers.Profile) error {
	if in.BlockLength >= in.BoltLength {
		return solvers.Invalid("block_length is not less than bolt_length, so the bolt has no anchorage; lengthen the bolt")
	}
	modulus := in.BinderModulus
	if in.CuringTime.Given {
		modulus *= -math.Expm1(-in.CuringRate.Value * in.CuringTime.Value) // Eq. 5
		out.CuredModulus = solvers.Some(modulus)
	}
	b := newBolt(in, modulus)
	sin, cos := sinCos(in.DisplacementAngle + in.BoltInclination)
	axial, shear := b.axialStiffness()*cos, b.shearStiffness()*sin

	// Stresses grow in step with δ, so δmax = δ·ηmin; the paper prints a division.
	displacement := in.BondStrength / in.PulloutSafetyFactor / b.bondStress(axial)
	out.GoverningLimit = Pullout
	if atYield := in.SteelYield / in.BarSafetyFactor / b.steelStress(axial, shear); atYield < displacement {
		displacement, out.GoverningLimit = atYield, Bar
	}
	axial, shear = axial*displacement, shear*displacement
	out.AxialForce, out.ShearForce = axial, math.Abs(shear)
	out.MaxMoment, out.MaxDisplacement = b.maxMoment(shear), displacement

	if shorter := min(b.blockLength, b.anchorLength); shorter < shortestEmbedment {
		c.Warn("the bolt has less than 1 m in the block or behind it, where Eq. 2 for the shear force does not hold")
	} else if b.beta*shorter < math.Pi {
		c.Warn("the binder is so soft that bending reaches the bolt's ends, where Eq. 2 for the shear force does not hold")
	}
	if cos < 0 {
		c.Warn("displacement_angle and bolt_inclination add up to more than 90 deg, so the bolt is compressed")
	}
	if along.Kept() {
		b.addProfile(along, axial, shear)
	}
	if in.BlockWeight.Given {
		return blockSafety(c, in, out, axial*cos+shear*sin, axial*sin-shear*cos)
	}
	return nil
}

// sinCos gives a right angle a cosine of exactly zero, so that a force which is
// absent does not read as 1e-14.
func sinCos(angle float64) (sin, cos float64) {
	if sin, cos = math.Sincos(angle); math.Abs(cos) < 1e-12 {
		cos = 0
	}
	return sin, cos
}

// blockSafety is step g, for n bolts that each pull along and press on one
// sliding plane:
//
//	FS = [c·A + (W·cos γ + n·press)·tan φ + n·pull] / (W·sin γ)
func blockSafety(c *solvers.Case, in *Input, out *Result, pull, press float64) error {
	if in.DisplacementAngle == 0 {
		return solvers.Invalid("a block does not slide on a level plane; raise displacement_angle or remove block_weight")
	}
	if in.JointCohesion > 0 && !in.JointArea.Given {
		return solvers.Invalid("joint_cohesion is above 0 and needs an area to act on; give joint_area")
	}
	sin, cos := sinCos(in.DisplacementAngle)
	weight, bolts := in.BlockWeight.Value, in.BoltCount.Value
	cohesion, friction := in.JointCohesion*in.JointArea.Value, math.Tan(in.JointFrictionAngle.Value)
	normal := weight*cos + bolts*press
	if normal < 0 {
		c.Warn("the bolts lift the block off its plane, so block_safety_factor counts a negative friction")
	}
	out.BlockSafetyFactor = solvers.Some((cohesion + normal*friction + bolts*pull) / (weight * sin))
	out.UnboltedSafetyFactor = solvers.Some((cohesion + weight*cos*friction) / (weight * sin))
	return nil
}
