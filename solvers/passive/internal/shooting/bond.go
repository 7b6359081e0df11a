package shooting

import "math"

// Bond is the spring and slider of Eq. 18, per length of bolt.
type Bond struct {
	Stiffness float64 // Ks
	Cohesion  float64 // π·ds·cs, which may be infinite
	Friction  float64 // π·ds·tan φs
}

// grip is the branch of the bond's law that holds. Its sign is the slip's.
type grip int8

const (
	intact grip = iota
	breaking
	sliding
)

// breakingSlip is the extra slip over which the cohesion is lost, as a share of
// the slip that mobilised it. Eq. 18 loses it at once, and then has no solution
// where debonding raises the confinement enough to restore the bond.
const breakingSlip = 2e-4

// bondRule says where the bond may break. Each allows more than the last.
type bondRule int8

const (
	nowhere     bondRule = iota
	nearHead             // where the rock drags the bolt inward
	notAtFarEnd          // where debonding, once begun, runs on
	anywhere
)

// allows reports whether the rule lets the bond take a branch.
func (r bondRule) allows(g grip) bool {
	return g == intact || r > nearHead || r == nearHead && g > intact
}

func (g grip) split() (size grip, sign float64) {
	if g < 0 {
		return -g, -1
	}
	return g, 1
}

// grip returns the branch for a slip and a hoop stress.
func (b *Bond) grip(slip, hoop float64) grip {
	g := sliding
	switch excess := b.Stiffness*math.Abs(slip) - b.Friction*hoop; {
	case excess <= b.Cohesion:
		return intact
	case excess < b.Cohesion*(1+breakingSlip):
		g = breaking
	}
	if slip < 0 {
		return -g
	}
	return g
}

// pull returns a branch as q = bySlip·s + byHoop·σθ + constant.
func (b *Bond) pull(g grip) (bySlip, byHoop, constant float64) {
	const fall = 1 / breakingSlip
	switch size, sign := g.split(); size {
	case breaking:
		return -fall * b.Stiffness, sign * (1 + fall) * b.Friction, sign * (1 + fall) * b.Cohesion
	case sliding:
		return 0, sign * b.Friction, 0
	}
	return b.Stiffness, 0, 0
}

// border is a limit of a branch, which holds while
//
//	side·(Ks·sign·s − Friction·σθ − level) ≥ 0
type border struct {
	side, sign, level float64
	next              grip
}

func (b *Bond) borders(g grip) (borders [2]border, count int) {
	size, sign := g.split()
	way, broken := grip(sign), b.Cohesion*(1+breakingSlip)
	onset, healing := breaking, breaking
	if b.Cohesion == 0 {
		onset, healing = sliding, intact
	}
	switch size {
	case intact:
		return [2]border{{-1, 1, b.Cohesion, onset}, {-1, -1, b.Cohesion, -onset}}, 2
	case breaking:
		return [2]border{{1, sign, b.Cohesion, intact}, {-1, sign, broken, way * sliding}}, 2
	}
	return [2]border{{1, sign, broken, way * healing}}, 1
}

// exit returns where within a step the border is crossed, and whether it is.
func (b *Bond) exit(at border, st *step, length float64) (float64, bool) {
	var margin series
	bySlip, byHoop := at.side*at.sign*b.Stiffness, -at.side*b.Friction
	for k := range margin {
		margin[k] = bySlip*st.slip[k] + byHoop*(st.stress[k]+st.deviator[k])
	}
	// The branches overlap by a little more than rounding, so that a shot that
	// has just crossed a border is inside its new branch.
	margin[0] += 1e-12*(b.Stiffness*math.Abs(st.slip[0])+at.level) - at.side*at.level
	return margin.exit(length)
}
