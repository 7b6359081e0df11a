package span

import (
	"flag"
	"fmt"
	"math"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats/scalar"
	"pgregory.net/rapid"
)

// The same draws every time, unless -rapid.seed asks for others.
func init() { _ = flag.Set("rapid.seed", "1") }

// typed returns the float64 that a user gets by typing digits·10^exponent.
func typed(digits int64, exponent int) float64 {
	value, _ := strconv.ParseFloat(fmt.Sprintf("%de%d", digits, exponent), 64)
	return value
}

func TestStepsAreTheNumbersThatOneWouldType(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		exponent, start := rapid.IntRange(-9, 4).Draw(t, "exponent"), rapid.Int64Range(-1e6, 1e6).Draw(t, "start")
		size, sign := rapid.Int64Range(1, 1e4).Draw(t, "step"), rapid.SampledFrom([]int64{-1, 1}).Draw(t, "sign")
		steps, beyond := rapid.Int64Range(0, 200).Draw(t, "steps"), rapid.Int64Range(0, size-1).Draw(t, "beyond")
		s, err := Stepped(typed(start, exponent), typed(start+sign*(steps*size+beyond), exponent), typed(sign*size, exponent))
		if err != nil || s.Len != steps+1 {
			t.Fatalf("%d values, %v; want %d", s.Len, err, steps+1)
		}
		counted, err := Counted(s.At(0), s.At(steps), s.Len, false)
		for i := range s.Len {
			if want := typed(start+sign*i*size, exponent); err != nil || s.At(i) != want || counted.At(i) != want {
				t.Fatalf("value %d is %v stepped and %v counted (%v), want %v", i, s.At(i), counted.At(i), err, want)
			}
		}
	})
}

func TestCountedRangesAreEvenAndKeepTheirEnds(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		from := typed(rapid.Int64Range(1, 1e4).Draw(t, "from"), rapid.IntRange(-12, 9).Draw(t, "exponent"))
		to, count := from*rapid.Float64Range(1.5, 1e6).Draw(t, "ratio"), rapid.Int64Range(2, 100).Draw(t, "count")
		logarithmic := rapid.Bool().Draw(t, "log")
		s, err := Counted(from, to, count, logarithmic)
		if err != nil || s.Len != count || s.At(0) != from || s.At(count-1) != to {
			t.Fatalf("%v, %v", s, err)
		}
		for i := range count {
			share := float64(i) / float64(count-1)
			want := from + share*(to-from)
			if logarithmic {
				want = from * math.Pow(to/from, share)
			}
			if !scalar.EqualWithinRel(s.At(i), want, 1e-12) {
				t.Fatalf("value %d is %v, want %v", i, s.At(i), want)
			}
		}
	})
}

func TestLogRangesHitTheDecades(t *testing.T) {
	s, _ := Counted(0.001, 1e5, 25, true)
	for decade := range 9 {
		if got := s.At(int64(3 * decade)); got != typed(1, decade-3) {
			t.Errorf("decade %d is %v", decade-3, got)
		}
	}
}

func TestEmptyAndEndlessRangesAreRefused(t *testing.T) {
	fault := func(_ Span, err error) string { return fmt.Sprint(err) }
	for want, got := range map[string]string{
		"never ends":   fault(Stepped(0, 1, 0)),
		"empty":        fault(Stepped(1, 0, 0.1)),
		"no end":       fault(Stepped(0, math.Inf(1), 1)),
		"the limit is": fault(Stepped(0, 1, 1e-300)),
		"count of 2":   fault(Counted(0, 1, 1, false)),
		"would repeat": fault(Counted(1, 1, 2, false)),
		"above 0":      fault(Counted(0, 1, 5, true)),
	} {
		if !strings.Contains(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
