package passive

import (
	"context"
	"math"
	"math/rand/v2"
	"os"
	"testing"

	"gonum.org/v1/gonum/floats/scalar"

	"boltsweep/solvers"
	"boltsweep/solvers/tunnel"
)

const (
	degree = math.Pi / 180
	mm     = 1e-3
	kN     = 1e3
	mpa    = 1e6
)

// statedError is the bound on the numerical error that the manual gives.
const statedError = 1e-4

var some = solvers.Some

// boltsOfTable1 is the bolt of Wang et al. (2020), in a tunnel 3 m in radius.
func boltsOfTable1() Input {
	in := Model.Defaults()
	in.TunnelRadius, in.FaceEffect = 3, some(0.3)
	in.BoltLength, in.BarDiameter, in.BarArea = some(3), 25*mm, some(491*mm*mm)
	in.AxialSpacing, in.BoltAngle, in.BondStiffness = 1, some(10*degree), 10*mpa
	return in
}

func table1() Input {
	in := boltsOfTable1()
	in.InSituStress, in.RockModulus, in.PoissonRatio = 1*mpa, some(500*mpa), 0.2
	in.Cohesion, in.FrictionAngle = some(0.1*mpa), some(30*degree)
	return in
}

func table2() Input {
	in := boltsOfTable1()
	in.InSituStress, in.RockModulus, in.PoissonRatio, in.DilationAngle = 15*mpa, some(5700*mpa), 0.25, 15*degree
	in.IntactStrength, in.Mb, in.S, in.A = some(30*mpa), some(2), some(4e-3), 0.55
	in.BondStiffness = 20 * mpa
	return in
}

func kielder() Input {
	in := boltsOfTable1()
	in.TunnelRadius, in.InSituStress, in.RockModulus, in.PoissonRatio = 1.6, 2.6*mpa, some(5000*mpa), 0.25
	in.IntactStrength, in.Mb, in.S = some(37*mpa), some(0.1), some(8e-5)
	in.ResidualMb, in.ResidualS = some(0.05), some(1e-5)
	in.BoltLength, in.AxialSpacing, in.BoltAngle = some(1.8), 0.9, some(32*degree)
	in.BondStiffness, in.PlateStiffness = 70*mpa, 30e6
	return in
}

func table4(edits ...func(*Input)) Input {
	in := boltsOfTable1()
	in.InSituStress, in.RockModulus, in.PoissonRatio = 5*mpa, some(2570*mpa), 0.25
	in.IntactStrength, in.Mb, in.S, in.A = some(30*mpa), some(0.981), some(7.3e-4), 0.516
	in.ResidualIntactStrength, in.ResidualMb, in.ResidualS, in.ResidualA = some(24*mpa), some(0.615), some(1.7e-4), some(0.538)
	in.BondStiffness = 20 * mpa
	for _, edit := range edits {
		edit(&in)
	}
	return in
}

func debonding(in *Input) { in.BondCohesion, in.BondFrictionAngle = 1*mpa, 40*degree }

func figure13(in *Input) {
	debonding(in)
	in.BondStiffness, in.PlateStiffness = 50*mpa, 20e6
}

// randomCase draws a tunnel over the ranges that engineers use, and beyond what
// they would build.
func randomCase(seed int) Input {
	rng := rand.New(rand.NewPCG(2020, uint64(seed)))
	uniform := func(low, high float64) float64 { return low + (high-low)*rng.Float64() }
	spread := func(low, high float64) float64 { return low * math.Pow(high/low, rng.Float64()) }
	oneIn := func(n int) bool { return rng.IntN(n) == 0 }

	in := Model.Defaults()
	in.TunnelRadius, in.InSituStress, in.PoissonRatio = uniform(1, 8), uniform(1, 40)*mpa, uniform(0.15, 0.4)
	in.GSI, in.Mi, in.IntactStrength = some(uniform(10, 90)), some(uniform(5, 30)), some(spread(10, 150)*mpa)
	if oneIn(2) {
		in.ResidualGSI = some(in.GSI.Value * uniform(0.4, 1))
	}
	if oneIn(2) {
		in.DilationAngle = uniform(0, 15) * degree
	}
	if oneIn(3) {
		in.Criterion = tunnel.MohrCoulomb
	}
	in.FaceEffect = some(uniform(0.05, 0.9))
	if oneIn(4) {
		in.SupportPressure = uniform(0, 0.04) * in.InSituStress
	}
	in.BoltLength, in.BarDiameter = some(uniform(1, 12)), uniform(16, 40)*mm
	in.AxialSpacing, in.RingSpacing = uniform(0.5, 2), some(uniform(0.5, 2))
	in.BondStiffness = spread(1, 500) * mpa
	if oneIn(2) {
		in.PlateStiffness = spread(1e6, 500e6)
	}
	if oneIn(2) {
		in.BondCohesion, in.BondFrictionAngle = spread(0.1, 10)*mpa, uniform(10, 45)*degree
		switch rng.IntN(8) {
		case 0:
			in.BondCohesion = 0
		case 1:
			in.BondFrictionAngle = 0
		}
	}
	return in
}

// howMany returns quick, or full if BOLTSWEEP_LONG is set.
func howMany(quick, full int) int {
	if os.Getenv("BOLTSWEEP_LONG") != "" {
		return full
	}
	return quick
}

// refined is the model with every tolerance a thousandth of its own.
var refined = solvers.Define(Model.Solver().Info, func(d *solvers.Declaration, in *Input, out *Result) func(*solvers.Case) error {
	w := declare(d, in, out)
	w.solver.Refinement = 1e3
	return w.solve
})

func mustSolve(t *testing.T, in Input) Result {
	t.Helper()
	out, err := Solve(in)
	if err != nil {
		t.Fatal(err)
	}
	return out
}

func mustProfile(t *testing.T, in Input) (out Result, radial, bolt solvers.Table) {
	t.Helper()
	out, details, err := Model.SolveDetails(context.Background(), in)
	if err != nil {
		t.Fatal(err)
	}
	return out, details.Profile("radial"), details.Profile("bolt")
}

func near(t *testing.T, name string, got, want, relative float64) {
	t.Helper()
	if !scalar.EqualWithinRel(got, want, relative) {
		t.Errorf("%s = %.8g, want %.8g", name, got, want)
	}
}
