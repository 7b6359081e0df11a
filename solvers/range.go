package solvers

import (
	"fmt"
	"math"
	"strings"

	"boltsweep/solvers/units"
)

// Range is the set of values, in SI, that a parameter can physically take.
// The zero value is every finite number. Ranges are built by chaining:
// AtLeast(0).Below(0.5).
type Range struct {
	low, high         Optional
	lowOpen, highOpen bool
	infinite, whole   bool
}

// Above returns the range of values greater than low.
func Above(low float64) Range { return Range{low: Some(low), lowOpen: true} }

// AtLeast returns the range of values from low up.
func AtLeast(low float64) Range { return Range{low: Some(low)} }

// Below limits the range to values less than high.
func (r Range) Below(high float64) Range {
	r.high, r.highOpen = Some(high), true
	return r
}

// AtMost limits the range to values up to high.
func (r Range) AtMost(high float64) Range {
	r.high, r.highOpen = Some(high), false
	return r
}

// OrInfinite adds positive infinity to the range.
func (r Range) OrInfinite() Range {
	r.infinite = true
	return r
}

// Whole limits the range to whole numbers.
func (r Range) Whole() Range {
	r.whole = true
	return r
}

// IsWhole reports whether the range holds whole numbers only.
func (r Range) IsWhole() bool { return r.whole }

// Bounds returns the least and the greatest float64 in the range.
func (r Range) Bounds() (least, greatest float64) {
	least, greatest = r.low.Or(-math.MaxFloat64), r.high.Or(math.MaxFloat64)
	if r.lowOpen {
		least = math.Nextafter(least, math.Inf(1))
	}
	if r.highOpen {
		greatest = math.Nextafter(greatest, math.Inf(-1))
	}
	if r.infinite {
		greatest = math.Inf(1)
	}
	return least, greatest
}

// Contains reports whether value is in the range.
func (r Range) Contains(value float64) bool {
	least, greatest := r.Bounds()
	return value >= least && value <= greatest && (!r.whole || value == math.Trunc(value))
}

// Describe puts the range in words, as in "at least 0 deg and below 90 deg".
func (r Range) Describe(unit units.Unit) string {
	var limits []string
	add := func(limit Optional, open bool, openWord, closedWord string) {
		if open {
			closedWord = openWord
		}
		if limit.Given {
			limits = append(limits, closedWord+" "+unit.Format(limit.Value))
		}
	}
	add(r.low, r.lowOpen, "above", "at least")
	add(r.high, r.highOpen, "below", "at most")
	text := strings.Join(limits, " and ")
	switch {
	case r.whole:
		text = strings.TrimSuffix("a whole number, "+text, ", ")
	case text == "":
		text = "a finite number"
	}
	if r.infinite {
		text += ", or inf"
	}
	return text
}

// CheckValue returns an [Invalid] error if the parameter cannot take the value.
func (p *Parameter) CheckValue(si float64) error {
	if p.Range.Contains(si) {
		return nil
	}
	if p.Words != nil {
		return Invalid(fmt.Sprintf("%s must be %s", p.Name, list(p.Words, "or")))
	}
	unit := p.DisplayUnit()
	if math.IsNaN(si) {
		return Invalid(fmt.Sprintf("%s is not a number; it must be %s", p.Name, p.Range.Describe(unit)))
	}
	return Invalid(fmt.Sprintf("%s is %s; it must be %s", p.Name, unit.Format(si), p.Range.Describe(unit)))
}

// list joins words as prose: "a, b or c".
func list(words []string, conjunction string) string {
	if len(words) < 2 {
		return strings.Join(words, "")
	}
	return strings.Join(words[:len(words)-1], ", ") + " " + conjunction + " " + words[len(words)-1]
}
