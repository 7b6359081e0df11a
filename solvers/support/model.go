// Package support is the convergence–confinement method: the point at which the
// ground reaction curve meets that of shotcrete, end-anchored bolts and a custom
// support, alone or together.
package support

import (
	"boltsweep/solvers"
	"boltsweep/solvers/internal/terms"
	"boltsweep/solvers/internal/unbolted"
	"boltsweep/solvers/tunnel"
)

// Input describes a tunnel, its rock and one or more supports, in SI units.
// Start from Model.Defaults.
type Input struct {
	tunnel.Tunnel
	tunnel.Rock
	tunnel.Installation

	tunnel.Shotcrete
	ShotcreteStrength solvers.Optional

	tunnel.OptionalBolts
	BoltLength solvers.Optional
	SteelYield float64

	SupportCapacity solvers.Optional
	SupportStrain   solvers.Optional // a fraction
}

// Result is the state in which ground and supports come to rest, in SI units.
type Result struct {
	tunnel.Response
	EquilibriumPressure float64
	// SafetyFactor is infinite if the supports take no load, and absent if
	// there are none.
	SafetyFactor        solvers.Optional
	InitialDisplacement float64
	tunnel.Comparison

	ShotcreteThrust                          solvers.Optional
	MaxBoltForce, BoltUtilisation, SteelMass solvers.Optional

	Warnings []string
}

// Model is the solver "support".
var Model = solvers.Define(solvers.Info{
	Name:    "support",
	Summary: "Convergence–confinement with shotcrete, end-anchored bolts or a custom support, alone or combined",
	Source:  "The convergence–confinement method, on the ground curve of Wang, Zhang, Tong, Yi, Wang and Liu (2020), Applied Sciences 10, 4402, Appendix A",
	Version: "1",
}, func(d *solvers.Declaration, in *Input, out *Result) func(*solvers.Case) error {
	tunnel.DeclareTunnel(d, &in.Tunnel)
	tunnel.DeclareRock(d, &in.Rock, tunnel.AnyRock)
	tunnel.DeclareInstallation(d, &in.Installation)
	declareSupports(d, in)
	declareOutputs(d, out)
	w := &worker{in: in, out: out, profiles: unbolted.DeclareProfiles(d)}
	w.supportCurve = tunnel.DeclareCurve(d, "support-curve", "The pressure of all supports together, from their installation")
	return w.solve
})

// Solve checks and solves one case.
func Solve(in Input) (Result, error) { return Model.Solve(in) }

type quantity = solvers.Quantity

func declareSupports(d *solvers.Declaration, in *Input) {
	positive := solvers.Above(0)
	tunnel.DeclareShotcrete(d, &in.Shotcrete)
	d.Optional(&in.ShotcreteStrength, quantity{Name: "shotcrete_strength", Unit: "MPa", Meaning: "Uniaxial compressive strength of the shotcrete"}, positive)
	d.Needs("shotcrete_thickness", "shotcrete_strength")
	d.Needs("shotcrete_strength", "shotcrete_thickness")

	d.Optional(&in.BoltLength, terms.Note(terms.BoltLength, "here the free length between head and anchor; 0 is no bolts"), solvers.AtLeast(0))
	tunnel.DeclareOptionalBolts(d, &in.OptionalBolts, "bolt_length")
	tunnel.DeclareSteelYield(d, &in.SteelYield)

	d.Optional(&in.SupportCapacity, quantity{Name: "support_capacity", Unit: "MPa", Meaning: "Greatest pressure of a custom support; without it, or at 0, there is none"}, solvers.AtLeast(0))
	d.Optional(&in.SupportStrain, quantity{Name: "support_strain", Unit: "%", Meaning: "Wall strain, from installation, at which the custom support reaches its capacity"}, positive)
	d.Needs("support_capacity", "support_strain")
	d.Needs("support_strain", "support_capacity")

	d.Rule(func(g solvers.Given) *solvers.Conflict {
		kinds := []string{"shotcrete_thickness", "bar_diameter", "support_capacity"}
		if len(g.Among(kinds...)) > 0 {
			return nil
		}
		return &solvers.Conflict{Names: kinds, Message: "no support is described; give shotcrete_thickness, bar_diameter or support_capacity, or use the solver ground"}
	})
}

func declareOutputs(d *solvers.Declaration, out *Result) {
	type output = solvers.Output
	tunnel.DeclareResponse(d, &out.Response)
	d.Output(&out.EquilibriumPressure, output{Quantity: quantity{Name: "equilibrium_pressure", Unit: "MPa", Meaning: "Pressure on the wall where the curves meet, support_pressure included"}})
	d.OptionalOutput(&out.SafetyFactor, output{Unbounded: true, Quantity: quantity{Name: "safety_factor", Meaning: "Pressure of the supports when the first yields, over the pressure that they would take if elastic; inf if they take none"}})
	d.Output(&out.InitialDisplacement, output{Quantity: quantity{Name: "initial_displacement", Unit: "mm", Label: "Displacement at installation", Meaning: "Displacement of the wall when the supports go in"}})
	tunnel.DeclareComparison(d, &out.Comparison)
	d.OptionalOutput(&out.ShotcreteThrust, output{Needs: []string{"shotcrete_thickness"}, Quantity: quantity{Name: "shotcrete_thrust", Unit: "kN/m", Meaning: "Hoop force in the shotcrete, per metre of tunnel"}})
	bolts := []string{"bar_diameter"}
	d.OptionalOutput(&out.MaxBoltForce, output{Quantity: terms.MaxBoltForce, Needs: bolts})
	d.OptionalOutput(&out.BoltUtilisation, output{Quantity: terms.BoltUtilisation, Needs: bolts})
	d.OptionalOutput(&out.SteelMass, output{Quantity: terms.SteelMass, Needs: bolts})
	d.Warnings(&out.Warnings)
}
