package formula

import (
	"flag"
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/floats/scalar"
	"pgregory.net/rapid"

	"boltsweep/solvers"
)

// The same draws every time, unless -rapid.seed asks for others.
func init() { _ = flag.Set("rapid.seed", "1") }

// drawn is a random expression with only the brackets that mathematics needs,
// and its value worked out directly from a, b and c.
type drawn struct {
	text    string
	binding int
	value   func(abc []float64) float64
}

// How tightly each form binds.
const (
	bindsChoice = iota
	bindsOr
	bindsAnd
	bindsNot
	bindsComparison
	bindsSum
	bindsProduct
	bindsSign
	bindsPower
	bindsWhole
)

func (d drawn) asTightAs(binding int) string {
	if d.binding < binding {
		return "(" + d.text + ")"
	}
	return d.text
}

func infix(a drawn, sign string, b drawn, binding int, f func(a, b float64) float64) drawn {
	return drawn{a.asTightAs(binding) + sign + b.asTightAs(binding+1), binding, func(v []float64) float64 { return f(a.value(v), b.value(v)) }}
}

// drawNumber keeps every value finite, so that Go's own arithmetic can judge.
func drawNumber(t *rapid.T, depth int) drawn {
	form := rapid.IntRange(0, min(8*depth+1, 9)).Draw(t, "form")
	if n := rapid.IntRange(0, 2).Draw(t, "leaf"); form == 0 {
		return drawn{"abc"[n : n+1], bindsWhole, func(v []float64) float64 { return v[n] }}
	} else if form == 1 {
		return drawn{fmt.Sprint(n + 1), bindsWhole, func([]float64) float64 { return float64(n + 1) }}
	}
	a, b := drawNumber(t, depth-1), drawNumber(t, depth-1)
	switch form {
	case 2:
		return infix(a, "+", b, bindsSum, func(a, b float64) float64 { return a + b })
	case 3:
		return infix(a, " - ", b, bindsSum, func(a, b float64) float64 { return a - b })
	case 4:
		return infix(a, "*", b, bindsProduct, func(a, b float64) float64 { return a * b })
	case 5:
		return drawn{a.asTightAs(bindsProduct) + "/4", bindsProduct, func(v []float64) float64 { return a.value(v) / 4 }}
	case 6:
		return drawn{"-" + a.asTightAs(bindsSign), bindsSign, func(v []float64) float64 { return -a.value(v) }}
	case 7:
		return drawn{a.asTightAs(bindsWhole) + "^2", bindsPower, func(v []float64) float64 { return a.value(v) * a.value(v) }}
	case 8:
		return drawn{"max(" + a.text + ", " + b.text + ")", bindsWhole, func(v []float64) float64 { return max(a.value(v), b.value(v)) }}
	}
	test := drawCondition(t, depth-1)
	return drawn{test.text + " ? " + a.text + " : " + b.text, bindsChoice, func(v []float64) float64 {
		if test.value(v) == 1 {
			return a.value(v)
		}
		return b.value(v)
	}}
}

func drawCondition(t *rapid.T, depth int) drawn {
	switch rapid.IntRange(0, min(3*depth, 3)).Draw(t, "logic") {
	case 1:
		return infix(drawCondition(t, depth-1), " and ", drawCondition(t, depth-1), bindsAnd, math.Min)
	case 2:
		return infix(drawCondition(t, depth-1), " or ", drawCondition(t, depth-1), bindsOr, math.Max)
	case 3:
		a := drawCondition(t, depth-1)
		return drawn{"not " + a.asTightAs(bindsNot), bindsNot, func(v []float64) float64 { return 1 - a.value(v) }}
	}
	sign := rapid.SampledFrom([]string{"<", "<=", ">", ">=", "==", "!="}).Draw(t, "sign")
	return infix(drawNumber(t, depth), sign, drawNumber(t, depth), bindsComparison, func(a, b float64) float64 {
		if map[string]bool{"<": a < b, "<=": a <= b, ">": a > b, ">=": a >= b, "==": a == b, "!=": a != b}[sign] {
			return 1
		}
		return 0
	})
}

func TestRandomExpressionsMatchDirectArithmetic(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		want := rapid.SampledFrom([]func(*rapid.T, int) drawn{drawNumber, drawCondition}).Draw(t, "kind")(t, 3)
		f, err := Compile(want.text, testScope())
		if err != nil {
			t.Fatalf("%s: %v", want.text, err)
		}
		evaluate, margin := f.NewEvaluator(), f.NewMargin()
		for range 4 { // buffers are reused between frames of other lengths
			n, columns := rapid.IntRange(1, 5).Draw(t, "rows"), make([]solvers.Values, 3)
			whole := rapid.Map(rapid.IntRange(-3, 3), func(i int) float64 { return float64(i) })
			for slot := range columns {
				if columns[slot].All = whole.Draw(t, "shared"); rapid.Bool().Draw(t, "varies") {
					columns[slot].Each = rapid.SliceOfN(whole, n, n).Draw(t, "column")
				}
			}
			got, margins := evaluate(columns, n), margin(columns, n)
			for i := range n {
				abc := []float64{columns[0].At(i), columns[1].At(i), columns[2].At(i)}
				if !scalar.EqualWithinRel(got.At(i), want.value(abc), 1e-12) || f.Condition && margins.At(i)*(got.At(i)-0.5) < 0 {
					t.Fatalf("%s at %v = %v with margin %v, want %v", want.text, abc, got.At(i), margins.At(i), want.value(abc))
				}
			}
		}
	})
}
