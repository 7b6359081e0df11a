// Package span turns a range of a study file into its values, one at a time,
// as a person would count them: in decimal.
package span

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"strconv"
)

// MaxLen is the most values that a range may have.
const MaxLen = 1_000_000_000

// Span is a run of evenly spaced values, which is never held in memory.
type Span struct {
	Len int64
	// Value i is (start + i·step)/scale: three whole numbers where the decimals
	// allow, so that the one rounding is that of the division.
	start, step, scale float64
	logarithmic        bool
	first, last        float64
}

// At returns value i.
func (s Span) At(i int64) float64 {
	switch {
	case i == 0:
		return s.first
	case i == s.Len-1:
		return s.last
	case s.logarithmic:
		// Thirteen digits drop the error of Pow, so that decades are exact.
		rounded, _ := strconv.ParseFloat(strconv.FormatFloat(math.Pow(10, s.linear(i)), 'e', 12, 64), 64)
		return rounded
	}
	return s.linear(i)
}

func (s Span) linear(i int64) float64 { return (s.start + float64(i)*s.step) / s.scale }

// String identifies the span's values.
func (s Span) String() string {
	return fmt.Sprint(s.Len, s.first, s.last, s.logarithmic)
}

var errEndless = errors.New("this range has no end; give finite numbers")

// Stepped counts from from towards to, which is included if a step lands on it.
func Stepped(from, to, step float64) (Span, error) {
	if !finite(from, to, step) {
		return Span{}, errEndless
	}
	if step == 0 {
		return Span{}, errors.New("a step of 0 never ends; give a step that leads from `from` to `to`")
	}
	steps := new(big.Rat).Sub(decimal(to), decimal(from))
	if steps.Quo(steps, decimal(step)).Sign() < 0 {
		return Span{}, errors.New("this range is empty, as its step leads away from `to`; swap the ends or change the step's sign")
	}
	count, _ := steps.Float64()
	if count >= MaxLen {
		return Span{}, fmt.Errorf("this range has %.3g values and the limit is %d; take a longer step", count+1, MaxLen)
	}
	// The slack lets a step such as 0.333333333333333 land on the end.
	s := even(decimal(from), decimal(step), int64(count*(1+1e-13))+1)
	s.last = s.linear(s.Len - 1)
	if math.Abs(count-float64(s.Len-1)) <= 1e-13*count {
		s.last = to
	}
	return s, nil
}

// Counted spreads count values from from to to, evenly or in equal ratios.
func Counted(from, to float64, count int64, logarithmic bool) (Span, error) {
	switch {
	case !finite(from, to):
		return Span{}, errEndless
	case count < 1 || count > MaxLen:
		return Span{}, fmt.Errorf("this range is empty or too long; give a count from 1 to %d", MaxLen)
	case count == 1 && from != to:
		return Span{}, errors.New("one value cannot reach from `from` to `to`; give a count of 2 or more")
	case count > 1 && from == to:
		return Span{}, errors.New("`from` equals `to`, so the values would repeat; give different ends")
	case logarithmic && (from <= 0 || to <= 0):
		return Span{}, errors.New("a log range cannot hold zero or a negative value; give ends above 0")
	}
	low, high := decimal(from), decimal(to)
	if logarithmic {
		low, high = decimal(math.Log10(from)), decimal(math.Log10(to))
	}
	step := high.Sub(high, low)
	s := even(low, step.Quo(step, big.NewRat(max(1, count-1), 1)), count)
	s.first, s.last, s.logarithmic = from, to, logarithmic
	return s, nil
}

func even(start, step *big.Rat, count int64) Span {
	s := Span{Len: count, scale: 1}
	s.start, _ = start.Float64()
	s.step, _ = step.Float64()
	s.first = s.start

	common := new(big.Int).GCD(nil, nil, start.Denom(), step.Denom())
	scale := new(big.Rat).SetFrac(new(big.Int).Mul(start.Denom(), step.Denom()), common)
	wholeScale, _ := scale.Float64()
	wholeStart, _ := new(big.Rat).Mul(start, scale).Float64()
	wholeStep, _ := new(big.Rat).Mul(step, scale).Float64()
	if max(wholeScale, math.Abs(wholeStart)+float64(count)*math.Abs(wholeStep)) < 1<<53 {
		s.start, s.step, s.scale = wholeStart, wholeStep, wholeScale
	}
	return s
}

// decimal returns the number that was typed to give value.
func decimal(value float64) *big.Rat {
	if exact, ok := new(big.Rat).SetString(strconv.FormatFloat(value, 'e', 14, 64)); ok {
		return exact
	}
	return new(big.Rat).SetFloat64(value)
}

func finite(values ...float64) bool {
	for _, value := range values {
		if !(math.Abs(value) < 1e300) {
			return false
		}
	}
	return true
}
