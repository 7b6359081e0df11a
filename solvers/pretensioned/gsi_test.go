package pretensioned

import (
	"slices"
	"strings"
	"testing"

	"boltsweep/solvers/tunnel"
)

// indexed is Example 2 in rock that is described by its GSI alone.
func indexed(gsi float64) Input {
	in := highway()
	in.Mb, in.S, in.ResidualMb, in.ResidualS, in.RockModulus = absent, absent, absent, absent, absent
	in.SofteningDilation, in.ResidualDilation, in.ResidualStrainRatio = absent, absent, absent
	in.InSituStress, in.IntactStrength, in.GSI, in.Mi = 15*mpa, some(30*mpa), some(gsi), some(10)
	return in
}

func warns(out Result, part string) bool {
	return slices.ContainsFunc(out.Warnings, func(w string) bool { return strings.Contains(w, part) })
}

// The expected value comes from a separate prototype of the same equations.
func TestPostPeakByGSISoftensAndDilates(t *testing.T) {
	in := with(indexed(50), noBolts)
	in.PostPeak = tunnel.ByGSI
	near(t, "displacement", mustSolve(t, in).WallDisplacement, 33.0737*mm, 1e-4)
}

func TestALowResidualGSIIsWarnedOf(t *testing.T) {
	for residual, want := range map[float64]bool{45: false, 25: true} {
		in := indexed(60)
		in.ResidualGSI = some(residual)
		if out := mustSolve(t, in); warns(out, "exponent") != want {
			t.Errorf("residual GSI %g: %q", residual, out.Warnings)
		}
	}
}

func TestAShareOfALargeUnsupportedStrainIsWarnedOf(t *testing.T) {
	for modulus, want := range map[float64]bool{1380: false, 138: true} {
		in := highway()
		in.RockModulus, in.InstallationPressure, in.FaceDistance = some(modulus*mpa), absent, some(0)
		if out := mustSolve(t, in); warns(out, "face_distance") != want {
			t.Errorf("modulus %g MPa: %q", modulus, out.Warnings)
		}
	}
}
