package brp

import "math"

// bolt is a bar and a beam on Winkler springs, in rigid rock.
type bolt struct {
	diameter                  float64
	blockLength, anchorLength float64 // La, Lp
	ea, ej                    float64 // Eqs. 3a and 3b
	bond                      float64 // βc, Eq. 4a
	alpha, beta               float64
	anchorTanh                float64 // tanh αLp
}

func newBolt(in *Input, binderModulus float64) bolt {
	hole := in.BarDiameter + 2*in.BinderThickness
	bar2, hole2 := in.BarDiameter*in.BarDiameter, hole*hole
	bedding := binderModulus / in.BinderThickness // k, Eq. 4b
	b := bolt{
		diameter:     in.BarDiameter,
		blockLength:  in.BlockLength,
		anchorLength: in.BoltLength - in.BlockLength,
		ea:           math.Pi / 4 * (in.SteelModulus*bar2 + binderModulus*(hole2-bar2)),
		ej:           math.Pi / 64 * (in.SteelModulus*bar2*bar2 + binderModulus*(hole2*hole2-bar2*bar2)),
		bond:         bedding / (2 * (1 + in.BinderPoissonRatio)),
	}
	b.alpha = math.Sqrt(b.bond * math.Pi * hole / b.ea)
	b.beta = math.Sqrt(math.Sqrt(bedding * hole / (4 * b.ej)))
	b.anchorTanh = tanh(b.alpha * b.anchorLength)
	return b
}

// tanh skips the exponential where the answer is 1 to the last bit.
func tanh(x float64) float64 {
	if x > 19.1 {
		return 1
	}
	return math.Tanh(x)
}

// axialStiffness returns N0/δn for a head fixed to the block and a free far end:
//
//	N0 = EA·α·δn / (tanh αLa + coth αLp)
//
// Oreste et al. (2020), Eq. 1, with tension positive.
func (b *bolt) axialStiffness() float64 {
	return b.ea * b.alpha / (tanh(b.alpha*b.blockLength) + 1/b.anchorTanh)
}

// shearStiffness returns T0/δt = EJ·β³. Oreste et al. (2020), Eq. 2.
func (b *bolt) shearStiffness() float64 { return b.ej * b.beta * b.beta * b.beta }

// bondStress returns the largest shear on the wall of the hole, which is just
// behind the joint:
//
//	τ = βc·N0·coth(αLp) / (EA·α)
func (b *bolt) bondStress(axial float64) float64 {
	return b.bond * math.Abs(axial) / (b.ea * b.alpha * b.anchorTanh)
}

var peakMomentFactor = math.Exp(-math.Pi/4) * math.Sin(math.Pi/4)

// maxMoment returns the moment at βx = π/4, where the shear force vanishes.
func (b *bolt) maxMoment(shear float64) float64 {
	return math.Abs(shear) / b.beta * peakMomentFactor
}

// steelStress returns the larger of von Mises' stress at the joint and the
// outer fibre's stress under the peak moment, on the bar alone.
func (b *bolt) steelStress(axial, shear float64) float64 {
	area := math.Pi / 4 * b.diameter * b.diameter
	peakShear := 4 * shear / 3
	atJoint := math.Sqrt(axial*axial + 3*peakShear*peakShear)
	inBending := math.Abs(axial) + b.maxMoment(shear)*8/b.diameter // W = A·d/8
	return max(atJoint, inBending) / area
}
