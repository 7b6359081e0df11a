package unbolted

import (
	"math"

	"boltsweep/solvers"
	"boltsweep/solvers/internal/root"
)

// Softening rock has no closed form. With the plastic shear strain γ (times 2G)
// as the variable, equilibrium and compatibility are
//
//	d(depth)/dγ = H/Q,  dσr/dγ = −D·H/Q
//	H = 1/(1 + Kψ) + (1 − ν)·∂D/∂γ,  Q = γ + (1 − ν)·D·(2 + ∂D/∂σr)
//
// Where H is negative the rock sheds strength faster than it can unload, and γ
// jumps at one radius, as it does in brittle rock.

const (
	defaultTolerance = 1e-8  // of the depth, in one step
	snapStiffness    = -1e-6 // H at which γ jumps; not 0, so that the jump has a size
	stressFloor      = 1e-10 // of p_cr; rock with no strength at σr = 0 only tends to it
	maxSteps         = 2000

	errNoPath = solvers.Failed("the integration of the softening zone did not converge")
)

// node is a point of the path. Its variable is t = ln(1 + γ/scale), in which
// the depth is nearly linear.
type node struct {
	t, plastic float64
	values
	rate                values // by t
	deviator, stiffness float64
}

// path is the softening zone, integrated as far as has been asked for. Its steps
// do not depend on what was asked, so neither does any answer.
type path struct {
	nodes      []node
	scale, end float64 // of γ, and t at the residual strength
	step       float64 // the next to try
	tolerance  float64 // 0 is the default
}

func (g *Ground) node(t float64, v values) node {
	n := node{t: t, values: v, plastic: g.path.scale * math.Expm1(t)}
	deviator, byStress, byStrain := g.material.Softening(v.radial, n.plastic/g.twoG)
	elastic := 1 - g.material.PoissonRatio
	n.deviator, n.stiffness = deviator, 1/g.flow+elastic*byStrain/g.twoG
	n.rate.depth = (g.path.scale + n.plastic) * n.stiffness / (n.plastic + elastic*deviator*(2+byStress))
	n.rate.radial = -deviator * n.rate.depth
	return n
}

// distortion returns the part of 2G·u/r that changes when γ jumps.
func (g *Ground) distortion(n *node) float64 {
	return (1-g.material.PoissonRatio)*n.deviator + n.plastic/g.flow
}

func (g *Ground) stateOf(n *node) state {
	return state{n.depth, n.radial, n.deviator, g.distortion(n) - (1-2*g.material.PoissonRatio)*(g.p0-n.radial)}
}

// past returns how far the node lies beyond the target, in either measure.
func (to target) past(n node) float64 { return max(to.radial-n.radial, n.depth-to.depth) }

func (g *Ground) soften(to target) (state, error) {
	p := &g.path
	if len(p.nodes) == 0 {
		g.startPath()
	}
	for i := 1; ; i++ {
		if last := &p.nodes[i-1]; i == len(p.nodes) {
			if last.t >= p.end || last.radial <= stressFloor*g.critical {
				criterion := g.material.At(last.plastic / g.twoG)
				if last.t >= p.end {
					criterion = g.material.Residual
				}
				return g.cross(&criterion, g.stateOf(last), to), nil
			}
			if i > maxSteps || !g.extend(*last) {
				return state{}, errNoPath
			}
		}
		if to.past(p.nodes[i]) >= 0 {
			n, ok := g.within(&p.nodes[i-1], &p.nodes[i], to.past)
			if !ok {
				return state{}, errNoPath
			}
			return g.stateOf(&n), nil
		}
	}
}

func (g *Ground) startPath() {
	p := &g.path
	deviator, slope := g.material.Peak.Deviator(g.critical)
	p.scale = (1 - g.material.PoissonRatio) * deviator * (2 + slope)
	p.end, p.step = math.Log1p(g.twoG*g.material.SofteningStrain/p.scale), 0.1
	if p.tolerance == 0 {
		p.tolerance = defaultTolerance
	}
	p.nodes = append(p.nodes, g.node(0, values{radial: g.critical}))
	if p.nodes[0].stiffness < snapStiffness {
		p.nodes[0] = g.jump(p.nodes[0])
	}
}

// extend adds a step to the path, and the jump in which it may end.
func (g *Ground) extend(last node) bool {
	p := &g.path
	next, ok := g.controlledStep(&last)
	if !ok {
		return false
	}
	if next.stiffness >= snapStiffness {
		p.nodes = append(p.nodes, next)
		return true
	}
	if last.stiffness > snapStiffness {
		next, ok = g.within(&last, &next, func(n node) float64 { return snapStiffness - n.stiffness })
	} else {
		next = last
	}
	if ok {
		p.nodes = append(p.nodes, next, g.jump(next))
	}
	return ok
}

// within returns the node between two neighbours at which a measure is zero.
func (g *Ground) within(from, to *node, measure func(node) float64) (node, bool) {
	found := *from
	t, ok := root.Find(func(t float64) float64 {
		found, _ = g.step(from, t)
		return measure(found)
	}, root.Point{X: from.t, F: min(measure(*from), 0)}, root.Point{X: to.t, F: measure(*to)}, 1e-11*(to.t-from.t))
	if ok && found.t != t {
		found, _ = g.step(from, t)
	}
	return found, ok
}

// jump returns the first node beyond an unstable one with the same radial
// stress and displacement. In the residual state that is known at once.
func (g *Ground) jump(from node) node {
	const probes = 16
	level, end := g.distortion(&from), g.path.end
	secant := func(t float64) float64 {
		n := g.node(t, from.values)
		return (g.distortion(&n) - level) / (n.plastic - from.plastic)
	}
	low := root.Point{X: from.t, F: min(from.stiffness, snapStiffness)}
	for i := 1.0; i <= probes; i++ {
		t := from.t + (end-from.t)*i/probes
		high := root.Point{X: t, F: secant(t)}
		if t, ok := root.Find(secant, low, high, 1e-14*end); ok {
			return g.node(t, from.values)
		}
		low = high
	}
	n := g.node(end, from.values)
	n.plastic += g.flow * (level - g.distortion(&n))
	return n
}
