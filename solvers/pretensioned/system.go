package pretensioned

import (
	"math"

	"boltsweep/solvers/internal/root"
)

// system is the ground with its bolts installed.
type system struct {
	ground    *ground
	bolt      bolt
	method    Method
	installed float64 // the depth of the wall at installation
}

// loading is the pressure on the wall beside that of the grouted lengths.
type loading struct {
	pressure  float64 // at installation
	stiffness float64 // its rise with the displacement since then
}

// spring returns the stiffness with which an ungrouted bolt holds the wall.
func (s *system) spring() float64 {
	if s.method == Practical || s.method == Ungrouted {
		return s.bolt.stiffness
	}
	return 0
}

// loading returns Eq. 47, on top of a support pressure.
func (s *system) loading(support float64) loading {
	return loading{support + s.bolt.pretension/s.bolt.WallArea, s.spring() / s.bolt.WallArea}
}

// movement returns how far a wall at the depth has moved since installation.
func (s *system) movement(depth float64) float64 {
	return s.ground.displacement(depth) - s.ground.displacement(s.installed)
}

// boltEnd returns the depth of the wall at which the plastic zone reaches the
// end of the bolts.
func (s *system) boltEnd() float64 { return math.Log1p(s.bolt.length / s.ground.radius) }

func (s *system) zoneAt(depth float64, load loading) zone {
	z := zone{ground: s.ground, depth: depth, pressure: load.pressure, grouted: s.groutedAt(depth)}
	if load.stiffness > 0 {
		z.pressure += load.stiffness * s.movement(depth)
	}
	return z
}

func (s *system) groutedAt(depth float64) grouted {
	if s.method == Ungrouted || depth <= s.installed || depth <= 0 && s.method != Rigid {
		return grouted{}
	}
	b := &s.bolt
	t := grouted{ground: s.ground, bolt: b, depth: depth, installed: s.installed, reach: min(max(depth, 0), s.boltEnd())}
	t.length = t.distance(t.reach)
	if s.method == Rigid {
		return t
	}
	t.echo = math.Exp(-2 * b.decay * t.length)
	t.relief = t.ideal(0) / (1 + t.echo) // without a plate, Eq. 52
	if s.method == Full {
		t.relief *= 1 - b.plateShare(b.groutedFlexibility(t.length)) // Eq. 42
		t.least = -b.pretension
	}
	return t
}

// holds reports whether the pressure alone keeps the wall where it was at
// installation. The margin lets a pressure equal to that of installation do so.
func (s *system) holds(pressure float64) bool {
	const margin = 1e-9
	return s.ground.excess(s.installed, pressure) >= -margin*s.ground.p0
}

// settle returns the smallest depth at which a wall that moves on after
// installation comes to rest. A bolt in tension can only help, so that lies
// between the depth at installation and the depth of the unbolted wall.
func (s *system) settle(load loading, unbolted float64) (float64, error) {
	excess := func(depth float64) float64 {
		z := s.zoneAt(depth, load)
		return z.excess()
	}
	at := func(depth float64) root.Point { return root.Point{X: depth, F: excess(depth)} }

	low := at(max(s.installed, 0))
	if s.installed < 0 && low.F >= 0 {
		// While the wall is elastic, the excess is linear in its displacement.
		start, g := excess(s.installed), s.ground
		return g.depthOf(g.displacement(s.installed) + s.movement(0)*start/(start-low.F)), nil
	}
	// The excess drops as the bolts' end enters the plastic zone, so there may be
	// a root on each side of that.
	if end := s.boltEnd(); low.F < 0 && low.X <= end && end < unbolted {
		high := at(end)
		if !(high.F < 0) {
			return search(excess, low, high)
		}
		low = at(math.Nextafter(end, unbolted))
	}
	return rise(excess, low, unbolted)
}

// uniformForce returns the tension that is the same all along the bolt.
func (s *system) uniformForce(depth float64) float64 {
	return s.bolt.pretension + s.spring()*s.movement(depth)
}
