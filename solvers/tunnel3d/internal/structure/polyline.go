package structure

import "math"

// polyline is a force that never falls as slip grows, and is level beyond its
// first and last corners.
type polyline []corner

type corner struct{ slip, force float64 }

func between(a, b corner, slip float64) float64 {
	switch {
	case slip <= a.slip:
		return a.force
	case slip >= b.slip:
		return b.force
	}
	return a.force + (b.force-a.force)*(slip-a.slip)/(b.slip-a.slip)
}

func (p polyline) at(slip float64) float64 {
	for i := 1; i < len(p); i++ {
		if slip < p[i].slip {
			return between(p[i-1], p[i], slip)
		}
	}
	return p[len(p)-1].force
}

// plus appends to sum the polyline that is p plus a ramp.
func (p polyline) plus(sum polyline, ramp [2]corner) polyline {
	waiting := ramp[:]
	for i, c := range p {
		for ; len(waiting) > 0 && waiting[0].slip < c.slip; waiting = waiting[1:] {
			sum = append(sum, corner{waiting[0].slip, waiting[0].force + between(p[max(i-1, 0)], c, waiting[0].slip)})
		}
		sum = append(sum, corner{c.slip, c.force + between(ramp[0], ramp[1], c.slip)})
	}
	for _, c := range waiting {
		sum = append(sum, corner{c.slip, c.force + p[len(p)-1].force})
	}
	return sum
}

// clip limits the force to ±limit, in place, and returns the slips at which it
// reaches them, infinite if it never does. The polyline must pass through zero.
func (p polyline) clip(limit float64) (clipped polyline, low, high float64) {
	cross := func(a, b corner, force float64) corner {
		return corner{a.slip + (b.slip-a.slip)*(force-a.force)/(b.force-a.force), force}
	}
	low, high = math.Inf(-1), math.Inf(1)
	first, last := 0, len(p)-1
	if p[first].force < -limit {
		for first+1 < last && p[first+1].force <= -limit {
			first++
		}
		p[first] = cross(p[first], p[first+1], -limit)
		low = p[first].slip
	}
	if p[last].force > limit {
		for last-1 > first && p[last-1].force >= limit {
			last--
		}
		p[last] = cross(p[last-1], p[last], limit)
		high = p[last].slip
	}
	return p[:copy(p, p[first:last+1])], low, high
}

// meet returns the slip at which the polyline meets force − stiffness·slip.
func (p polyline) meet(force, stiffness float64) float64 {
	excess := func(c corner) float64 { return c.force + stiffness*c.slip - force }
	end := p[0]
	if excess(end) < 0 {
		for i := 1; i < len(p); i++ {
			if below, above := excess(p[i-1]), excess(p[i]); above >= 0 {
				return p[i-1].slip + (p[i].slip-p[i-1].slip)*below/(below-above)
			}
		}
		end = p[len(p)-1]
	}
	if stiffness == 0 {
		return end.slip
	}
	return (force - end.force) / stiffness
}
