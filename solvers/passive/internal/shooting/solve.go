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
// zero reaches the least debonded, so the bond is let go only as far as it must:
// nowhere, then anywhere but at the far end, where debonding runs away.
func (s *Solver) Solve(p *Problem, guess float64) (Solution, error) {
	s.reset(p)
	closure := min(guess-p.Installed.Displacement, 0.02*p.TunnelRadius)
	var found float64
	var ok bool
	for s.rule = nowhere; ; s.rule++ {
		if s.rule == nowhere || !ok {
			s.headSlip = s.firstGuess(closure)
		}
		s.headSlip.trend = 0
		found, ok = s.settle(closure)
		if ok {
			closure = found
			if solution := s.survey(); s.admissible(&solution) {
				return solution, nil
			}
		}
		if s.rule == anywhere || math.IsInf(p.Bond.Cohesion, 1) {
			return Solution{}, ErrNoEquilibrium
		}
	}
}

// admissible reports whether a solution under the present rule obeys Eq. 18.
func (s *Solver) admissible(solution *Solution) bool {
	end := &s.search.last.end
	return !solution.overstressed && math.Abs(end.force) <= s.balanced*end.largestForce
}

// settle finds the closure at which the balanced shot joins the ground beyond.
func (s *Solver) settle(closure float64) (float64, bool) {
	// Inner errors scale with the bolts' effect, so a search may stall short of
	// its aim. This much is still far inside the stated accuracy.
	const acceptable = 30
	h := &s.search
	residual := func(logClosure float64) float64 {
		closure = math.Exp(logClosure)
		switch {
		case s.stepsLeft <= 0:
			return math.NaN()
		case !s.balance(closure, true):
			return 1 // the stresses of a far too large closure allow no balance
		case math.Abs(h.mismatch) <= s.balanced:
			return 0
		}
		return h.mismatch
	}
	k := seeker{slope: 1.5 * closure / (closure + s.Installed.Displacement), stride: 1, least: math.Inf(-1), tolerance: s.balanced / 10}
	if _, ok := k.seek(residual, math.Log(closure)); !ok {
		return 0, false
	}
	if !h.free && !s.balance(closure, false) {
		return 0, false
	}
	return closure, math.Abs(h.mismatch) <= acceptable*s.balanced
}
