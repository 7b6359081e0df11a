package isoline

import (
	"flag"
	"math"
	"testing"

	"gonum.org/v1/plot/vg"
	"pgregory.net/rapid"
)

// The same draws every time, unless -rapid.seed asks for others.
func init() { _ = flag.Set("rapid.seed", "1") }

func square(count int, value func(x, y float64) float64) Field {
	var f Field
	for i := range count {
		f.X = append(f.X, vg.Length(i))
	}
	f.Y = f.X
	for i := range count * count {
		f.Values = append(f.Values, value(float64(i%count), float64(i/count)))
	}
	return f
}

// area is the shoelace formula; a clockwise outline counts against it.
func area(outlines [][]vg.Point) (sum float64) {
	for _, outline := range outlines {
		for i := 1; i < len(outline); i++ {
			sum += float64(outline[i-1].X*outline[i].Y-outline[i].X*outline[i-1].Y) / 2
		}
	}
	return sum
}

func TestContourOfAConeIsACircle(t *testing.T) {
	const radius = 15.3
	contour := square(41, func(x, y float64) float64 { return math.Hypot(x-20, y-20) }).Trace(radius)
	if len(contour.Lines) != 1 {
		t.Fatalf("%d lines, want one loop", len(contour.Lines))
	}
	for _, p := range contour.Lines[0] {
		if got := math.Hypot(float64(p.X-20), float64(p.Y-20)); math.Abs(got-radius) > 0.01 {
			t.Fatalf("%v is %g from the centre, want %g", p, got, radius)
		}
	}
	if got, want := area(contour.Above), 40*40-math.Pi*radius*radius; math.Abs(got-want) > 1.5 {
		t.Errorf("area above = %g, want %g", got, want)
	}
}

func TestAreasAboveAndBelowFillTheCellsWithoutHoles(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		values := rapid.SampledFrom([]float64{-3.1, -1.3, -0.7, 0.3, 1.1, 2.9, math.NaN()})
		field := square(6, func(_, _ float64) float64 { return values.Draw(t, "value") })
		at := func(x, y float64) float64 { return field.Values[int(x)+6*int(y)] }
		var whole float64
		for _, sum := range square(5, func(x, y float64) float64 { return at(x, y) + at(x+1, y) + at(x, y+1) + at(x+1, y+1) }).Values {
			if !math.IsNaN(sum) {
				whole++
			}
		}
		const level = 0.013
		above := area(field.Trace(level).Above)
		below := area(square(6, func(x, y float64) float64 { return -at(x, y) }).Trace(-level).Above)
		if math.Abs(above+below-whole) > 1e-9 {
			t.Fatalf("%g above and %g below, of %g", above, below, whole)
		}
	})
}
