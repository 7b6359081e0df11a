package unbolted

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/integrate/quad"

	"boltsweep/solvers"
	"boltsweep/solvers/internal/trial"
	"boltsweep/solvers/rock"
	"boltsweep/solvers/tunnel"
)

func randomCase(t *testing.T, source trial.Source) (tunnel.Tunnel, rock.Material) {
	t.Helper()
	opening, description := source.Ground()
	material, err := description.Material(new(solvers.Case), tunnel.AnyRock, opening.InSituStress)
	if err != nil {
		t.Fatal(err)
	}
	return opening, material
}

func TestRefinementChangesLittle(t *testing.T) {
	source, worst := trial.NewSource(2), 0.0
	var usual, fine Ground
	fine.path.tolerance = 1e-12
	for range trial.Count() {
		opening, material := randomCase(t, source)
		usual.Reset(&material, opening.InSituStress)
		fine.Reset(&material, opening.InSituStress)
		got, err := usual.Wall(1, opening.SupportPressure)
		want, fineErr := fine.Wall(1, opening.SupportPressure)
		if err != nil || fineErr != nil {
			if solvers.StatusOf(err) != solvers.StatusCollapsed || solvers.StatusOf(fineErr) != solvers.StatusCollapsed {
				t.Errorf("%+v %+v: %v, and refined %v", opening, material, err, fineErr)
			}
			continue
		}
		worst = max(worst, math.Abs(got.Displacement/want.Displacement-1))
	}
	if t.Logf("largest change %.2g", worst); worst > 1e-5 {
		t.Error("the error is over 1e-5")
	}
}

// byRings is a second method, which knows no closed form and no derivative. It
// crosses thin rings by the midpoint rule, and on each face repeats the step from
// strength to plastic strain until they agree. It returns u/R and Rp/R.
func byRings(m *rock.Material, p0, pressure float64, rings int) (strain, extent float64) {
	twoG, nu, flow := 2*m.ShearModulus(), m.PoissonRatio, 1+m.DilationFactor()
	plastic, depth := 0.0, 0.0
	settle := func(radial, strain float64) (deviator float64) {
		for growth := 1.0; growth > 1e-9*plastic; {
			criterion := m.At(plastic)
			deviator, _ = criterion.Deviator(radial)
			growth = flow*(strain-((1-nu)*deviator-(1-2*nu)*(p0-radial))/twoG) - plastic
			plastic += max(growth, 0)
		}
		return deviator
	}
	critical := m.Peak.CriticalPressure(p0)
	strain, outer := (p0-critical)/twoG, critical
	for ring := rings - 1; ring >= 0; ring-- {
		inner := pressure + (critical-pressure)*math.Pow(float64(ring)/float64(rings), 6)
		deviator := settle(outer, strain)
		deviator = settle((outer+inner)/2, strain+(outer-inner)/2*(1/twoG+plastic/deviator))
		width := (outer - inner) / deviator
		strain, depth, outer = strain+width*(deviator/twoG+plastic), depth+width, inner
	}
	return strain, math.Exp(depth)
}

func TestRingsAgree(t *testing.T) {
	source, worst := trial.NewSource(3), 0.0
	var g Ground
	for range trial.Count() / 8 {
		opening, material := randomCase(t, source)
		g.Reset(&material, opening.InSituStress)
		wall, err := g.Wall(1, opening.SupportPressure)
		residual, _ := material.Residual.Deviator(g.critical)
		hardens := residual > 2*(g.p0-g.critical)*(1+1e-9) // the rings let no plastic strain be negative
		if err != nil || wall.PlasticRadius == 1 || wall.Displacement > 1 || hardens {
			continue
		}
		strain, extent := byRings(&material, opening.InSituStress, opening.SupportPressure, 8000)
		miss := max(math.Abs(wall.Displacement/strain-1), math.Abs(wall.PlasticRadius/extent-1))
		if worst = max(worst, miss); !(miss < 5e-4) {
			t.Errorf("%+v %+v: %+v; the rings give %g and %g", opening, material, wall, strain, extent)
		}
	}
	t.Logf("largest difference %.2g", worst)
}

// A rock that sheds its cohesion passes, as the softening strain grows, from a
// whole jump through partial ones to none.
func TestDisplacementFallsSteadilyWithTheSofteningStrain(t *testing.T) {
	for _, material := range []rock.Material{
		{Peak: rock.MohrCoulomb{Cohesion: 2e6, FrictionAngle: 0.9}.Criterion(), Residual: rock.MohrCoulomb{Cohesion: 2e5, FrictionAngle: 0.5}.Criterion()},
		{Peak: rock.HoekBrown{IntactStrength: 50e6, Mb: 3, S: 0.02, A: 0.5}.Criterion(), Residual: rock.HoekBrown{IntactStrength: 50e6, Mb: 0.5, A: 0.5}.Criterion()},
	} {
		material.Modulus, material.PoissonRatio, material.DilationAngle = 1e10, 0.25, 0.1
		var g Ground
		at := func(strain float64) float64 {
			material.SofteningStrain = strain
			g.Reset(&material, 20e6)
			wall, err := g.Wall(1, 0)
			if err != nil {
				t.Fatal(err)
			}
			return math.Log(wall.Displacement)
		}
		for low := 1e-4; low < 1; low *= 1.04 {
			// Halving the interval towards its steeper side would close in on a step.
			from, to := low, low*1.04
			for range 24 {
				if middle := (from + to) / 2; at(from)+at(to) > 2*at(middle) {
					to = middle
				} else {
					from = middle
				}
			}
			if fall := at(from) - at(to); fall < -1e-7 || fall > 1e-6 {
				t.Fatalf("between %g and %g the displacement falls by %g", from, to, fall)
			}
		}
	}
}

func TestAnAnswerDoesNotDependOnEarlierOnes(t *testing.T) {
	source := trial.NewSource(4)
	var used Ground
	for range 200 {
		opening, material := randomCase(t, source)
		var fresh Ground
		fresh.Reset(&material, opening.InSituStress)
		used.Reset(&material, opening.InSituStress)
		_, _ = used.Wall(1, 0)
		got, _ := used.Wall(1, opening.InSituStress/20)
		if want, _ := fresh.Wall(1, opening.InSituStress/20); got != want {
			t.Fatalf("%+v, want %+v", got, want)
		}
	}
}

func TestGammaRatioAgreesWithQuadrature(t *testing.T) {
	for _, n := range []float64{2, 2.2, 3, 40} {
		for _, z := range []float64{0, 0.005, 0.02, 1, 30, 599, 601, 5000} {
			want := quad.Fixed(func(x float64) float64 { return math.Pow(x, n-1) * math.Exp(z*(x-1)) }, 0, 1, 600, nil, 0)
			trial.Near(t, "the integral", gammaRatio(n, z), want, 2e-9)
		}
	}
}
