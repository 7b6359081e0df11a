package tunnel3d

import (
	"math"

	"boltsweep/solvers"
	"boltsweep/solvers/rock"
	"boltsweep/solvers/tunnel"
	"boltsweep/solvers/tunnel3d/internal/excavation"
	"boltsweep/solvers/tunnel3d/internal/material"
	"boltsweep/solvers/tunnel3d/internal/mesh"
	"boltsweep/solvers/tunnel3d/internal/structure"
)

var densities = [...]mesh.Density{
	Coarse: {Along: 2, Across: 2, Window: 1, Wall: 0.04, Widest: 0.12, Growth: 0.3},
	Medium: {Along: 4, Across: 4, Window: 1, Wall: 0.02, Widest: 0.07, Growth: 0.2},
	Fine:   {Along: 6, Across: 6, Window: 2, Wall: 0.0125, Widest: 0.045, Growth: 0.13},
}

const (
	// The paper's staging and extent, in tunnel radii.
	usualAdvance, usualModelRadius = 6, 20
	// anchorage is the length of a bolt beyond the plastic zone, unless it is given.
	anchorage = 1.0
	// largestPoissonRatio keeps the stiffness matrix within single precision.
	largestPoissonRatio = 0.495
	// plainWedge is the width of a model without bolts, on which no result depends.
	plainWedge = math.Pi / 32
)

// layout is a case as the numerical model takes it.
type layout struct {
	supported, unsupported excavation.Problem
	pattern                tunnel.Pattern // if there are bolts
}

// lay sets out the case, given its rock and the plane-strain plastic radius
// without support.
func (in *Input) lay(ground *rock.Material, plasticRadius float64) (layout, error) {
	if in.PoissonRatio > largestPoissonRatio {
		return layout{}, solvers.Invalid("poisson_ratio is above 0.495, too near incompressible for this model; lower poisson_ratio")
	}
	bolts, described := in.Bolts()
	length := in.BoltLength.Value
	if described {
		length = in.BoltLength.Or(plasticRadius - in.TunnelRadius + anchorage)
	} else if length > 0 {
		return layout{}, solvers.Invalid("bolt_length is given without a pattern of bolts; give bar_diameter, hole_diameter, ring_spacing and axial_spacing in place of round_length")
	}
	spec, err := in.meshSpec(plasticRadius, length)
	if err != nil {
		return layout{}, err
	}
	spec.SharpFront = ground.Peak != ground.Residual
	plain := excavation.Problem{Mesh: spec, Rock: in.properties(ground), InSituStress: in.InSituStress, SupportPressure: in.SupportPressure,
		PlateWidth: min(in.PlateWidth, spec.Round)}
	l := layout{supported: plain, unsupported: plain}
	if length > 0 {
		if err := in.addBolts(&l, &bolts, length, ground); err != nil {
			return layout{}, err
		}
	}
	return l, in.addLining(&l.supported)
}

func (in *Input) meshSpec(plasticRadius, boltLength float64) (mesh.Spec, error) {
	radius := in.TunnelRadius
	least := 2 * (radius + boltLength)
	s := mesh.Spec{Density: densities[in.Resolution], Radius: radius, Wedge: plainWedge, PlasticRadius: plasticRadius,
		Round: in.AxialSpacing.Or(in.RoundLength.Value), Advance: in.FaceAdvance.Or(usualAdvance * radius),
		OuterRadius: in.ModelRadius.Or(max(usualModelRadius*radius, least))}
	switch {
	case s.OuterRadius < max(least, 3*radius):
		return s, solvers.Invalid("model_radius must be at least three times tunnel_radius, and twice the radius of the bolts' ends; raise model_radius")
	case s.Advance <= s.Round/2:
		return s, solvers.Invalid("the face stops within the reference round, so its support takes no load; raise face_advance, or lower axial_spacing or round_length")
	}
	return s, nil
}

func (in *Input) properties(ground *rock.Material) material.Properties {
	strength := func(criterion *rock.Criterion) material.Strength {
		straight, _ := criterion.MohrCoulomb()
		return material.Strength{Cohesion: straight.Cohesion, Friction: straight.FrictionAngle}
	}
	return material.Properties{Modulus: ground.Modulus, Poisson: ground.PoissonRatio, Peak: strength(&ground.Peak), Residual: strength(&ground.Residual),
		SofteningStrain: ground.SofteningStrain, Dilation: ground.DilationAngle, Tension: in.TensileStrength.Or(in.usualTension(ground))}
}

// usualTension returns the tensile strength of Hoek et al. (2002), or the rule of
// thumb for Mohr–Coulomb rock. The paper gives none, and none at all would put
// the whole free wall on the cut-off, where it bulges more on every finer mesh.
func (in *Input) usualTension(ground *rock.Material) float64 {
	if in.Cohesion.Given {
		return in.uniaxialStrength(ground) / 10
	}
	h := in.Constants()
	return h.S * h.IntactStrength / h.Mb
}

func (in *Input) addBolts(l *layout, bolts *tunnel.Bolts, length float64, ground *rock.Material) (err error) {
	if l.pattern, err = bolts.Pattern(in.TunnelRadius); err != nil {
		return err
	}
	hole, closest := in.HoleDiameter.Value, min(l.pattern.RingSpacing, bolts.AxialSpacing)
	switch {
	case hole <= bolts.BarDiameter:
		return solvers.Invalid("hole_diameter is not more than bar_diameter, which leaves no room for grout; raise hole_diameter")
	case max(hole, in.PlateWidth) > closest:
		return solvers.Invalid("the plates or the holes overlap; plate_width and hole_diameter must fit within axial_spacing and ring_spacing or bolt_angle")
	}
	p := &l.supported
	p.Mesh.BoltLength, p.Mesh.Wedge = length, l.pattern.RingSpacing/in.TunnelRadius/2
	p.Bar = structure.Bar{
		Rigidity:       bolts.SteelModulus * l.pattern.BarArea,
		Capacity:       in.BoltCapacity.Or(in.SteelYield * l.pattern.BarArea),
		BondStiffness:  2 * math.Pi * in.GroutShearModulus / (10 * math.Log(hole/bolts.BarDiameter)),              // Eq. 2
		BondLimit:      math.Pi * hole * in.BondStrength.Or(min(in.uniaxialStrength(ground), in.GroutStrength)/2), // Eq. 3
		PlateStiffness: in.PlateStiffness,
	}
	return nil
}

// uniaxialStrength returns that of the rock mass: Eq. 10, unless the strength is
// given as cohesion and friction.
func (in *Input) uniaxialStrength(ground *rock.Material) float64 {
	if in.Cohesion.Given {
		strength, _ := ground.Peak.Strength(0)
		return strength
	}
	return in.Constants().UniaxialStrength()
}

func (in *Input) addLining(p *excavation.Problem) error {
	if _, err := in.Ring(in.TunnelRadius); err != nil || in.ShotcreteThickness.Value == 0 {
		return err
	}
	p.Mesh.Lined = true
	p.Lining = structure.Lining{WallRadius: in.TunnelRadius, Thickness: in.ShotcreteThickness.Value,
		Modulus: in.ShotcreteModulus.Value, Poisson: in.ShotcretePoissonRatio}
	return nil
}
