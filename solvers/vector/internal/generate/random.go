package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// uniform is SplitMix64 on four states, each of which advances by stride.
func uniform() {
	kernel("uniform", "(dst []float64, states *[4]uint64, stride uint64) int")
	l := newLoop("dst")
	dst := l.column("dst")
	state := load(operand.Mem{Base: build.Load(build.Param("states"), build.GP64())})
	stride := build.YMM()
	build.VMOVQ(build.Load(build.Param("stride"), build.GP64()), stride.AsX())
	build.VPBROADCASTQ(stride.AsX(), stride)
	l.run(func() {
		z := multiply64(xor(state, shiftRight(state, 30)), 0xbf58476d1ce4e5b9)
		z = multiply64(xor(z, shiftRight(z, 27)), 0x94d049bb133111eb)
		z = shiftRight(xor(z, shiftRight(z, 31)), 12)
		build.VMOVUPD(sub(or(z, number(1)), number(1-0x1p-53)), dst)
		build.VPADDQ(stride, state, state)
	})
	l.finish()
}

// multiply64 builds the 64-bit product that AVX2 lacks from three 32-bit ones.
func multiply64(x reg.VecVirtual, factor uint64) reg.VecVirtual {
	cross := op(build.VPADDQ, op(build.VPMULUDQ, shiftRight(x, 32), bits(factor)), op(build.VPMULUDQ, x, bits(factor>>32)))
	return op(build.VPADDQ, op(build.VPMULUDQ, x, bits(factor)), shiftLeft(cross, 32))
}

// The rational approximations of Wichura (1988), algorithm AS 241.
var (
	centreNumerator = []float64{
		3.387132872796366608, 133.14166789178437745, 1971.5909503065514427, 13731.693765509461125,
		45921.953931549871457, 67265.770927008700853, 33430.575583588128105, 2509.0809287301226727,
	}
	centreDenominator = []float64{
		1, 42.313330701600911252, 687.1870074920579083, 5394.1960214247511077,
		21213.794301586595867, 39307.89580009271061, 28729.085735721942674, 5226.495278852854561,
	}
	tailNumerator = []float64{
		1.42343711074968357734, 4.6303378461565452959, 5.7694972214606914055, 3.64784832476320460504,
		1.27045825245236838258, 0.24178072517745061177, 0.0227238449892691845833, 7.7454501427834140764e-4,
	}
	tailDenominator = []float64{
		1, 2.05319162663775882187, 1.6763848301838038494, 0.68976733498510000455,
		0.14810397642748007459, 0.0151986665636164571966, 5.475938084995344946e-4, 1.05075007164441684324e-9,
	}
)

// setLanes returns a table from a mask of lanes to their numbers, packed in 16 bits each.
func setLanes() operand.Mem {
	table := build.GLOBL("setLanes", build.RODATA|build.NOPTR)
	for mask := range 1 << lanes {
		var packed uint64
		for lane := lanes - 1; lane >= 0; lane-- {
			if mask>>lane&1 == 1 {
				packed = packed<<16 | uint64(lane)
			}
		}
		build.DATA(8*mask, operand.U64(packed))
	}
	return table
}

// quantileCentre answers the 85% of probabilities that need no logarithm. It
// copies the others and lists their places, without a branch to mispredict.
func quantileCentre() {
	kernel("quantileCentre", "(dst, src []float64, tails *uint16, limit float64) (done, count int)")
	l := newLoop("dst")
	dst, src, limit := l.column("dst"), l.column("src"), broadcast("limit")
	tails := build.Load(build.Param("tails"), build.GP64())
	table, count, base, stride := build.GP64(), build.GP64(), build.GP64(), build.GP64()
	build.LEAQ(setLanes(), table)
	build.XORQ(count, count)
	build.XORQ(base, base)
	build.MOVQ(operand.U64(lanes*0x0001000100010001), stride)
	l.run(func() {
		p := load(src)
		q := sub(p, number(0.5))
		l.stopIf(compare(abs(q), greaterOrUnordered, limit))
		r := load(number(0.180625))
		build.VFNMADD231PD(q, q, r)
		z := div(mul(q, polynomial(r, centreNumerator)), polynomial(r, centreDenominator))
		build.VMOVUPD(choose(r, p, z), dst)

		mask, places := build.GP64(), build.GP64()
		build.VMOVMSKPD(r, mask.As32())
		build.MOVQ(operand.Mem{Base: table, Index: mask, Scale: 8}, places)
		build.ADDQ(base, places)
		build.MOVQ(places, operand.Mem{Base: tails, Index: count, Scale: 2})
		build.POPCNTQ(mask, mask)
		build.ADDQ(mask, count)
		build.ADDQ(stride, base)
	})
	build.Store(count, build.Return("count"))
	l.finish()
}

// quantileTails replaces the probabilities at the listed places.
func quantileTails() {
	kernel("quantileTails", "(values []float64, tails []uint16) int")
	l := newLoop("tails")
	values := build.Load(build.Param("values").Base(), build.GP64())
	tails := l.column("tails")
	tails.Scale = 2
	l.run(func() {
		var places [lanes]operand.Mem
		for lane := range places {
			places[lane] = operand.Mem{Base: values, Index: build.GP64(), Scale: 8}
			build.MOVWQZX(tails.Offset(2*lane), places[lane].Index)
		}
		p := gather(places)
		r := xor(logarithm(op(build.VMINPD, p, sub(load(number(1)), p))), bits(1<<63))
		build.VSQRTPD(r, r)
		r = sub(r, number(1.6))
		z := div(polynomial(r, tailNumerator), polynomial(r, tailDenominator))
		scatter(or(z, sign(sub(p, number(0.5)))), places)
	})
	l.finish()
}

func gather(places [lanes]operand.Mem) reg.VecVirtual {
	all, upper := build.YMM(), build.XMM()
	build.VMOVSD(places[0], all.AsX())
	build.VMOVHPD(places[1], all.AsX(), all.AsX())
	build.VMOVSD(places[2], upper)
	build.VMOVHPD(places[3], upper, upper)
	build.VINSERTF128(operand.U8(1), upper, all, all)
	return all
}

func scatter(all reg.VecVirtual, places [lanes]operand.Mem) {
	upper := build.XMM()
	build.VEXTRACTF128(operand.U8(1), all, upper)
	build.VMOVSD(all.AsX(), places[0])
	build.VMOVHPD(all.AsX(), places[1])
	build.VMOVSD(upper, places[2])
	build.VMOVHPD(upper, places[3])
}
