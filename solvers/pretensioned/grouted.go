package pretensioned

import (
	"math"

	"boltsweep/solvers/internal/root"
)

// grouted is the tension that the rock's movement adds to a grouted bolt, over
// the length L that lies in the plastic zone:
//
//	ΔT(x) = ΔT_ideal(x) − ΔT_ideal(0)·(1 − β)·cosh λ(L − x)/cosh λL
//
// This is Eq. 41 less the pretension, with its bracket subtracted so that the
// head force is Eq. 39. Places are given as ln(r/R). The zero value adds nothing.
type grouted struct {
	ground           *ground
	bolt             *bolt
	depth, installed float64 // of the wall, now and at installation
	reach, length    float64 // the end of that part as a place, and L
	relief           float64 // ΔT_ideal(0)·(1 − β)/(1 + e^(−2λL))
	echo             float64 // e^(−2λL)
	least            float64 // ΔT at which the bolt is slack
}

// ideal returns ΔT of a bolt that follows the rock exactly (Eqs. 7–9).
func (t *grouted) ideal(place float64) float64 {
	if t.bolt == nil {
		return 0
	}
	now, then := t.ground.strainAt(t.depth-place), t.ground.strainAt(t.installed-place)
	return t.bolt.rigidity * (now.extension() - then.extension())
}

// fading returns the two exponentials of cosh λ(L − x), over e^(λL) so that a
// long bolt does not overflow.
func (t *grouted) fading(distance float64) (near, far float64) {
	near = math.Exp(-t.bolt.decay * distance)
	if t.echo == 0 {
		return near, 0
	}
	return near, t.echo / near
}

// signed returns ΔT as the formula gives it, at a place and its distance from the wall.
func (t *grouted) signed(place, distance float64) float64 {
	if t.relief == 0 {
		return t.ideal(place)
	}
	near, far := t.fading(distance)
	return t.ideal(place) - t.relief*(near+far)
}

// force returns ΔT. Where λL is small the formula would compress a bolt that the
// rock only stretches; the bolt is slack there instead.
func (t *grouted) force(place float64) float64 {
	if t.bolt == nil {
		return 0
	}
	return max(t.least, t.signed(place, t.distance(place)))
}

// confinement returns ΔT·R/(C0·r), the force spread over its share of the rock.
func (t *grouted) confinement(place float64) float64 {
	if t.bolt == nil {
		return 0
	}
	scale := math.Exp(place)
	return max(t.least, t.signed(place, t.ground.radius*(scale-1))) / (t.bolt.WallArea * scale)
}

func (t *grouted) distance(place float64) float64 { return t.ground.radius * math.Expm1(place) }

// slope returns the derivative of signed with respect to r.
func (t *grouted) slope(place float64) float64 {
	g, distance := t.ground, t.distance(place)
	slope := t.bolt.rigidity * (g.extensionRate(t.installed-place) - g.extensionRate(t.depth-place)) / (g.radius + distance)
	if t.relief == 0 {
		return slope
	}
	near, far := t.fading(distance)
	return slope + t.relief*t.bolt.decay*(near-far)
}

// aside is the share of a length that keeps a slope on its own side of a kink.
const aside = 1e-9

// nextKink returns the first place beyond from at which the slope jumps, or reach.
func (t *grouted) nextKink(from float64) float64 {
	broken := t.ground.brokenDepth
	next := t.reach
	for _, kink := range [...]float64{t.depth - broken, t.installed - broken, t.installed} {
		if kink > from {
			next = min(next, kink)
		}
	}
	return next
}

// extremes is the range of signed along a bolt.
type extremes struct{ lowest, highest, peakPlace float64 }

// extremes looks at every kink and turning point: the force can have two humps.
func (t *grouted) extremes() extremes {
	const parts = 4 // of a smooth stretch, searched one by one
	e := extremes{lowest: math.Inf(1), highest: math.Inf(-1)}
	visit := func(place float64) {
		force := t.signed(place, t.distance(place))
		e.lowest = min(e.lowest, force)
		if force > e.highest {
			e.highest, e.peakPlace = force, place
		}
	}
	visit(0)
	for from := 0.0; from < t.reach; {
		to := t.nextKink(from)
		var last root.Point
		for i := range parts + 1 {
			place := from + (to-from)*min(max(float64(i)/parts, aside), 1-aside)
			next := root.Point{X: place, F: t.slope(place)}
			if last.F*next.F < 0 {
				if turn, ok := root.Find(t.slope, last, next, aside*t.reach); ok {
					visit(turn)
				}
			}
			last = next
		}
		visit(to)
		from = to
	}
	return e
}
