package passive

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/diff/fd"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"boltsweep/solvers"
	"boltsweep/solvers/internal/unbolted"
	"boltsweep/solvers/rock"
	"boltsweep/solvers/tunnel"
)

// rings is a second method, which shares only the unbolted ground with the
// solver. It goes inward ring by ring, as the paper does, with yield told by the
// stress. The slip at every node is an unknown of one Newton iteration, so stiff
// bolts do it no harm, and the bond is broken one node at a time, worst first.
type rings struct {
	in       Input
	material rock.Material
	ground   unbolted.Ground
	pattern  tunnel.Pattern

	radius, before []float64 // from the far end to the wall
	broken         []bool
	scale          float64 // of displacements

	// Of the last trial.
	overstress                                      []float64
	displacement, plasticRadius, maxForce, debonded float64
}

func newRings(in Input, count int) *rings {
	g := &rings{in: in, broken: make([]bool, count+1), overstress: make([]float64, count+1)}
	g.material, _ = in.Material(new(solvers.Case), tunnel.AnyRock, in.InSituStress)
	g.pattern, _ = in.Pattern(in.TunnelRadius)
	g.ground.Reset(&g.material, in.InSituStress)
	installed, _ := g.ground.Wall(in.TunnelRadius, in.FaceEffect.Value*in.InSituStress)
	g.scale = installed.Displacement
	for i := count; i >= 0; i-- {
		share := float64(i) / float64(count)
		radius := in.TunnelRadius + in.BoltLength.Value*share*math.Sqrt(share)
		point, _ := g.ground.At(installed, radius)
		g.radius, g.before = append(g.radius, radius), append(g.before, point.Displacement)
	}
	return g
}

// ringState is σr and u.
type ringState struct{ stress, displacement float64 }

func (g *rings) deviator(stress float64, plastic bool) float64 {
	if !plastic {
		return 2 * (g.in.InSituStress - stress)
	}
	deviator, _ := g.material.Residual.Deviator(stress)
	return deviator
}

// cross goes from one radius to another by the midpoint rule: Eqs. 3, 11 and 17.
func (g *rings) cross(from ringState, r0, r1, load float64, plastic bool) ringState {
	p0, twoG, nu, flow := g.in.InSituStress, 2*g.material.ShearModulus(), g.in.PoissonRatio, g.material.DilationFactor()
	move := func(at ringState, r, dr float64) ringState {
		deviator := g.deviator(at.stress, plastic)
		strain := ((1-nu-flow*nu)*(at.stress-p0) + (flow-flow*nu-nu)*(at.stress+deviator-p0)) / twoG
		return ringState{from.stress + dr*(deviator+load)/r, from.displacement + dr*(strain-flow*at.displacement/r)}
	}
	to := move(move(from, r0, (r1-r0)/2), (r0+r1)/2, r1-r0)
	if !plastic {
		to.displacement = (p0 - to.stress) * r1 / twoG
	}
	return to
}

// pull is Eq. 18 at a node.
func (g *rings) pull(node int, slip, hoop float64) float64 {
	perimeter := math.Pi * g.in.BarDiameter
	pull, friction := g.in.BondStiffness*slip, perimeter*max(hoop, 0)*math.Tan(g.in.BondFrictionAngle)
	if g.broken[node] {
		g.overstress[node] = 0
		return min(max(pull, -friction), friction)
	}
	g.overstress[node] = math.Abs(pull) / (perimeter*g.in.BondCohesion + friction)
	return pull
}

// residuals takes the slips and then the stress at the far end, all scaled.
func (g *rings) residuals(y, x []float64) {
	in, last := &g.in, len(g.radius)-1
	width, bar, critical := g.pattern.WallArea/in.TunnelRadius, in.SteelModulus*g.pattern.BarArea, g.ground.CriticalPressure()
	beyond, _ := g.ground.Wall(g.radius[0], max(x[last+1], 1e-9)*in.InSituStress)
	at, plastic := ringState{beyond.Pressure, beyond.Displacement}, beyond.Pressure < critical
	g.plasticRadius, g.maxForce, g.debonded = in.TunnelRadius, 0, 0
	if plastic {
		g.plasticRadius = beyond.PlasticRadius
	}
	force, bolt := 0.0, at.displacement-g.before[0]-x[0]*g.scale
	pull := g.pull(0, x[0]*g.scale, at.stress+g.deviator(at.stress, plastic))
	for i := 1; i <= last; i++ {
		r0, r1 := g.radius[i-1], g.radius[i]
		guess := g.cross(at, r0, r1, pull/width, plastic)
		next := g.pull(i, x[i]*g.scale, guess.stress+g.deviator(guess.stress, plastic))
		mean := (pull + next) / 2
		to := g.cross(at, r0, r1, mean/width, plastic)
		if !plastic && to.stress < critical {
			plastic, g.plasticRadius = true, r0+(r1-r0)*(at.stress-critical)/(at.stress-to.stress)
			front := ringState{critical, (in.InSituStress - critical) * g.plasticRadius / 2 / g.material.ShearModulus()}
			to = g.cross(front, g.plasticRadius, r1, mean/width, true)
		}
		bolt += (force - mean*(r0-r1)/2) * (r0 - r1) / bar
		at, pull, force = to, next, force-mean*(r0-r1)
		y[i-1] = (at.displacement-g.before[i]-bolt)/g.scale - x[i]
		g.maxForce = max(g.maxForce, force)
		if g.broken[i] {
			g.debonded += r0 - r1
		}
	}
	head := in.PlateStiffness * x[last] * g.scale
	y[last] = (force - head) / (bar * g.scale / in.TunnelRadius)                             // Eq. A18
	y[last+1] = (at.stress - in.SupportPressure - head/g.pattern.WallArea) / in.InSituStress // Eq. A19
	g.displacement = at.displacement
}

func (g *rings) newton(x []float64) bool {
	n := len(x)
	y, trial, jacobian := make([]float64, n), make([]float64, n), mat.NewDense(n, n, nil)
	for range 60 {
		g.residuals(y, x)
		size := floats.Norm(y, 2)
		if size < 1e-8 {
			return true
		}
		fd.Jacobian(jacobian, g.residuals, x, &fd.JacobianSettings{OriginValue: y, Step: 1e-8})
		var move mat.VecDense
		if move.SolveVec(jacobian, mat.NewVecDense(n, y)) != nil {
			return false
		}
		for share := 1.0; share > 1e-3; share /= 2 {
			g.residuals(y, floats.AddScaledTo(trial, x, -share, move.RawVector().Data))
			if floats.Norm(y, 2) < size {
				break
			}
		}
		copy(x, trial)
	}
	return false
}

func (g *rings) solve() bool {
	x := make([]float64, len(g.radius)+1)
	bare, _ := g.ground.Wall(g.in.TunnelRadius, g.in.SupportPressure+0.02*g.in.InSituStress)
	far, _ := g.ground.At(bare, g.radius[0])
	x[len(x)-1] = far.RadialStress / g.in.InSituStress
	for g.newton(x) {
		if slices.Max(g.overstress) <= 1 {
			return true
		}
		g.broken[floats.MaxIdx(g.overstress)] = true
	}
	return false
}

func TestASecondMethodAgrees(t *testing.T) {
	bolt := func(length, bond float64) func(*Input) {
		return func(in *Input) { in.BoltLength, in.BondStiffness = some(length), bond*mpa }
	}
	plate := func(stiffness float64) func(*Input) { return func(in *Input) { in.PlateStiffness = stiffness } }
	for _, c := range []struct {
		name      string
		in        Input
		rings     int
		tolerance float64
	}{
		{"Mohr–Coulomb", table1(), 100, 5e-4},
		{"dilation", table2(), 100, 5e-4},
		{"ending in plastic rock", kielder(), 100, 5e-4},
		{"ending in elastic rock", table4(bolt(5, 20), plate(20e6)), 100, 5e-4},
		{"support pressure", table4(plate(20e6), func(in *Input) { in.SupportPressure = 0.2 * mpa }), 100, 5e-4},
		{"elastic rock", table4(plate(50e6), func(in *Input) { in.InSituStress = 0.3 * mpa }), 100, 5e-4},
		{"λL of 26", table4(bolt(12, 500)), 250, 5e-4},
		{"λL of 53", table4(bolt(12, 2000), plate(20e6)), 250, 5e-4},
		{"debonding at the head", table4(debonding, bolt(3, 50)), 70, 1e-2},
		{"debonding at the far end", table4(bolt(1.5, 50), plate(100e6), func(in *Input) { in.BondCohesion, in.BondFrictionAngle = 0.4*mpa, 15*degree }), 60, 1e-2},
		{"debonding at both", table4(bolt(2, 50), func(in *Input) { in.BondCohesion, in.BondFrictionAngle = 0.2*mpa, 15*degree }), 60, 1e-2},
		{"debonding midway", table4(bolt(6, 200), plate(200e6), func(in *Input) { in.BondCohesion, in.BondFrictionAngle = 0.5*mpa, 10*degree }), 60, 1e-2},
		{"cohesion alone", table4(bolt(6, 20), func(in *Input) { in.BondCohesion = 1 * mpa }), 70, 1e-2},
		{"friction alone", table4(bolt(3, 50), func(in *Input) { in.BondCohesion, in.BondFrictionAngle = 0, 20*degree }), 60, 1e-2},
	} {
		t.Run(c.name, func(t *testing.T) {
			out, g := mustSolve(t, c.in), newRings(c.in, c.rings)
			if !g.solve() {
				t.Fatal("the second method did not converge")
			}
			if debonds := !math.IsInf(c.in.BondCohesion, 1); debonds != (out.DebondedLength > 0) {
				t.Errorf("debonded length = %g, so the case does not test what it names", out.DebondedLength)
			}
			near(t, "displacement", out.WallDisplacement, g.displacement, c.tolerance)
			near(t, "plastic radius", out.PlasticRadius, g.plasticRadius, c.tolerance)
			near(t, "largest force", out.MaxBoltForce, g.maxForce, 2*c.tolerance)
			if ring := 1.5 * c.in.BoltLength.Value / float64(c.rings); math.Abs(out.DebondedLength-g.debonded) > 2*ring {
				t.Errorf("debonded length = %g, want %g", out.DebondedLength, g.debonded)
			}
		})
	}
}
