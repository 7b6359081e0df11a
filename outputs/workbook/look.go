package workbook

import (
	"fmt"
	"math"
	"slices"

	"boltsweep/outputs/internal/palette"
	"boltsweep/sweep/analysis/figure"
)

// look is how a series is drawn, in the words of DrawingML.
type look struct {
	Colour string
	Dash   string // of its line; empty for none
	Symbol string // of its markers; empty for none
	Size   int
	Open   bool // markers are outlines, which hide nothing
}

var (
	barColours = []string{"0072B2", "F5C566", "222222", "56B4E9", "BBBBBB", "D55E00"}
	dashes     = []string{"solid", "dash", "sysDot", "dashDot", "sysDash", "lgDashDotDot"}
	symbols    = []string{"circle", "square", "triangle", "diamond", "x"}

	limitLook = look{Colour: "555555", Dash: "lgDash"}
)

// cast gives each name in a figure one look for all its panels.
type cast struct{ computed, references []string }

// place returns the index of a name, which is added if it is new.
func place(names *[]string, name string) int {
	if !slices.Contains(*names, name) {
		*names = append(*names, name)
	}
	return slices.Index(*names, name)
}

func cycle(choices []string, i int) string { return choices[i%len(choices)] }

func lineColour(i int) string { return fmt.Sprintf("%06X", palette.Lines[i%len(palette.Lines)]) }

func (c *cast) bars(name string) look {
	return look{Colour: cycle(barColours, place(&c.computed, name))}
}

func (c *cast) curve(s figure.Series) look {
	switch s.Role {
	case figure.Reference:
		l := look{Colour: "000000", Symbol: cycle(symbols, place(&c.references, s.Name)), Size: 9, Open: true}
		if s.Of != "" {
			l.Colour = lineColour(place(&c.computed, s.Of))
		}
		return l
	case figure.Front:
		l := look{Colour: "000000", Symbol: "diamond", Size: 6}
		if s.Style != figure.Markers {
			l.Dash = "solid"
		}
		return l
	}
	i := place(&c.computed, s.Name)
	l := look{Colour: lineColour(i), Size: 5}
	if s.Style != figure.Markers {
		l.Dash = cycle(dashes, i)
	}
	if s.Style != figure.Lines || hasLonePoint(s.Y) {
		l.Symbol = cycle(symbols, i)
	}
	if crowded := len(s.X) > 150; crowded {
		l.Size = 3
	}
	return l
}

// hasLonePoint reports whether a value has gaps on both sides, so that no line shows it.
func hasLonePoint(values []float64) bool {
	missing := func(i int) bool { return i < 0 || i >= len(values) || math.IsNaN(values[i]) }
	for i := range values {
		if !missing(i) && missing(i-1) && missing(i+1) {
			return true
		}
	}
	return false
}
