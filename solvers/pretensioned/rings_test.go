package pretensioned

import (
	"fmt"
	"math"
	"sort"
	"testing"
)

// rings is the second method: the finite differences of Appendix B, from the
// plastic radius inward in small steps of hoop strain, on σr and Eq. 10. It
// shares no closed form, variable or integrator with the solver.
type rings struct {
	in                    Input
	sc, m, s, mr, sr      float64
	critical, yield       float64
	ea, bond, lambda      float64
	area, plate           float64
	effective, lineSpring float64

	count  int
	before []ring // at installation; nil while there are no bolts
}

type ring struct{ r, hoop, radial float64 }

func newRings(in Input) *rings {
	peak := in.Constants()
	k := &rings{in: in, count: 3000, sc: peak.IntactStrength, m: peak.Mb, s: peak.S, mr: in.ResidualMb.Value, sr: in.ResidualS.Value}
	shear := in.RockModulus.Value / (2 * (1 + in.PoissonRatio))
	bigM := math.Sqrt(k.m*k.m/16+k.m*in.InSituStress/k.sc+k.s)/2 - k.m/8
	k.critical, k.yield = in.InSituStress-bigM*k.sc, bigM*k.sc/(2*shear)

	rb, rg, grout := in.BarDiameter.Value/2, in.HoleDiameter.Value/2, in.GroutShearModulus
	k.bond = 2 * math.Pi * grout * shear / ((math.Log(20*rg/rb)-0.5)*grout + math.Log(rg/rb)*shear)
	k.ea, k.area = in.SteelModulus*math.Pi*rb*rb, in.AxialSpacing.Value*in.RingSpacing.Value
	k.lambda = math.Sqrt(k.bond / k.ea)
	k.plate = in.PlateStiffness + in.PlateStiffnessRatio.Value*k.stiffness(in.BoltLength.Value)
	free, anchor := k.ea/(in.BoltLength.Value-in.AnchorLength.Value), k.stiffness(in.AnchorLength.Value)
	k.effective = in.Pretension * (1 - free*anchor/(k.plate*free+k.plate*anchor+free*anchor))
	switch in.Method {
	case Rigid:
		k.effective = in.Pretension
	case Practical, Ungrouted:
		k.lineSpring = 1 / (1/anchor + 1/free + 1/k.plate)
	}
	return k
}

func (k *rings) stiffness(length float64) float64 {
	return k.bond / k.lambda / math.Tanh(k.lambda*length)
}

// lay returns the rings for a hoop strain at the wall, the outermost first.
func (k *rings) lay(wallStrain float64) []ring {
	all := append(make([]ring, 0, k.count+1), ring{1, k.yield, -k.yield})
	growth := math.Pow(wallStrain/k.yield, 1/float64(k.count)) - 1
	for j := 1; j <= k.count; j++ {
		last := all[j-1]
		step := last.hoop * growth
		softening := min(max(k.in.ResidualStrainRatio.Value*k.yield-last.hoop, 0), step)
		next := ring{hoop: last.hoop + step, radial: last.radial - k.in.SofteningDilation.Value*softening - k.in.ResidualDilation.Value*(step-softening)}
		next.r = last.r * (2*last.hoop - last.radial - next.radial) / (2*next.hoop - last.radial - next.radial)
		all = append(all, next)
	}
	scale := k.in.TunnelRadius / all[k.count].r
	for j := range all {
		all[j].r *= scale
	}
	return all
}

func (k *rings) radialStrainBefore(r float64) float64 {
	j := min(sort.Search(len(k.before), func(j int) bool { return k.before[j].r < r }), len(k.before)-1)
	if j == 0 {
		ratio := k.before[0].r / r
		return k.before[0].radial * ratio * ratio
	}
	outer, inner := k.before[j-1], k.before[j]
	return inner.radial + (outer.radial-inner.radial)*(r-inner.r)/(outer.r-inner.r)
}

// added returns the tension beyond the pretension at each ring (Eqs. 41 and 52).
func (k *rings) added(all []ring) []float64 {
	forces := make([]float64, len(all))
	if k.before == nil || k.in.Method == Ungrouted {
		return forces
	}
	length := min(all[0].r-k.in.TunnelRadius, k.in.BoltLength.Value)
	beta, least := k.plate/(k.plate+k.stiffness(length)), -k.effective
	switch k.in.Method {
	case Rigid:
		beta = 1
	case Practical:
		beta, least = 0, 0
	}
	ideal := func(at ring) float64 { return k.ea * (k.radialStrainBefore(at.r) - at.radial) }
	atHead := ideal(all[k.count])
	for j, at := range all {
		if x := at.r - k.in.TunnelRadius; x <= k.in.BoltLength.Value {
			forces[j] = max(least, ideal(at)-atHead*(1-beta)*math.Cosh(k.lambda*(length-x))/math.Cosh(k.lambda*length))
		}
	}
	return forces
}

// pressure returns the support pressure that goes with a strain at the wall.
func (k *rings) pressure(wallStrain float64) float64 {
	all := k.lay(wallStrain)
	forces, stress := k.added(all), k.critical
	for j := 1; j <= k.count; j++ {
		outer, inner := all[j-1], all[j]
		broken := min(1, ((outer.hoop+inner.hoop)/2/k.yield-1)/(k.in.ResidualStrainRatio.Value-1))
		m, s := k.m+(k.mr-k.m)*broken, k.s+(k.sr-k.s)*broken
		width := (outer.r - inner.r) / (outer.r + inner.r)
		bolts := (forces[j-1] - forces[j]) * k.in.TunnelRadius / k.area * 2 / (outer.r + inner.r)
		deviator, shift := 0.0, m*k.sc*width/2
		if constant := m*k.sc*(stress-bolts/2) + s*k.sc*k.sc; constant > 0 {
			deviator = math.Sqrt(shift*shift+constant) - shift // Eq. 13, solved for σθ − σr
		}
		stress -= 2*width*deviator + bolts
	}
	if k.before == nil {
		return stress
	}
	moved := k.in.TunnelRadius * (wallStrain - k.before[len(k.before)-1].hoop)
	return stress - (k.effective+k.lineSpring*moved+forces[k.count])/k.area
}

// strainUnder returns the smallest wall strain above low at which the pressure holds.
func (k *rings) strainUnder(pressure, low float64) float64 {
	const stride = 1.25
	high := low * stride
	for ; k.pressure(high) > pressure; high *= stride {
		low = high
	}
	for range 20 {
		if middle := (low + high) / 2; k.pressure(middle) > pressure {
			low = middle
		} else {
			high = middle
		}
	}
	return high
}

// solve returns the wall's displacement and the plastic radius.
func (k *rings) solve(installed float64) (displacement, plasticRadius float64) {
	strain := installed / k.in.TunnelRadius
	if k.in.BoltLength.Value > 0 {
		k.before = []ring{{k.in.TunnelRadius, strain, -strain}}
		if strain > k.yield {
			k.before = k.lay(strain)
		}
	}
	strain = k.strainUnder(k.in.SupportPressure, max(strain, k.yield))
	return strain * k.in.TunnelRadius, k.lay(strain)[0].r
}

func TestAgreesWithRings(t *testing.T) {
	variants := map[string]func(*Input){
		"as printed":      func(*Input) {},
		"unbolted":        noBolts,
		"no plate":        noPlate,
		"long bolts":      func(in *Input) { in.BoltLength = some(7) },
		"early and dense": func(in *Input) { in.InstallationDisplacement, in.RingSpacing = some(0.3*mm), some(0.4) },
		"soft grout":      func(in *Input) { noPlate(in); in.GroutShearModulus = 0.5 * mpa },
		"brittle":         func(in *Input) { in.ResidualStrainRatio = some(1) },
		"never broken":    func(in *Input) { in.ResidualStrainRatio, in.InstallationDisplacement = some(30), some(1*mm) },
		"seated plate":    func(in *Input) { in.PlateStiffness, in.PlateStiffnessRatio = 0, some(0.5) },
	}
	tunnels := map[string]Input{
		"Kielder": with(kielder(), func(in *Input) { in.Pretension, in.PlateStiffness = 20*kN, 50e6 }),
		"highway": with(highway(), func(in *Input) { in.InstallationPressure, in.InstallationDisplacement = absent, some(15*mm) }),
	}
	for tunnel, base := range tunnels {
		for variant, change := range variants {
			for method := Full; method <= Ungrouted; method++ {
				in := with(base, change, by(method))
				out := mustSolve(t, in)
				k := newRings(in)
				if k.sr == 0 && out.MaxBoltForce.Value == 0 {
					k.count *= 8 // rings are only of first order at a wall without strength
				}
				displacement, plasticRadius := k.solve(in.InstallationDisplacement.Value)
				name := fmt.Sprintf("%s, %s, method %d: ", tunnel, variant, method)
				near(t, name+"displacement", out.WallDisplacement, displacement, 1e-4)
				near(t, name+"plastic radius", out.PlasticRadius, plasticRadius, 1e-4)
			}
		}
	}
}

func TestInstallationPressureAgreesWithRings(t *testing.T) {
	k := newRings(highway())
	want := k.in.TunnelRadius * k.strainUnder(k.in.InstallationPressure.Value, k.yield)
	near(t, "displacement at installation", mustSolve(t, k.in).InitialDisplacement.Value, want, 1e-5)
}
