package draw

import (
	_ "embed"
	"math/bits"
	"strconv"
	"strings"
	"sync"
)

//go:embed directions.txt
var directionsFile string

// sobolRows holds a row for each dimension after the first: a primitive
// polynomial, then its initial direction numbers.
var sobolRows = sync.OnceValue(func() (rows [][]uint32) {
	for line := range strings.Lines(directionsFile) {
		var row []uint32
		for field := range strings.FieldsSeq(line) {
			number, err := strconv.ParseUint(field, 10, 32)
			if err != nil {
				break // a comment
			}
			row = append(row, uint32(number))
		}
		if row != nil {
			rows = append(rows, row)
		}
	}
	return rows
})

// sobol holds binary fractions with their digits reversed, the first in bit 0,
// because a product then carries each digit into the later ones only.
type sobol struct {
	jitter     independent
	key        uint64
	directions [33]uint32
}

// Sobol returns one of 128 dimensions, counted from 0, of the first 2³² Sobol
// points, with a nested scrambling after Owen (1995).
func Sobol(key Key, dimension int) Stream {
	return &sobol{independent(key), uint64(key.Child(0)), directions(dimension)}
}

// directions applies the recurrence of Bratley and Fox (1988).
func directions(dimension int) (reversed [33]uint32) {
	var m [32]uint32
	for i := range m {
		m[i] = 1
	}
	if dimension > 0 {
		row := sobolRows()[dimension-1]
		polynomial, degree := row[0], copy(m[:], row[1:])
		for i := degree; i < len(m); i++ {
			m[i] = m[i-degree]
			for k := 1; k <= degree; k++ {
				m[i] ^= polynomial >> (degree - k) & 1 * m[i-k] << k
			}
		}
	}
	for i := range m {
		reversed[i] = bits.Reverse32(m[i] << (31 - i))
	}
	return reversed
}

// Fill takes the points in Gray-code order, in which each differs from the one
// before by one direction.
func (s *sobol) Fill(dst []float64, first uint64) {
	var digits uint32
	for gray := uint32(first ^ first>>1); gray != 0; gray &= gray - 1 {
		digits ^= s.directions[bits.TrailingZeros32(gray)]
	}
	s.jitter.Fill(dst, first)
	for i, jitter := range dst {
		dst[i] = min((float64(bits.Reverse32(s.scramble(digits)))+jitter)*0x1p-32, belowOne)
		digits ^= s.directions[bits.TrailingZeros32(uint32(first)+uint32(i)+1)]
	}
}

// scramble flips each digit by a hash of those before it, in the manner of
// Laine and Karras (2011): sums, odd products and x ^= x·even all do so.
func (s *sobol) scramble(x uint32) uint32 {
	x ^= x * 0x3d20adea
	x += uint32(s.key)
	x *= uint32(s.key>>32) | 1
	x ^= x * 0x05526c56
	return x ^ x*0x53a22864
}
