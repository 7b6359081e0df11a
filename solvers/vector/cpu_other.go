//go:build !amd64 || purego

package vector

const accelerated = false

// The kernels are never called here; they are named so that the callers compile.
var (
	addAVX2, subAVX2, mulAVX2, divAVX2 func(dst, x, y []float64) int

	affineAVX2         func(dst, x []float64, scale, offset float64) int
	addScaledAVX2      func(dst, x, y []float64, scale float64) int
	momentsAVX2        func(partial *[4][4]float64, src []float64, origin float64) int
	expAVX2            func(dst, src []float64, limit float64) int
	logAVX2            func(dst, src []float64) int
	sinCosAVX2         func(sin, cos, src []float64, limit float64) int
	uniformAVX2        func(dst []float64, states *[4]uint64, stride uint64) int
	quantileCentreAVX2 func(dst, src []float64, tails *uint16, limit float64) (done, count int)
	quantileTailsAVX2  func(values []float64, tails []uint16) int
)
