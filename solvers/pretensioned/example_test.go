package pretensioned_test

import (
	"fmt"

	"boltsweep/solvers"
	"boltsweep/solvers/pretensioned"
)

// Example 2 of Ranjbarnia et al. (2016): a highway tunnel in limestone, with
// bolts tensioned to 100 kN.
func ExampleSolve() {
	some := solvers.Some
	in := pretensioned.Model.Defaults()
	in.TunnelRadius, in.InSituStress = 5.35, 3.31e6
	in.RockModulus, in.PoissonRatio = some(1380e6), 0.25
	in.IntactStrength, in.Mb, in.S = some(27.6e6), some(0.5), some(0.001)
	in.ResidualMb, in.ResidualS = some(0.1), some(0)
	in.SofteningDilation, in.ResidualDilation, in.ResidualStrainRatio = some(2), some(1.2), some(3.5)
	in.BoltLength, in.AnchorLength = some(3.15), some(1)
	in.BarDiameter, in.HoleDiameter = some(0.02), some(0.06)
	in.AxialSpacing, in.RingSpacing = some(1), some(1)
	in.Pretension, in.PlateStiffness = 100e3, 320e6
	in.InstallationPressure = some(0.165e6)

	out, err := pretensioned.Solve(in)
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Printf("%.1f mm, against %.1f mm without bolts\n", out.WallDisplacement*1e3, out.UnboltedDisplacement.Value*1e3)
	// Output: 28.5 mm, against 78.3 mm without bolts
}
