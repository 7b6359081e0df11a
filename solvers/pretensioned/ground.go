package pretensioned

import (
	"math"

	"boltsweep/solvers"
	"boltsweep/solvers/internal/root"
	"boltsweep/solvers/rock"
	"boltsweep/solvers/tunnel"
)

const (
	rightAngle = math.Pi / 2

	// depthTolerance is that of the root search on ln(re/R).
	depthTolerance = 1e-10

	// roundingShare is the plastic strain, in yield strains, below which softening
	// is lost in rounding and the rock counts as brittle.
	roundingShare = 1e-9

	errNoEquilibrium = solvers.Failed("no plastic radius was found at which the stresses balance")
	errCollapse      = solvers.Collapse("the ground cannot stand: it has too little residual strength; raise that or support_pressure")
)

// ground is the rock of Brown et al. (1983) around one tunnel.
//
// Its strains depend only on the depth ln(re/r), how far a point lies inside the
// plastic radius re, so the depth of the wall fixes them all. Elastic rock has a
// negative depth; if the wall has one, re is a notional radius inside the tunnel.
type ground struct {
	peak, residual       rock.HoekBrown
	shearModulus         float64
	radius, p0, critical float64
	yieldStrain          float64 // εθ at re

	softeningDilation, residualDilation float64 // h and f
	brokenDepth                         float64 // where the residual strength is reached
	broken                              strain  // there

	tolerance float64 // of a step of the stress integration
	// The last answers of depthUnder, for the support and the installation: a
	// sweep of the bolts asks for the same two in every case.
	recent [2]answer
}

type answer struct {
	pressure, depth float64
	known           bool
}

// strain is the rock's deformation at one depth.
type strain struct {
	hoop  float64 // εθ = u/r
	shear float64 // εθ − εr, which is also d(hoop)/d(depth)
}

// extension returns −εr, by which the rock stretches a radial bolt.
func (s strain) extension() float64 { return s.shear - s.hoop }

func (g *ground) reset(in *Input, material *rock.Material) {
	before := *g
	g.radius, g.p0 = in.TunnelRadius, in.InSituStress
	g.critical = material.Peak.CriticalPressure(g.p0) // Eqs. 5 and 6
	g.shearModulus = material.ShearModulus()
	g.yieldStrain = (g.p0 - g.critical) / (2 * g.shearModulus)

	flow := material.DilationFactor()
	g.softeningDilation, g.residualDilation = in.SofteningDilation.Or(flow), in.ResidualDilation.Or(flow)
	growth := 1 + g.softeningDilation
	plasticShear := material.SofteningStrain
	if in.ResidualStrainRatio.Given {
		plasticShear = growth * (in.ResidualStrainRatio.Value - 1) * g.yieldStrain
	}
	if plasticShear < roundingShare*g.yieldStrain {
		plasticShear = 0
	}
	g.broken = strain{g.yieldStrain + plasticShear/growth, 2*g.yieldStrain + plasticShear}
	g.brokenDepth = math.Log1p(plasticShear/(2*g.yieldStrain)) / growth
	g.peak, _ = material.Peak.HoekBrown()
	g.residual, _ = material.Residual.HoekBrown()
	if *g != before {
		g.recent = [2]answer{}
	}
}

// stage is a range of depths over which dεr = −dilation·dεθ. Compatibility then
// makes the shear strain grow as e^((1 + dilation)·depth).
type stage struct {
	depth    float64 // at which the strain is known
	strain   strain
	dilation float64
}

func (g *ground) stageAt(depth float64) stage {
	atYield := strain{g.yieldStrain, 2 * g.yieldStrain}
	switch {
	case depth >= g.brokenDepth:
		return stage{g.brokenDepth, g.broken, g.residualDilation}
	case depth >= 0:
		return stage{0, atYield, g.softeningDilation}
	}
	return stage{0, atYield, 1}
}

// strainAt is the closed form of Appendix B, steps 2 to 5.
func (g *ground) strainAt(depth float64) strain {
	s := g.stageAt(depth)
	growth := 1 + s.dilation
	shear := s.strain.shear * math.Exp(growth*(depth-s.depth))
	return strain{s.strain.hoop - s.strain.shear/growth + shear/growth, shear}
}

// extensionRate returns d(extension)/d(depth).
func (g *ground) extensionRate(depth float64) float64 {
	return g.stageAt(depth).dilation * g.strainAt(depth).shear
}

// displacement returns that of the wall when it lies at the depth.
func (g *ground) displacement(depth float64) float64 { return g.radius * g.strainAt(depth).hoop }

// depthOf is the inverse of displacement.
func (g *ground) depthOf(displacement float64) float64 {
	hoop := displacement / g.radius
	if hoop <= g.yieldStrain {
		return math.Log(hoop/g.yieldStrain) / 2
	}
	s := g.stageAt(g.brokenDepth)
	if hoop < g.broken.hoop {
		s = g.stageAt(0)
	}
	growth := 1 + s.dilation
	return s.depth + math.Log1p(growth*(hoop-s.strain.hoop)/s.strain.shear)/growth
}

// elasticRelief returns p0 − σr in elastic rock, after Lamé.
func (g *ground) elasticRelief(depth float64) float64 {
	return (g.p0 - g.critical) * math.Exp(2*depth)
}

// strength is the criterion (σθ − σr)² = slope·σr + intercept.
type strength struct{ slope, intercept float64 }

func strengthOf(c rock.HoekBrown) strength {
	return strength{c.Mb * c.IntactStrength, c.S * c.IntactStrength * c.IntactStrength}
}

func (s strength) deviator(radial float64) float64 {
	return math.Sqrt(max(0, s.slope*radial+s.intercept))
}

// depthBetween solves Eq. 4 for a constant strength.
func (s strength) depthBetween(inner, outer float64) float64 {
	return 2 * (outer - inner) / (s.deviator(inner) + s.deviator(outer))
}

// strengthAt returns the strength of yielded rock (Appendix B, steps 7 and 8).
func (g *ground) strengthAt(depth float64) strength {
	if depth = max(depth, 0); depth >= g.brokenDepth {
		return strengthOf(g.residual)
	}
	share := (g.strainAt(depth).shear - 2*g.yieldStrain) / (g.broken.shear - 2*g.yieldStrain)
	mix := func(peak, residual float64) float64 { return peak + share*(residual-peak) }
	return strengthOf(rock.HoekBrown{IntactStrength: mix(g.peak.IntactStrength, g.residual.IntactStrength), Mb: mix(g.peak.Mb, g.residual.Mb), S: mix(g.peak.S, g.residual.S)})
}

// depthUnder returns the depth of a wall that has only the pressure to hold it.
func (g *ground) depthUnder(pressure float64) (float64, error) {
	if pressure >= g.critical {
		return math.Log((g.p0-pressure)/(g.p0-g.critical)) / 2, nil
	}
	peak, residual := strengthOf(g.peak), strengthOf(g.residual)
	if g.brokenDepth == 0 || g.peak == g.residual {
		return residual.depthBetween(pressure, g.critical), nil
	}
	for _, a := range g.recent {
		if a.known && a.pressure == pressure {
			return a.depth, nil
		}
	}
	weakest := strength{min(peak.slope, residual.slope), min(peak.intercept, residual.intercept)}
	excess := func(depth float64) float64 { return g.excess(depth, pressure) }
	depth, err := rise(excess, root.Point{X: 0, F: pressure - g.critical}, weakest.depthBetween(pressure, g.critical))
	g.recent = [2]answer{{pressure, depth, err == nil}, g.recent[0]}
	return depth, err
}

// excess is [zone.excess] without bolts.
func (g *ground) excess(depth, pressure float64) float64 {
	z := zone{ground: g, depth: depth, pressure: pressure}
	return z.excess()
}

// pressureAt is the inverse of depthUnder.
func (g *ground) pressureAt(depth float64) (float64, error) {
	excess := func(pressure float64) float64 { return g.excess(depth, pressure) }
	return rise(excess, root.Point{X: 0, F: excess(0)}, g.p0)
}

// wall is the [tunnel.GroundCurve] of this tunnel, whose radius it knows.
func (g *ground) wall(_, pressure float64) (tunnel.Wall, error) {
	depth, err := g.depthUnder(pressure)
	if err != nil {
		return tunnel.Wall{}, err
	}
	wall := g.wallAt(depth, pressure)
	if !(wall.Displacement <= math.MaxFloat64) {
		return wall, errCollapse
	}
	return wall, nil
}

func (g *ground) wallAt(depth, pressure float64) tunnel.Wall {
	return tunnel.Wall{Pressure: pressure, Displacement: g.displacement(depth), PlasticRadius: g.radius * math.Exp(max(depth, 0))}
}

// rise returns where f rises through zero. The caller knows that this lies
// between low and high, so a wrong sign at either end puts it at that end.
func rise(f func(float64) float64, low root.Point, high float64) (float64, error) {
	if low.F >= 0 {
		return low.X, nil
	}
	top := root.Point{X: high, F: f(high)}
	if top.F <= 0 {
		return high, nil
	}
	return search(f, low, top)
}

func search(f func(float64) float64, low, high root.Point) (float64, error) {
	x, ok := root.Find(f, low, high, depthTolerance*min(1, high.X-low.X))
	if !ok {
		return 0, errNoEquilibrium
	}
	return x, nil
}
