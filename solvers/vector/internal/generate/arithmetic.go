package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// arithmetic fuses nothing, so that it agrees with the portable loops to the bit.
func arithmetic() {
	binary("add", add)
	binary("sub", sub)
	binary("mul", mul)
	binary("div", div)

	kernel("affine", "(dst, x []float64, scale, offset float64) int")
	l := newLoop("dst")
	dst, x, scale, offset := l.column("dst"), l.column("x"), broadcast("scale"), broadcast("offset")
	l.run(func() { build.VMOVUPD(add(mul(scale, x), offset), dst) })
	l.finish()

	kernel("addScaled", "(dst, x, y []float64, scale float64) int")
	l = newLoop("dst")
	dst, x, y, scale := l.column("dst"), l.column("x"), l.column("y"), broadcast("scale")
	l.run(func() { build.VMOVUPD(add(mul(scale, y), x), dst) })
	l.finish()
}

func binary(name string, operation func(a, b operand.Op) reg.VecVirtual) {
	kernel(name, "(dst, x, y []float64) int")
	l := newLoop("dst")
	dst, x, y := l.column("dst"), l.column("x"), l.column("y")
	l.run(func() { build.VMOVUPD(operation(load(x), y), dst) })
	l.finish()
}

// moments updates four rows of partial results: sum, squares, least, greatest.
func moments() {
	kernel("moments", "(partial *[4][4]float64, src []float64, origin float64) int")
	l := newLoop("src")
	src, origin := l.column("src"), broadcast("origin")
	partial := operand.Mem{Base: build.Load(build.Param("partial"), build.GP64())}
	var rows [4]reg.VecVirtual
	for i := range rows {
		rows[i] = load(partial.Offset(32 * i))
	}
	l.run(func() {
		x := load(src)
		deviation := sub(x, origin)
		build.VADDPD(deviation, rows[0], rows[0])
		build.VADDPD(mul(deviation, deviation), rows[1], rows[1])
		build.VMINPD(rows[2], x, rows[2])
		build.VMAXPD(rows[3], x, rows[3])
	})
	for i, row := range rows {
		build.VMOVUPD(row, partial.Offset(32*i))
	}
	l.finish()
}
