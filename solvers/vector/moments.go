package vector

import "math"

// Moments returns the sums of x − origin and of its square over src, and the
// least and greatest x. A NaN makes the sums NaN and leaves the extremes alone.
func Moments(src []float64, origin float64) (sum, squares, least, greatest float64) {
	const parts = 8
	inf := math.Inf(1)
	partial := [4][parts]float64{2: {inf, inf, inf, inf, inf, inf, inf, inf}, 3: {-inf, -inf, -inf, -inf, -inf, -inf, -inf, -inf}}
	i := 0
	if accelerated {
		i = momentsKernel(&partial, src[:len(src)-len(src)%parts], origin)
	}
	for ; i < len(src); i++ {
		x, lane := src[i], i%parts
		partial[0][lane] += x - origin
		partial[1][lane] += float64((x - origin) * (x - origin))
		if x < partial[2][lane] {
			partial[2][lane] = x
		}
		if x > partial[3][lane] {
			partial[3][lane] = x
		}
	}
	least, greatest = inf, -inf
	for lane := range parts {
		sum, squares = sum+partial[0][lane], squares+partial[1][lane]
		least, greatest = min(least, partial[2][lane]), max(greatest, partial[3][lane])
	}
	return sum, squares, least, greatest
}
