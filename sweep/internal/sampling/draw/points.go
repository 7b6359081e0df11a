package draw

import (
	"hash/fnv"
	"math"
	"math/bits"
	"slices"

	"boltsweep/solvers/vector"
)

// Stream is one variable's coordinate of a set of points in the unit cube.
type Stream interface {
	// Fill sets dst to the coordinates of points first, first+1, …, none 0 or 1.
	Fill(dst []float64, first uint64)
}

// Key selects a stream.
type Key uint64

// NewKey returns the key for a seed and a variable's name.
func NewKey(seed uint64, name string) Key {
	hash := fnv.New64a()
	_, _ = hash.Write([]byte(name))
	return Key(mix(seed)).Child(hash.Sum64())
}

// Child returns the nth of the keys that derive from k, all unrelated.
func (k Key) Child(n uint64) Key { return Key(mix(uint64(k) + mix(n+0x9e3779b97f4a7c15))) }

// mix is MurmurHash3's finaliser: a bijection in which each bit moves all others.
func mix(x uint64) uint64 {
	x = (x ^ x>>33) * 0xff51afd7ed558ccd
	x = (x ^ x>>33) * 0xc4ceb9fe1a85ec53
	return x ^ x>>33
}

// belowOne is where a sum that rounds up to 1 is put.
const belowOne = 1 - 0x1p-53

type independent Key

// MonteCarlo returns a stream of independent values.
func MonteCarlo(key Key) Stream { return independent(key) }

func (s independent) Fill(dst []float64, first uint64) { vector.Uniform(dst, uint64(s), first) }

// latin deals the strata by a Feistel network on a square of side² ≥ n cells
// (Black and Rogaway 2002), which needs no table.
type latin struct {
	jitter  independent
	n, side uint64
	rounds  [6]uint64
}

// LatinHypercube returns a stream whose n points lie one in each of n equal strata.
func LatinHypercube(key Key, n uint64) Stream {
	s := &latin{jitter: independent(key), n: n, side: uint64(math.Sqrt(float64(n))) + 1}
	for i := range s.rounds {
		s.rounds[i] = uint64(key.Child(uint64(i)))
	}
	return s
}

// cell is a place in the square.
type cell struct{ row, column uint64 }

func (s *latin) Fill(dst []float64, first uint64) {
	s.jitter.Fill(dst, first)
	var block [64]cell
	next := cell{first / s.side, first % s.side}
	for part := range slices.Chunk(dst, len(block)) {
		cells := block[:len(part)]
		for i := range cells {
			cells[i] = next
			next.column++
			if next.column == s.side {
				next = cell{row: next.row + 1}
			}
		}
		s.permute(cells)
		for i, jitter := range part {
			for s.stratum(cells[i]) >= s.n {
				s.permute(cells[i : i+1])
			}
			part[i] = min((float64(int64(s.stratum(cells[i])))+jitter)/float64(int64(s.n)), belowOne)
		}
	}
}

func (s *latin) stratum(c cell) uint64 { return c.row*s.side + c.column }

// permute takes many cells through each round, so that their products overlap in the processor.
func (s *latin) permute(cells []cell) {
	side := s.side
	for _, key := range &s.rounds {
		for i, c := range cells {
			shift, _ := bits.Mul64(mix(c.column+key), side)
			sum := c.row + shift
			cells[i] = cell{c.column, min(sum, sum-side)} // sum mod side: the difference wraps if sum is less
		}
	}
}
