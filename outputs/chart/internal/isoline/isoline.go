// Package isoline traces the contours of a grid that may have holes, by
// marching squares. gonum's plotter.Contour gives neither its lines, which
// labels need, nor the areas between them.
package isoline

import (
	"math"

	"gonum.org/v1/plot/vg"
)

// Field is a grid of values, row by row, at ascending X and Y. A cell with a
// NaN at a corner is a hole.
type Field struct {
	X, Y   []vg.Length
	Values []float64
}

// Contour is what a level cuts from a field.
type Contour struct {
	Lines [][]vg.Point // along which the field equals the level
	Above [][]vg.Point // outlines of where it is at least the level, holes clockwise
}

// vertex names a node (from == to) or the crossing on the edge between two.
type vertex struct{ from, to int }

// segment has the area above the level on its left.
type segment struct{ start, end vertex }

// Trace returns the contour at a level.
func (f Field) Trace(level float64) Contour {
	var cuts, rims []segment
	for row := range len(f.Y) - 1 {
		for column := range len(f.X) - 1 {
			if f.solid(column, row) {
				cuts = f.appendCuts(cuts, column, row, level)
				rims = f.appendRims(rims, column, row, level)
			}
		}
	}
	return Contour{Lines: f.join(cuts, level), Above: f.join(append(rims, cuts...), level)}
}

// corners returns the nodes of a cell, anticlockwise from the bottom left.
func (f Field) corners(column, row int) [4]int {
	first := row*len(f.X) + column
	return [4]int{first, first + 1, first + 1 + len(f.X), first + len(f.X)}
}

func (f Field) solid(column, row int) bool {
	inside := column >= 0 && row >= 0 && column < len(f.X)-1 && row < len(f.Y)-1
	return inside && !math.IsNaN(f.mean(f.corners(column, row)))
}

func (f Field) mean(corners [4]int) float64 {
	return (f.Values[corners[0]] + f.Values[corners[1]] + f.Values[corners[2]] + f.Values[corners[3]]) / 4
}

func between(a, b int) vertex { return vertex{min(a, b), max(a, b)} }

// appendCuts joins each side on which a walk round the cell drops below the
// level to the side on which it rises again. At a saddle the mean decides.
func (f Field) appendCuts(cuts []segment, column, row int, level float64) []segment {
	corners := f.corners(column, row)
	above := func(i int) bool { return f.Values[corners[i%4]] >= level }
	side := func(i int) vertex { return between(corners[i%4], corners[(i+1)%4]) }
	turn := 1
	if f.mean(corners) < level {
		turn = 3 // search backwards, cutting off the high corners
	}
	for drop := range 4 {
		if !above(drop) || above(drop+1) {
			continue
		}
		rise := drop + turn
		for above(rise) || !above(rise+1) {
			rise += turn
		}
		cuts = append(cuts, segment{side(drop), side(rise)})
	}
	return cuts
}

// appendRims adds the high parts of those sides that face a hole or the edge.
func (f Field) appendRims(rims []segment, column, row int, level float64) []segment {
	corners := f.corners(column, row)
	for i, towards := range [4][2]int{{0, -1}, {1, 0}, {0, 1}, {-1, 0}} {
		a, b := corners[i], corners[(i+1)%4]
		if f.Values[a] < level && f.Values[b] < level || f.solid(column+towards[0], row+towards[1]) {
			continue
		}
		rim := segment{vertex{a, a}, vertex{b, b}}
		if f.Values[a] < level {
			rim.start = between(a, b)
		} else if f.Values[b] < level {
			rim.end = between(a, b)
		}
		rims = append(rims, rim)
	}
	return rims
}

// join chains segments end to start: first the open lines, then the loops.
func (f Field) join(segments []segment, level float64) [][]vg.Point {
	onward := make(map[vertex][]vertex, len(segments))
	entered := make(map[vertex]bool, len(segments))
	for _, s := range segments {
		onward[s.start], entered[s.end] = append(onward[s.start], s.end), true
	}
	var lines [][]vg.Point
	for _, loops := range []bool{false, true} {
		for _, s := range segments {
			if entered[s.start] != loops || len(onward[s.start]) == 0 {
				continue
			}
			line := []vg.Point{f.place(s.start, level)}
			for at := s.start; len(onward[at]) > 0; {
				next := onward[at][0]
				onward[at], at = onward[at][1:], next
				line = append(line, f.place(at, level))
			}
			lines = append(lines, line)
		}
	}
	return lines
}

func (f Field) place(v vertex, level float64) vg.Point {
	node := func(i int) vg.Point { return vg.Point{X: f.X[i%len(f.X)], Y: f.Y[i/len(f.X)]} }
	if v.from == v.to {
		return node(v.from)
	}
	share := (level - f.Values[v.from]) / (f.Values[v.to] - f.Values[v.from])
	return node(v.from).Add(node(v.to).Sub(node(v.from)).Scale(vg.Length(share)))
}
