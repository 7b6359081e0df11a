package unbolted

import "math"

// values are the unknowns of the softening zone.
type values struct{ depth, radial float64 }

// The pair of orders 5 and 4 of Dormand and Prince (1980).
var (
	stageTimes   = [6]float64{1.0 / 5, 3.0 / 10, 4.0 / 5, 8.0 / 9, 1, 1}
	stageWeights = [6][]float64{
		{1.0 / 5},
		{3.0 / 40, 9.0 / 40},
		{44.0 / 45, -56.0 / 15, 32.0 / 9},
		{19372.0 / 6561, -25360.0 / 2187, 64448.0 / 6561, -212.0 / 729},
		{9017.0 / 3168, -355.0 / 33, 46732.0 / 5247, 49.0 / 176, -5103.0 / 18656},
		{35.0 / 384, 0, 500.0 / 1113, 125.0 / 192, -2187.0 / 6784, 11.0 / 84},
	}
	errorWeights = []float64{71.0 / 57600, 0, -71.0 / 16695, 71.0 / 1920, -17253.0 / 339200, 22.0 / 525, -1.0 / 40}
)

func (v values) plus(length float64, weights []float64, rates *[7]values) values {
	for i, weight := range weights {
		v.depth += length * weight * rates[i].depth
		v.radial += length * weight * rates[i].radial
	}
	return v
}

// step returns the node at t, and its error as a depth.
func (g *Ground) step(from *node, t float64) (next node, estimate float64) {
	length, rates := t-from.t, [7]values{from.rate}
	for i, weights := range stageWeights {
		next = g.node(t-(1-stageTimes[i])*length, from.plus(length, weights, &rates))
		rates[i+1] = next.rate
	}
	miss := values{}.plus(length, errorWeights, &rates)
	strength := next.deviator
	if t == g.path.end { // the residual strength may be none at all
		strength = from.deviator
	}
	return next, math.Abs(miss.depth) + math.Abs(miss.radial/strength)
}

// controlledStep takes the longest step that keeps within the tolerance.
func (g *Ground) controlledStep(from *node) (node, bool) {
	p := &g.path
	for from.t+p.step > from.t {
		next, estimate := g.step(from, min(from.t+p.step, p.end))
		change := 0.2
		if best := 0.9 * math.Exp(0.2*math.Log(p.tolerance/estimate)); best > change {
			change = min(best, 5)
		}
		p.step = (next.t - from.t) * change
		if estimate <= p.tolerance {
			return next, true
		}
	}
	return node{}, false
}
