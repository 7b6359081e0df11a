package rock_test

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/diff/fd"
	"gonum.org/v1/gonum/stat"

	"boltsweep/solvers/internal/trial"
	"boltsweep/solvers/rock"
)

// The tunnel of Hoek et al. (2002), 100 m deep.
func ExampleHoekBrown_Equivalent() {
	fit := rock.FromGSI(50e6, 45, 10, 0).Equivalent(2.7e6)
	fmt.Printf("%.2f deg, %.2f MPa\n", fit.FrictionAngle*180/math.Pi, fit.Cohesion/1e6)
	// Output: 47.16 deg, 0.58 MPa
}

// fitLine returns N and Y of the least-squares line through the criterion, from
// the tensile strength up to a confinement.
func fitLine(h rock.HoekBrown, upTo float64) (slope, intercept float64) {
	const points = 20_000
	criterion, from := h.Criterion(), -h.S*h.IntactStrength/h.Mb
	minor, major := make([]float64, points), make([]float64, points)
	for i := range minor {
		minor[i] = from + (upTo-from)*(float64(i)+0.5)/points
		major[i], _ = criterion.Strength(minor[i])
	}
	intercept, slope = stat.LinearRegression(minor, major, nil, false)
	return slope, intercept
}

func TestEquivalentStrengthsAreLeastSquaresFits(t *testing.T) {
	for _, h := range []rock.HoekBrown{rock.FromGSI(20e6, 15, 7, 0), rock.FromGSI(120e6, 80, 25, 0.7)} {
		_, global := fitLine(h, h.IntactStrength/4)
		trial.Near(t, "global strength", h.GlobalStrength(), global, 1e-5)
		n, y := fitLine(h, 0.47*global*math.Pow(global/10e6, -0.94))
		line := h.Equivalent(10e6).Criterion()
		gotY, gotN := line.Strength(0)
		trial.Near(t, "N", gotN, n, 1e-5)
		trial.Near(t, "Y", gotY, y, 1e-5)
	}
}

func TestTheWallYieldsAtTheCriticalPressure(t *testing.T) {
	s := trial.NewSource(1)
	for range trial.Count() {
		p0 := s.Spread(1e6, 1e8)
		for _, criterion := range []rock.Criterion{
			rock.MohrCoulomb{Cohesion: s.Spread(1e3, 1e8), FrictionAngle: s.Between(0, 1.4)}.Criterion(),
			rock.HoekBrown{IntactStrength: s.Spread(1e6, 3e8), Mb: s.Spread(0.01, 35), S: s.Sometimes(2, s.Spread(1e-7, 0.1)), A: s.Between(0.3, 0.9)}.Criterion(),
		} {
			critical := criterion.CriticalPressure(p0)
			deviator, _ := criterion.Deviator(critical)
			trial.Near(t, "σθ − σr at the wall", deviator, 2*(p0-critical), 1e-7)
		}
	}
}

func TestSofteningSlopesAgreeWithDifferences(t *testing.T) {
	for _, m := range []rock.Material{
		{Peak: rock.MohrCoulomb{Cohesion: 2, FrictionAngle: 0.8}.Criterion(), Residual: rock.MohrCoulomb{Cohesion: 0.5, FrictionAngle: 0.4}.Criterion(), SofteningStrain: 0.5},
		{Peak: rock.FromGSI(60, 60, 12, 0).Criterion(), Residual: rock.FromGSI(40, 20, 12, 0).Criterion(), SofteningStrain: 0.5},
	} {
		deviator := func(stress, strain float64) float64 {
			now := m.At(strain)
			value, _ := now.Deviator(stress)
			return value
		}
		central := &fd.Settings{Formula: fd.Central}
		_, byStress, byStrain := m.Softening(3, 0.2)
		trial.Near(t, "by stress", byStress, fd.Derivative(func(x float64) float64 { return deviator(x, 0.2) }, 3, central), 1e-8)
		trial.Near(t, "by strain", byStrain, fd.Derivative(func(x float64) float64 { return deviator(3, x) }, 0.2, central), 1e-8)
	}
}

func TestRegimesByGSI(t *testing.T) {
	for _, c := range []struct{ gsi, residual, dilation float64 }{
		{10, 10, 0}, {25, 25, 0}, {30, 24, 1}, {45, 27.75, 1}, {60, 32.5, 1}, {75, 40, 2}, {90, 40, 2},
	} {
		trial.Near(t, "residual GSI", rock.ResidualGSI(c.gsi), c.residual, 1e-15)
		trial.Near(t, "dilation", rock.DilationByGSI(c.gsi, 8), c.dilation, 0)
	}
	// By hand: Tresca rock with p_cr = 8 MPa and a drop of 2 MPa, so z = 4/(0.1·20) = 2,
	// ω = 0.0023·e^3.84 = 0.1070086, and γ* = 0.002·(1 + 1/ω)·1.5.
	m := rock.Material{Modulus: 1e9, Peak: rock.MohrCoulomb{Cohesion: 2e6}.Criterion(), Residual: rock.MohrCoulomb{Cohesion: 1e6}.Criterion()}
	peak := rock.HoekBrown{IntactStrength: 20e6, S: 0.01}
	trial.Near(t, "softening strain", m.SofteningByGSI(50, peak, 10e6), 0.0310351, 1e-5)
	trial.Near(t, "brittle", m.SofteningByGSI(75, peak, 10e6), 0, 0)
}
