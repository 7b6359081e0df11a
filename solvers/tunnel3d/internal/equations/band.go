// Package equations solves the model's equations: a banded factorisation that is
// cheap to update as the face advances, and the iteration to equilibrium that it
// preconditions.
package equations

import (
	"context"
	"errors"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/lapack/lapack64"
)

// Source calls add with the stiffness matrix, row by row, of every element that
// has an unknown on a plane. Negative unknowns are ignored, and an element may
// reach no further than the neighbouring planes.
type Source func(plane int, add func(unknowns []int32, matrix []float64))

// ErrSingular is returned for a matrix that is not positive definite.
var ErrSingular = errors.New("equations: the stiffness matrix is not positive definite")

// Band is a twisted factorisation of a symmetric block tridiagonal matrix:
// planes are eliminated from both ends towards one plane, the twist. A change
// near the twist leaves all other factors valid, so that a whole tunnel costs
// about two factorisations; and the two sides can be solved at once.
//
// It is kept in single precision, since it only preconditions. An unknown that
// no element holds is solved as zero.
type Band struct {
	starts []int
	source Source
	planes []plane
	twist  int

	block, product []float64 // the workspace of Update
	solution       []float32 // and of Solve
	loads          []float32
}

type plane struct {
	size    int       // up to the last unknown that an element holds
	inverse []float32 // of the block, less what elimination took from it
	links   [2]sparse // to the plane before and the plane after
}

const before, after = 0, 1

// NewBand returns the band of a matrix whose planes begin at starts, which ends
// with the number of unknowns. It must be updated from the first plane before use.
func NewBand(starts []int, source Source) *Band {
	planes, unknowns := len(starts)-1, starts[len(starts)-1]
	return &Band{starts: starts, source: source, planes: make([]plane, planes), twist: planes - 1,
		solution: make([]float32, unknowns), loads: make([]float32, unknowns)}
}

// Update factorises the matrix after a change on planes first to last, and
// moves the twist to the last of them.
func (b *Band) Update(ctx context.Context, first, last int) error {
	for k := max(last, b.twist); k > last; k-- {
		if err := b.factorise(ctx, k, after); err != nil {
			return err
		}
	}
	for k := min(first, b.twist); k < last; k++ {
		if err := b.factorise(ctx, k, before); err != nil {
			return err
		}
	}
	b.twist = last
	return b.factorise(ctx, last, before, after)
}

// neighbour returns the plane on one side of k, or nil, and its first unknown.
func (b *Band) neighbour(k, side int) (*plane, int) {
	k += 2*side - 1
	if k < 0 || k >= len(b.planes) {
		return nil, 0
	}
	return &b.planes[k], b.starts[k]
}

// factorise inverts the block of plane k, less the planes on the given sides.
func (b *Band) factorise(ctx context.Context, k int, sides ...int) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	p, stride := &b.planes[k], b.starts[k+1]-b.starts[k]
	block := b.assemble(k)
	var loose []int
	for i := range p.size {
		if block[i*stride+i] == 0 {
			block[i*stride+i], loose = 1, append(loose, i)
		}
	}
	for _, side := range sides {
		if other, _ := b.neighbour(k, side); other != nil {
			b.eliminate(block, stride, p, &p.links[side], other)
		}
	}
	p.inverse = zeros(p.inverse, p.size*p.size)
	if p.size == 0 {
		return nil
	}
	factor, ok := lapack64.Potrf(blas64.Symmetric{Uplo: blas.Upper, N: p.size, Stride: stride, Data: block})
	if ok {
		_, ok = lapack64.Potri(factor)
	}
	if !ok {
		return ErrSingular
	}
	for _, i := range loose {
		block[i*stride+i] = 0
	}
	for i := range p.size {
		for j := i; j < p.size; j++ {
			entry := float32(block[i*stride+j])
			p.inverse[i*p.size+j], p.inverse[j*p.size+i] = entry, entry
		}
	}
	return nil
}

// assemble returns the block of plane k, and sets the plane's size and links.
func (b *Band) assemble(k int) []float64 {
	first, end := b.starts[max(k-1, 0)], b.starts[min(k+2, len(b.planes))]
	start, stride, width := b.starts[k], b.starts[k+1]-b.starts[k], end-first
	b.product = zeros(b.product, stride*width)
	rows := b.product
	b.source(k, func(unknowns []int32, matrix []float64) {
		for i, row := range unknowns {
			if row := int(row) - start; row >= 0 && row < stride {
				for j, column := range unknowns {
					if column >= 0 {
						rows[row*width+int(column)-first] += matrix[i*len(unknowns)+j]
					}
				}
			}
		}
	})
	p := &b.planes[k]
	p.size, p.links[before], p.links[after] = 0, sparse{}, sparse{}
	b.block = zeros(b.block, stride*stride)
	for i := range stride {
		row := rows[i*width : (i+1)*width]
		p.links[before].appendRow(row[:start-first])
		p.links[after].appendRow(row[start-first+stride:])
		copy(b.block[i*stride:(i+1)*stride], row[start-first:])
		if b.block[i*stride+i] != 0 {
			p.size = i + 1
		}
	}
	return b.block
}

// eliminate takes link·inverse·linkᵀ, of another plane, from the upper triangle
// of a block.
func (b *Band) eliminate(block []float64, stride int, p *plane, link *sparse, other *plane) {
	for i := range p.size {
		b.product = zeros(b.product, other.size)
		for _, e := range link.row(i) {
			for c, entry := range other.inverse[int(e.column)*other.size:][:other.size] {
				b.product[c] += float64(e.value) * float64(entry)
			}
		}
		for j := i; j < p.size; j++ {
			sum := 0.0
			for _, e := range link.row(j) {
				sum += float64(e.value) * b.product[e.column]
			}
			block[i*stride+j] -= sum
		}
	}
}

// zeros returns n zeros, in the memory of old if it has room.
func zeros[T any](old []T, n int) []T {
	if cap(old) < n {
		return make([]T, n)
	}
	clear(old[:n])
	return old[:n]
}

// sparse is a matrix in compressed rows.
type sparse struct {
	ends    []int32
	entries []entry
}

type entry struct {
	column int32
	value  float32
}

func (s *sparse) appendRow(dense []float64) {
	if s.ends == nil {
		s.ends = []int32{0}
	}
	for column, value := range dense {
		if value != 0 {
			s.entries = append(s.entries, entry{int32(column), float32(value)})
		}
	}
	s.ends = append(s.ends, int32(len(s.entries)))
}

func (s *sparse) row(i int) []entry { return s.entries[s.ends[i]:s.ends[i+1]] }
