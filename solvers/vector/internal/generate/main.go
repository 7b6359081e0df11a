// Command generate writes the AVX2 kernels of package vector. It is a module
// of its own so that avo is no dependency of boltsweep.
//
// Every kernel works on whole vectors of four values and returns how many
// values it has done; package vector deals with the rest.
package main

import (
	"fmt"
	"math"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const lanes = 4

// Predicates of VCMPPD.
const (
	greater           = operand.U8(0x1e)
	greaterOrUnordered = operand.U8(0x16)
	lessOrUnordered    = operand.U8(0x19)
)

func main() {
	build.ConstraintExpr("!purego")
	arithmetic()
	moments()
	exp()
	log()
	sinCos()
	uniform()
	quantileCentre()
	quantileTails()
	build.Generate()
}

func kernel(name, signature string) {
	build.TEXT(name+"AVX2", build.NOSPLIT, "func"+signature)
	build.Pragma("noescape")
}

var constants = map[uint64]operand.Mem{}

// bits returns a constant that holds pattern in every lane.
func bits(pattern uint64) operand.Mem {
	if _, known := constants[pattern]; !known {
		constants[pattern] = build.GLOBL(fmt.Sprintf("x%016x", pattern), build.RODATA|build.NOPTR)
		for lane := range lanes {
			build.DATA(8*lane, operand.U64(pattern))
		}
	}
	return constants[pattern]
}

func number(value float64) operand.Mem { return bits(math.Float64bits(value)) }

func load(from operand.Op) reg.VecVirtual {
	value := build.YMM()
	build.VMOVUPD(from, value)
	return value
}

func broadcast(parameter string) reg.VecVirtual {
	value := build.YMM()
	build.VBROADCASTSD(build.Load(build.Param(parameter), build.XMM()), value)
	return value
}

// op returns instruction(a, b) in a new register, operands in the order of algebra.
func op(instruction func(...operand.Op), a, b operand.Op) reg.VecVirtual {
	result := build.YMM()
	instruction(b, a, result)
	return result
}

func add(a, b operand.Op) reg.VecVirtual { return op(build.VADDPD, a, b) }
func sub(a, b operand.Op) reg.VecVirtual { return op(build.VSUBPD, a, b) }
func mul(a, b operand.Op) reg.VecVirtual { return op(build.VMULPD, a, b) }
func div(a, b operand.Op) reg.VecVirtual { return op(build.VDIVPD, a, b) }
func and(a, b operand.Op) reg.VecVirtual { return op(build.VANDPD, a, b) }
func or(a, b operand.Op) reg.VecVirtual  { return op(build.VORPD, a, b) }
func xor(a, b operand.Op) reg.VecVirtual { return op(build.VXORPD, a, b) }

func abs(x operand.Op) reg.VecVirtual  { return and(x, bits(1<<63-1)) }
func sign(x operand.Op) reg.VecVirtual { return and(x, bits(1<<63)) }

func shiftLeft(x operand.Op, n uint8) reg.VecVirtual  { return op(build.VPSLLQ, x, operand.U8(n)) }
func shiftRight(x operand.Op, n uint8) reg.VecVirtual { return op(build.VPSRLQ, x, operand.U8(n)) }

func compare(a operand.Op, predicate operand.U8, b operand.Op) reg.VecVirtual {
	mask := build.YMM()
	build.VCMPPD(predicate, b, a, mask)
	return mask
}

// choose returns yes in the lanes where mask has its sign bit set, otherwise no.
func choose(mask, yes, no operand.Op) reg.VecVirtual {
	result := build.YMM()
	build.VBLENDVPD(mask, yes, no, result)
	return result
}

// polynomial evaluates coefficients, the constant one first, by Horner's rule.
func polynomial(x reg.VecVirtual, coefficients []float64) reg.VecVirtual {
	last := len(coefficients) - 1
	sum := load(number(coefficients[last]))
	for i := last - 1; i >= 0; i-- {
		build.VFMADD213PD(number(coefficients[i]), x, sum)
	}
	return sum
}

// loop steps through the whole vectors of a slice parameter.
type loop struct {
	index reg.GPVirtual
	end   reg.Register
}

func newLoop(over string) loop {
	l := loop{build.GP64(), build.Load(build.Param(over).Len(), build.GP64())}
	build.ANDQ(operand.I8(-lanes), l.end)
	build.XORQ(l.index, l.index)
	return l
}

// column returns the current vector of a slice parameter.
func (l loop) column(parameter string) operand.Mem {
	return operand.Mem{Base: build.Load(build.Param(parameter).Base(), build.GP64()), Index: l.index, Scale: 8}
}

func (l loop) run(body func()) {
	build.TESTQ(l.end, l.end)
	build.JZ(operand.LabelRef("done"))
	build.Label("next")
	body()
	build.ADDQ(operand.U8(lanes), l.index)
	build.CMPQ(l.index, l.end)
	build.JL(operand.LabelRef("next"))
	build.Label("done")
}

// stopIf leaves the loop before the current vector if mask is set in any lane.
func (loop) stopIf(mask reg.VecVirtual) {
	build.VTESTPD(mask, mask)
	build.JNZ(operand.LabelRef("done"))
}

func (l loop) finish() {
	build.Store(l.index, build.ReturnIndex(0))
	build.VZEROUPPER()
	build.RET()
}
