package shooting

import (
	"math"

	"boltsweep/solvers/internal/root"
)

// search is the hunt for the shot that leaves the bolt's far end free.
type search struct {
	// rough allows an answer that is only good enough to tell the mismatch.
	rough           bool
	low, high, last shot // the latest on each side, and of all
	mismatch        float64
	found           bool // the mismatch is known
	free            bool // and the last shot is balanced in full
}

// leg is a stretch of a solution: a start, and a number of steps from it.
type leg struct {
	start point
	steps int
}

// slipGuess predicts the head's slip from the earlier trials of one problem.
type slipGuess struct {
	closure, share float64 // of the last trial; the share is slip over closure
	trend          float64 // of the share with ln closure
	slope          float64 // of the imbalance with the slip
}

// roughness is the relative error allowed in a mismatch that is not yet zero.
const roughness = 0.01

// try takes a shot, and returns its imbalance, or 0 if that ends the search.
func (s *Solver) try(start point) float64 {
	h := &s.search
	h.last = s.shoot(start)
	if h.last.imbalance < 0 {
		h.low = h.last
	} else {
		h.high = h.last
	}
	left := math.Abs(h.last.imbalance) / h.last.end.largestForce
	if h.last.end.depth == s.Length && left < roughness {
		h.mismatch = s.groundMismatch(&h.last.end)
		h.free = left <= s.balanced
		h.found = h.free || h.rough && left <= roughness*math.Abs(h.mismatch)
	}
	if !h.found && h.rough && h.low.imbalance < 0 && h.high.imbalance > 0 && !h.low.end.plastic && !h.high.end.plastic {
		// What is still in doubt lies beyond the plastic zone.
		h.mismatch = h.last.end.mismatch
		h.found = math.Abs(h.low.end.mismatch-h.high.end.mismatch) <= max(roughness*math.Abs(h.mismatch), s.balanced/10)
	}
	if h.found {
		return 0
	}
	return h.last.imbalance
}

// balance finds the shot with a free far end for a closure of the wall since
// installation, and leaves it in s.search and s.legs.
func (s *Solver) balance(closure float64, rough bool) bool {
	displacement := s.Installed.Displacement + closure
	s.search, s.legs, s.runaway = search{rough: rough}, s.legs[:0], 2*displacement
	guess, shift := &s.headSlip, math.Log(closure/s.headSlip.closure)
	share := guess.share * math.Exp(max(min(guess.trend*shift, 1), -1))
	k := seeker{slope: guess.slope, stride: share * closure, tolerance: 1e-13 * share * closure}
	slip, ok := k.seek(func(slip float64) float64 { return s.try(s.atWall(displacement, slip)) }, share*closure)
	if !ok {
		return false
	}
	if share = slip / closure; share > 0 {
		if math.Abs(shift) > s.balanced {
			guess.trend = math.Log(share/guess.share) / shift
		}
		guess.closure, guess.share, guess.slope = closure, share, k.slope
	}
	return s.march()
}

// firstGuess takes the bolt as a bar on springs, in rock that moves as 1/r.
func (s *Solver) firstGuess(closure float64) slipGuess {
	growth := min(s.decay*s.Length, 30)
	sinh := math.Sinh(growth)
	spring := s.BarStiffness * s.decay
	length := math.Tanh(growth/2) / s.decay
	slope := spring*sinh + s.PlateStiffness*math.Sqrt(1+sinh*sinh)
	return slipGuess{closure: closure, share: length / (s.TunnelRadius + length) * spring * sinh / slope, slope: slope}
}

// march finishes a search that has run out of digits, as it must on a long or
// stiff bolt: errors grow as e^(λr). The two shots that bracket the solution
// follow it for as long as they agree, so the search starts afresh between them,
// further out.
func (s *Solver) march() bool {
	h := &s.search
	for stalls := 0; !h.found; {
		low, high, steps := s.lastAgreement(h.low.start, h.high.start)
		if steps > 0 {
			s.legs, stalls = append(s.legs, leg{h.low.start, steps}), 0
		} else if stalls++; stalls > 1 {
			return false
		}
		h.low.start, h.high.start = low, high
		between := func(share float64) float64 { return s.try(s.between(low, &high, share)) }
		if _, ok := root.Find(between, root.Point{X: 0, F: h.low.imbalance}, root.Point{X: 1, F: h.high.imbalance}, 1e-8); !ok {
			return false
		}
	}
	s.legs = append(s.legs, leg{h.last.start, math.MaxInt})
	return true
}

// lastAgreement follows two shots, step for step, to where they are about to part.
func (s *Solver) lastAgreement(a, b point) (lastA, lastB point, steps int) {
	apart := 10 * s.tolerance
	for ; ; steps++ {
		lastA, lastB = a, b
		s.advance(&a)
		s.advance(&b)
		slip := s.transfer * a.displacement / (s.TunnelRadius + a.depth)
		if !s.goesOn(&a) || !s.goesOn(&b) || a.plastic != b.plastic || a.grip != b.grip ||
			(a.depth < s.installedDepth) != (b.depth < s.installedDepth) ||
			math.Abs(a.depth-b.depth) > apart*s.Length || math.Abs(a.slip-b.slip) > apart*(slip+math.Abs(a.slip)) ||
			math.Abs(a.force-b.force) > apart*a.largestForce {
			return lastA, lastB, steps
		}
	}
}

// between returns the point at a share of the way from p to one very near it.
func (s *Solver) between(p point, to *point, share float64) point {
	move := func(from *float64, to float64) { *from += share * (to - *from) }
	move(&p.depth, to.depth)
	move(&p.stress, to.stress)
	move(&p.displacement, to.displacement)
	move(&p.force, to.force)
	move(&p.slip, to.slip)
	move(&p.stressBefore, to.stressBefore)
	move(&p.displacementBefore, to.displacementBefore)
	move(&p.mismatch, to.mismatch)
	return p
}
