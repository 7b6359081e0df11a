package shooting

import (
	"math"

	"boltsweep/solvers"
)

// ErrNoEquilibrium is the error for a search that does not converge.
const ErrNoEquilibrium = solvers.Failed("no equilibrium of rock and bolts was found; look for extreme values of bond_stiffness, the rock's strength or its modulus")

// Solve finds the equilibrium, starting from a guess at the wall's displacement
// that is above its displacement at installation.
//
// A bond that loses its cohesion may allow several equilibria. Loading from
// zero reaches the least debonded, so the bond is let go rule by rule, each from
// the solution of the last, and only as far as it must.
func (s *Solver) Solve(p *Problem, guess float64) (Solution, error) {
	const greatestGuess = 0.02 // in radii; bolts bring a larger closure far down
	s.reset(p)
	closure := min(guess-p.Installed.Displacement, greatestGuess*p.TunnelRadius)
	s.headSlip = s.firstGuess(closure)
	lastRule, skipped := anywhere, false
	if math.IsInf(p.Bond.Cohesion, 1) {
		lastRule = nowhere
	}
	for s.rule = nowhere; s.rule <= lastRule; s.rule++ {
		found, ok := s.settle(closure)
		skipped = skipped || !ok
		if !ok {
			s.headSlip = s.firstGuess(closure)
			continue
		}
		if solution := s.survey(); s.admissible(&solution) {
			solution.MayDebondLess = skipped && p.Bond.Cohesion > 0
			return solution, nil
		}
		closure, s.headSlip.trend = found, 0
	}
	return Solution{}, ErrNoEquilibrium
}

// admissible reports whether a solution under the present rule obeys Eq. 18.
func (s *Solver) admissible(solution *Solution) bool {
	end := &s.search.last.end
	return !solution.overstressed && math.Abs(end.force) <= s.balanced*end.largestForce
}

// settle finds the closure at which the balanced shot joins the ground beyond.
// Where the bond allows two balanced shots, the search may end on the jump from
// one to the other; it then follows each in turn past the jump.
func (s *Solver) settle(closure float64) (float64, bool) {
	closure, ok := s.settleFrom(closure, 1)
	for _, side := range s.sides {
		if ok || side.closure == 0 {
			continue
		}
		s.headSlip, s.headSlip.trend = side, 0
		closure, ok = s.settleFrom(side.closure, 0.002)
	}
	return closure, ok
}

func (s *Solver) settleFrom(closure, stride float64) (float64, bool) {
	// Inner errors scale with the bolts' effect, so a search may stall short of
	// its aim. This much is still far inside the stated accuracy.
	const acceptable = 30
	h := &s.search
	s.sides = [2]slipGuess{}
	residual := func(logClosure float64) float64 {
		closure = math.Exp(logClosure)
		switch {
		case s.stepsLeft <= 0:
			return math.NaN()
		case !s.balance(closure, true):
			return 1 // the stresses of a far too large closure allow no balance
		case math.Abs(h.mismatch) <= s.balanced:
			return 0
		case h.mismatch > 0:
			s.sides[0] = s.headSlip
		default:
			s.sides[1] = s.headSlip
		}
		return h.mismatch
	}
	k := seeker{slope: 1.5 * closure / (closure + s.Installed.Displacement), stride: stride, least: math.Inf(-1), tolerance: s.balanced / 10}
	_, ok := k.seek(residual, math.Log(closure))
	ok = ok && h.found && (h.free || s.balance(closure, false))
	return closure, ok && math.Abs(h.mismatch) <= acceptable*s.balanced
}
