// Package unbolted solves a circular tunnel without bolts, in plane strain under
// a hydrostatic stress. Wang et al. (2020), Appendix A.
//
// The solution is self-similar: the state of the rock depends on r/Rp alone. One
// path from the plastic radius inward therefore serves every tunnel radius and
// wall pressure, as the ground curve and as the radial profile.
package unbolted

import (
	"math"

	"boltsweep/solvers"
	"boltsweep/solvers/rock"
	"boltsweep/solvers/tunnel"
)

// ErrCollapse is the error for a plastic zone without end.
const ErrCollapse = solvers.Collapse("the ground cannot stand: with so little residual cohesion or strength, and so little support, the plastic zone has no end; raise the residual strength or support_pressure")

// Ground is the solution for one rock and in-situ stress. Keep one for each
// worker and Reset it for each case; it then allocates nothing.
type Ground struct {
	material   rock.Material
	p0         float64
	critical   float64
	twoG, flow float64 // 2G, and 1 + Kψ
	softens    bool
	path       path

	// Convention is how the plastic zone's elastic strains count. Reset keeps it.
	Convention tunnel.ElasticStrain
}

// state is the rock at one place in the plastic zone.
type state struct {
	depth            float64 // ln(Rp/r)
	radial, deviator float64 // σr and σθ − σr
	strain           float64 // 2G·u/r
}

// Reset starts on a new rock and in-situ stress.
func (g *Ground) Reset(material *rock.Material, inSituStress float64) {
	g.material, g.p0 = *material, inSituStress
	g.critical = material.Peak.CriticalPressure(inSituStress)
	g.twoG, g.flow = 2*material.ShearModulus(), 1+material.DilationFactor()
	g.softens = material.Softens() && g.critical < inSituStress
	g.path.nodes = g.path.nodes[:0]
}

// CriticalPressure returns the pressure below which the wall yields.
func (g *Ground) CriticalPressure() float64 { return g.critical }

// Wall returns the wall of an opening of any radius under a pressure that is
// not negative. It is a [tunnel.GroundCurve].
func (g *Ground) Wall(radius, pressure float64) (tunnel.Wall, error) {
	if pressure >= g.critical {
		return tunnel.Wall{Pressure: pressure, Displacement: radius * (g.p0 - pressure) / g.twoG, PlasticRadius: radius}, nil
	}
	s, err := g.reach(target{radial: pressure, depth: math.Inf(1)})
	if err != nil {
		return tunnel.Wall{}, err
	}
	wall := tunnel.Wall{Pressure: pressure, Displacement: radius * g.hoopStrain(s), PlasticRadius: radius * math.Exp(s.depth)}
	if !(math.Abs(wall.Displacement) <= math.MaxFloat64) {
		return tunnel.Wall{}, ErrCollapse
	}
	return wall, nil
}

// Point is the rock at one radius.
type Point struct{ RadialStress, HoopStress, Displacement float64 }

// At returns the rock at a radius on or beyond a wall that Wall returned. At the
// plastic radius itself it gives the elastic side.
func (g *Ground) At(wall tunnel.Wall, radius float64) (Point, error) {
	ratio := wall.PlasticRadius / radius
	if ratio <= 1 {
		relief := (g.p0 - max(wall.Pressure, g.critical)) * ratio * ratio // Lamé
		return Point{g.p0 - relief, g.p0 + relief, radius * relief / g.twoG}, nil
	}
	s, err := g.reach(target{radial: math.Inf(-1), depth: math.Log(ratio)})
	radial := max(s.radial, wall.Pressure) // rounding must not put the wall in tension
	return Point{radial, radial + s.deviator, radius * g.hoopStrain(s)}, err
}

// target is a place in the plastic zone, by its radial stress or by its depth;
// the other is infinite.
type target struct{ radial, depth float64 }

func (g *Ground) reach(to target) (state, error) {
	if g.softens {
		return g.soften(to)
	}
	return g.cross(&g.material.Residual, state{radial: g.critical, strain: g.p0 - g.critical}, to), nil
}

// hoopStrain returns u/r. Counting elastic strains from zero stress adds a
// constant to the displacement's linear equation, and so a term to its solution.
func (g *Ground) hoopStrain(s state) float64 {
	if g.Convention == tunnel.Total {
		s.strain -= (1 - 2*g.material.PoissonRatio) * g.p0 * math.Expm1(g.flow*s.depth)
	}
	return s.strain / g.twoG
}
