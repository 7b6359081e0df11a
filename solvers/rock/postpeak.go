package rock

import "math"

// The regimes of Zaheri et al. (2021): rock is perfectly plastic up to and at
// PlasticGSI, brittle from BrittleGSI, and softens between.
const (
	PlasticGSI = 25
	BrittleGSI = 75
)

// residualTable holds the middle of each range of Alejano et al. (2010), as
// Table 1 of Zaheri et al. (2021) gives them.
var residualTable = [...]struct{ peak, residual float64 }{
	{PlasticGSI, 22.5}, {30, 24}, {40, 26.5}, {50, 29}, {60, 32.5}, {70, 35}, {BrittleGSI, 40},
}

// ResidualGSI returns the GSI of broken rock: the peak value for perfectly
// plastic rock, and otherwise interpolated in Table 1 of Zaheri et al. (2021),
// whose last row also serves above GSI 75.
func ResidualGSI(gsi float64) float64 {
	if gsi <= PlasticGSI {
		return gsi
	}
	low := residualTable[0]
	for _, high := range residualTable[1:] {
		if gsi <= high.peak {
			return low.residual + (high.residual-low.residual)*(gsi-low.peak)/(high.peak-low.peak)
		}
		low = high
	}
	return low.residual
}

// DilationByGSI returns the dilation angle of the regime: 0, φ/8 or φ/4.
func DilationByGSI(gsi, frictionAngle float64) float64 {
	switch {
	case gsi <= PlasticGSI:
		return 0
	case gsi < BrittleGSI:
		return frictionAngle / 8
	}
	return frictionAngle / 4
}

// SofteningByGSI returns the softening strain of a material whose other fields
// are set, for the rock mass of the given GSI and peak constants, around a
// tunnel under the in-situ stress p0. It is 0 outside the softening regime.
//
//	γ* = (σ1,peak − σ1,res)/E · (1 + 1/ω)(1 + Kψ/2),  at σ3 = p_cr/2
//	ω  = 0.0046·e^(0.0768·GSI)/z
//	z  = σ3/(√s·σci), or z/2 + 0.05 where that is below 0.1
//
// After Alejano et al. (2010); not checked against that paper.
func (m *Material) SofteningByGSI(gsi float64, peak HoekBrown, p0 float64) float64 {
	if gsi <= PlasticGSI || gsi >= BrittleGSI {
		return 0
	}
	confinement := max(m.Peak.CriticalPressure(p0), 0) / 2
	z := confinement / (math.Sqrt(peak.S) * peak.IntactStrength)
	if z < 0.1 {
		z = z/2 + 0.05
	}
	dropRatio := 0.0046 * math.Exp(0.0768*gsi) / z
	strong, _ := m.Peak.Deviator(confinement)
	weak, _ := m.Residual.Deviator(confinement)
	return max(strong-weak, 0) / m.Modulus * (1 + 1/dropRatio) * (1 + m.DilationFactor()/2)
}
