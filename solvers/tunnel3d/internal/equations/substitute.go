package equations

import (
	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas32"
)

// Solve sets x to the solution for the given loads.
func (b *Band) Solve(x, loads []float64, threads int) {
	// The planes of a side, counted from its end of the band.
	counts := [2]int{before: b.twist, after: len(b.planes) - 1 - b.twist}
	planeOf := func(side, n int) int { return n + side*(len(b.planes)-1-2*n) }
	Parallel(threads, 2, func(side int) {
		for n := range counts[side] {
			b.condense(planeOf(side, n), loads, side)
		}
	})
	b.condense(b.twist, loads, before, after)
	b.deliver(x, b.twist)
	Parallel(threads, 2, func(side int) {
		for n := counts[side] - 1; n >= 0; n-- {
			k := planeOf(side, n)
			clear(b.loads[b.starts[k]:b.starts[k+1]])
			b.takeLink(k, 1-side)
			b.addResponse(k)
			b.deliver(x, k)
		}
	})
}

// condense solves plane k under its loads and those passed on from the sides.
func (b *Band) condense(k int, loads []float64, sides ...int) {
	for i := b.starts[k]; i < b.starts[k+1]; i++ {
		b.loads[i], b.solution[i] = float32(loads[i]), 0
	}
	for _, side := range sides {
		b.takeLink(k, side)
	}
	b.addResponse(k)
}

// takeLink takes from the loads of plane k the forces of its neighbour's solution.
func (b *Band) takeLink(k, side int) {
	other, start := b.neighbour(k, side)
	if other == nil {
		return
	}
	p := &b.planes[k]
	link, x, loads := &p.links[side], b.solution[start:], b.loads[b.starts[k]:][:p.size]
	entries, next := link.entries, 0
	for i, end := range link.ends[1 : len(loads)+1] {
		// Two sums, so that each addition need not wait for the last.
		var even, odd float32
		for ; next+1 < int(end); next += 2 {
			a, b := entries[next], entries[next+1]
			even, odd = even+a.value*x[a.column], odd+b.value*x[b.column]
		}
		if next < int(end) {
			even += entries[next].value * x[entries[next].column]
			next++
		}
		loads[i] -= even + odd
	}
}

// addResponse adds the inverse times the loads to the solution of plane k.
func (b *Band) addResponse(k int) {
	if p, start := &b.planes[k], b.starts[k]; p.size > 0 {
		blas32.Implementation().Sgemv(blas.NoTrans, p.size, p.size, 1, p.inverse, p.size, b.loads[start:], 1, 1, b.solution[start:], 1)
	}
}

func (b *Band) deliver(x []float64, k int) {
	for i := b.starts[k]; i < b.starts[k+1]; i++ {
		x[i] = float64(b.solution[i])
	}
}
