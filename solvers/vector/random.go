package vector

import (
	"math"

	"gonum.org/v1/gonum/mathext"
)

// Uniform fills dst with numbers first, first+1, … of the SplitMix64 sequence
// (Steele, Lea and Flood 2014) that starts from seed. Each is the middle of one
// of 2⁵² equal parts of the unit interval, so neither 0 nor 1.
func Uniform(dst []float64, seed, first uint64) {
	const step = 0x9e3779b97f4a7c15
	state, i := seed+first*step, 0
	if accelerated {
		i = uniformKernel(dst, state)
	}
	for ; i < len(dst); i++ {
		z := state + uint64(i+1)*step
		z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
		z = (z ^ z>>27) * 0x94d049bb133111eb
		dst[i] = (float64(int64((z^z>>31)>>12)) + 0.5) * 0x1p-52
	}
}

// NormalQuantile sets dst to Φ⁻¹(src), the standard normal values with those
// probabilities below them, to a relative error of 2·10⁻¹⁵ (Wichura 1988).
// It gives ∓Inf at 0 and 1, and NaN beyond.
func NormalQuantile(dst, src []float64) { quantile.apply(dst, src) }

// quantileLimit keeps the kernel within the first of Wichura's two tail ranges.
const quantileLimit = 0.5 - 2e-11

func scalarQuantile(p float64) float64 {
	if !(p >= 0 && p <= 1) {
		return math.NaN()
	}
	return mathext.NormalQuantile(p)
}

func quantileInBlocks(dst, src []float64) (done int) {
	const block = 1024
	var tails [block + 2*lanes]uint16
	for {
		part := dst[done:min(done+block, len(dst))]
		n, count := quantileCentreKernel(part, src[done:], &tails[0], quantileLimit)
		for ; count%lanes != 0; count++ {
			tails[count] = tails[count-1] // within one vector a place may repeat
		}
		quantileTailsKernel(part, tails[:count])
		done += n
		if n < block {
			return done
		}
	}
}
