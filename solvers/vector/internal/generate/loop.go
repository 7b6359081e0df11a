package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// loop steps through the whole vectors of a slice parameter.
type loop struct {
	index  reg.GPVirtual
	length reg.Register
}

func newLoop(over string) loop {
	l := loop{build.GP64(), build.Load(build.Param(over).Len(), build.GP64())}
	build.XORQ(l.index, l.index)
	return l
}

// column returns the current vector of a slice parameter.
func (l loop) column(parameter string) operand.Mem {
	return operand.Mem{Base: build.Load(build.Param(parameter).Base(), build.GP64()), Index: l.index, Scale: 8}
}

func label(name string) string { return fmt.Sprint(name, lanes) }

// atEachWidth has write make its loop twice; the narrow one goes on where the wide one stops.
func (loop) atEachWidth(write func()) {
	build.CMPB(operand.NewDataAddr(operand.Symbol{Name: "·wide"}, 0), operand.U8(0))
	build.JE(operand.LabelRef("narrow"))
	lanes = wide
	write()
	lanes = narrow
	build.Label("narrow")
	write()
}

func (l loop) run(body func()) {
	end := build.GP64()
	build.MOVQ(l.length, end)
	build.ANDQ(operand.I8(-lanes), end)
	build.CMPQ(l.index, end)
	build.JGE(operand.LabelRef(label("done")))
	build.Label(label("next"))
	body()
	build.ADDQ(operand.U8(lanes), l.index)
	build.CMPQ(l.index, end)
	build.JL(operand.LabelRef(label("next")))
	build.Label(label("done"))
	build.NOP()
}

// stopIf leaves the loop before the current vector if the comparison holds in any lane.
func (loop) stopIf(a operand.Op, predicate operand.U8, b operand.Op) {
	if lanes == wide {
		mask := build.K()
		build.VCMPPD(predicate, b, a, mask)
		build.KORTESTB(mask, mask)
	} else {
		mask := register()
		build.VCMPPD(predicate, b, a, mask)
		build.VTESTPD(mask, mask)
	}
	build.JNZ(operand.LabelRef(label("done")))
}

func (l loop) finish() {
	build.Store(l.index, build.ReturnIndex(0))
	build.VZEROUPPER()
	build.RET()
}
