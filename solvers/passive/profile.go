package passive

import (
	"math"

	"boltsweep/solvers"
	"boltsweep/solvers/internal/terms"
	"boltsweep/solvers/passive/internal/shooting"
	"boltsweep/solvers/tunnel"
)

type profiles struct{ radial, bolt *solvers.Profile }

func declareProfiles(d *solvers.Declaration) profiles {
	return profiles{
		tunnel.DeclareRadialProfile(d),
		d.Profile("bolt", "Along a bolt, from the wall; bond stress and slip are positive where the rock drags the bolt towards the tunnel",
			terms.Radius, terms.BoltForce, terms.BondStress,
			quantity{Name: "bond_slip", Unit: "mm", Meaning: "Inward movement of the rock past the bolt"}),
	}
}

// nearestStation is the share of a bolt's length within which a profile has only
// the wall's row. A wall with no strength takes hundreds of steps there.
const nearestStation = 1e-4

func (w *worker) addProfiles(solution *shooting.Solution) error {
	if !w.profiles.radial.Kept() {
		return nil
	}
	for _, at := range w.solver.Stations() {
		if at.Depth > 0 && at.Depth < nearestStation*w.problem.Length {
			continue
		}
		radius := w.in.TunnelRadius + at.Depth
		w.profiles.radial.Add(radius, at.RadialStress, at.HoopStress, at.Displacement)
		w.profiles.bolt.Add(radius, at.Force, at.Pull/w.perimeter(), at.Slip)
	}
	return w.ground.AddRadial(w.profiles.radial, w.in.TunnelRadius+w.problem.Length, solution.Beyond)
}

func (w *worker) addIdleProfiles(bare tunnel.Wall) error {
	if !w.profiles.radial.Kept() {
		return nil
	}
	// Nothing ties such a bolt to the rock, so it has no slip to give.
	w.profiles.bolt.Add(w.in.TunnelRadius, 0, 0, math.NaN())
	w.profiles.bolt.Add(w.in.TunnelRadius+w.problem.Length, 0, 0, math.NaN())
	return w.ground.AddRadial(w.profiles.radial, w.in.TunnelRadius, bare)
}
