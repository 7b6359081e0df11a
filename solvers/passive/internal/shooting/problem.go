// Package shooting solves the equations of Wang et al. (2020) for a ring of
// rock with grouted passive bolts. With q the bond force per length of bolt, W
// the tributary width lz·ω and s the slip of the rock past the bolt:
//
//	r·dσr/dr = σθ − σr + q/W                    Eq. 3
//	du/dr                                       Eq. 11 or 17
//	dF/dr    = q                                Eqs. 18 and 19
//	ds/dr    = du/dr − du_ini/dr + F/(Eb·Ab)
//
// A shot starts at the wall from a trial displacement and slip, which meet both
// of the wall's conditions (Eqs. A18 and A19), and goes outward. The slip is
// found at which the bolt's far end is free, and around that search, the
// displacement at which the shot joins the unbolted ground.
package shooting

import (
	"math"

	"boltsweep/solvers/internal/unbolted"
	"boltsweep/solvers/rock"
	"boltsweep/solvers/tunnel"
)

// Problem is a bolted tunnel in brittle or perfectly plastic rock, in SI units.
type Problem struct {
	tunnel.Tunnel
	Material  *rock.Material
	Ground    *unbolted.Ground // reset for this rock
	Installed tunnel.Wall

	Length         float64
	Width          float64 // lz·ω, the area per bolt over the radius
	BarStiffness   float64 // Eb·Ab
	PlateStiffness float64
	Bond           Bond
}

// Solver is the workspace for one problem at a time; once warm it allocates
// nothing. An answer does not depend on the problems solved before.
type Solver struct {
	// Refinement, if above 1, divides every tolerance.
	Refinement float64

	Problem
	elastic, plastic rockLaw
	twoG             float64
	yieldStrain      float64 // u/r at the plastic radius
	ceiling          float64 // of the stress in a trial's plastic zone
	installedDepth   float64 // of the plastic zone at installation
	decay            float64 // λ = √(Ks/(Eb·Ab))
	transfer         float64 // the length over which the bond passes on a force
	tolerance        float64 // of a step
	balanced         float64 // of the end conditions
	stepsLeft        int

	rule     bondRule
	runaway  float64 // a slip that the present trial's solution cannot have
	step     step
	before   step // the same rock at installation
	headSlip slipGuess
	sides    [2]slipGuess // of the last trials whose closure was too large, and too small
	search   search
	legs     []leg
	visited  point
}

const (
	stepTolerance    = 1e-7
	balanceTolerance = 1e-7
	stepBudget       = 2_000_000 // about a second
)

func (s *Solver) reset(p *Problem) {
	s.Problem = *p
	s.twoG = 2 * p.Material.ShearModulus()
	s.elastic, s.plastic = elasticLaw(p, s.twoG), plasticLaw(p, s.twoG)
	s.yieldStrain = (p.InSituStress - p.Ground.CriticalPressure()) / s.twoG
	s.ceiling = 0.75*p.Ground.CriticalPressure() + 0.25*p.InSituStress // clear of the solution, where it would put a kink
	s.installedDepth = p.Installed.PlasticRadius - p.TunnelRadius
	s.decay = math.Sqrt(p.Bond.Stiffness / p.BarStiffness)
	s.transfer = min(p.Length, 1/s.decay)
	s.tolerance, s.balanced = stepTolerance/max(s.Refinement, 1), balanceTolerance/max(s.Refinement, 1)
	s.stepsLeft = stepBudget
}
