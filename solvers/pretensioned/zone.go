package pretensioned

import "math"

// stepTolerance bounds the estimated error of one step, as a shift of ln r.
const stepTolerance = 1e-6

// zone is a trial state of the tunnel: the strains that go with one depth of the
// wall, and the bolt forces that go with those.
//
// With b the confinement of the grouted bolts and q = σr − b, Eq. 3 becomes
//
//	dq/d(ln r) = (σθ − σr) + b
//
// which needs no dT/dr. q is continuous across a bolt's end, where σr is not,
// and at the wall it is the pressure, so the head force balances by construction.
// A force that is uniform along the bolt counts in the pressure alone.
type zone struct {
	ground   *ground
	depth    float64
	pressure float64
	grouted  grouted
}

// excess returns by how much σr at the plastic radius, or at a wall that is
// elastic, exceeds what the elastic rock has there. It is zero at equilibrium,
// and NaN if the integration fails.
func (z *zone) excess() float64 {
	g := z.ground
	if z.depth <= 0 {
		return z.pressure + z.grouted.confinement(0) - g.p0 + g.elasticRelief(z.depth)
	}
	radial := z.carry(z.pressure, 0, z.depth)
	if z.grouted.reach == z.depth {
		radial += z.grouted.confinement(z.depth)
	}
	return radial - g.critical
}

// carry takes q outward between two places in the plastic zone, one smooth
// stretch at a time. Outward, the solution is well conditioned even where the
// rock at the wall has no strength left.
func (z *zone) carry(q, from, to float64) float64 {
	for from < to {
		end, bolted := to, from < z.grouted.reach
		if bolted {
			end = min(end, z.grouted.nextKink(from))
		} else if broken := z.depth - z.ground.brokenDepth; broken > from {
			end = min(end, broken)
		}
		q, from = z.cross(q, from, end, bolted), end
	}
	return q
}

// node is what the equation needs at one place.
type node struct {
	strength
	confinement float64
}

func (z *zone) nodeAt(place float64, bolted bool) node {
	n := node{strength: z.ground.strengthAt(z.depth - place)}
	if bolted {
		n.confinement = z.grouted.confinement(place)
	}
	return n
}

const (
	levels   = 4 // a step is taken whole, in halves, in quarters and in eighths
	finest   = 1 << (levels - 1)
	maxSteps = 10000

	// plausibleGain is the most by which one level is trusted to cut the error, so
	// that two levels which agree by chance do not pass a step.
	plausibleGain = 100
)

// cross takes q over a smooth stretch, in steps that it sizes to the tolerance.
func (z *zone) cross(q, from, to float64, bolted bool) float64 {
	var nodes [finest + 1]node
	nodes[0] = z.nodeAt(from, bolted)
	size := to - from
	if bolted && from == 0 {
		size /= finest // next to the wall a bolt may be taut for less than the gap between nodes
	}
	for range maxSteps {
		last := size >= to-from
		if last {
			size = to - from
		}
		for i := 1; i <= finest; i++ {
			nodes[i] = z.nodeAt(from+size*float64(i)/finest, bolted)
		}
		next, uncertainty := extrapolate(&nodes, q, size)
		end := &nodes[finest]
		allowed := z.ground.tolerance * (end.deviator(next+end.confinement) + math.Abs(end.confinement))
		switch {
		case math.IsNaN(uncertainty):
			return math.NaN()
		case uncertainty <= allowed && last:
			return next
		case uncertainty <= allowed:
			q, from, nodes[0] = next, from+size, *end
		}
		size *= stepFactor(uncertainty, allowed)
	}
	return math.NaN()
}

func stepFactor(uncertainty, allowed float64) float64 {
	const safety, smallest, largest = 0.8, 0.1, 5
	if uncertainty == 0 {
		return largest
	}
	return min(max(safety*math.Sqrt(math.Sqrt(allowed/uncertainty)), smallest), largest)
}

// extrapolate takes one step by Romberg's method, and returns q and its error.
func extrapolate(nodes *[finest + 1]node, q, size float64) (next, uncertainty float64) {
	var row [levels]float64
	for level := range levels {
		previous := next
		next = trapezoids(nodes, finest>>level, q, size/float64(int(1)<<level))
		for order, weight := 0, 4.0; order < level; order, weight = order+1, 4*weight {
			next, row[order] = next+(next-row[order])/(weight-1), next
		}
		row[level] = next
		if level > 0 {
			uncertainty = max(math.Abs(next-previous), uncertainty/plausibleGain)
		}
	}
	return next, uncertainty
}

// trapezoids applies the implicit trapezoidal rule between every stride-th node.
// Each is a quadratic in σθ − σr, and exact in bare rock of constant strength.
func trapezoids(nodes *[finest + 1]node, stride int, q, size float64) float64 {
	half := size / 2
	rate := nodes[0].deviator(q+nodes[0].confinement) + nodes[0].confinement
	for i := stride; i <= finest; i += stride {
		n := &nodes[i]
		q += half * (rate + n.confinement)
		shift := n.slope * half / 2
		deviator := shift + math.Sqrt(max(0, shift*shift+n.slope*(q+n.confinement)+n.intercept))
		q += half * deviator
		rate = deviator + n.confinement
	}
	return q
}
