// Package ink puts lines, areas and text on SVG, PDF and PNG sheets, so that
// one drawing looks the same on all three. Lengths are in points, from the
// bottom left corner.
package ink

import (
	"image/color"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// strokesAndFills is the part of [vg.Canvas] that shapes need.
type strokesAndFills interface {
	SetColor(color.Color)
	SetLineWidth(vg.Length)
	SetLineDash(pattern []vg.Length, offset vg.Length)
	Stroke(vg.Path)
	Fill(vg.Path)
}

// medium is one file format.
type medium interface {
	strokesAndFills
	// write sets plain text from the left end of its baseline.
	write(text string, size vg.Length, at vg.Point, angle float64)
	encode() ([]byte, error)
}

// Sheet is a white page to draw on.
type Sheet struct{ medium medium }

// Blank returns a sheet that keeps nothing, on which to rehearse a drawing.
func Blank() Sheet { return Sheet{blank{}} }

type blank struct{}

func (blank) SetColor(color.Color)                       {}
func (blank) SetLineWidth(vg.Length)                     {}
func (blank) SetLineDash([]vg.Length, vg.Length)         {}
func (blank) Stroke(vg.Path)                             {}
func (blank) Fill(vg.Path)                               {}
func (blank) write(string, vg.Length, vg.Point, float64) {}
func (blank) encode() ([]byte, error)                    { return nil, nil }

// Encode returns the finished file.
func (s Sheet) Encode() ([]byte, error) { return s.medium.encode() }

// Stroke draws along a path.
func (s Sheet) Stroke(pen draw.LineStyle, path vg.Path) {
	if len(path) == 0 {
		return
	}
	s.medium.SetColor(pen.Color)
	s.medium.SetLineWidth(pen.Width)
	s.medium.SetLineDash(pen.Dashes, 0)
	s.medium.Stroke(path)
}

// Fill paints the inside of a path, by the non-zero winding rule.
func (s Sheet) Fill(colour color.Color, path vg.Path) {
	if len(path) == 0 {
		return
	}
	s.medium.SetColor(colour)
	s.medium.Fill(path)
}

// Line adds a line through the points to a path.
func Line(path vg.Path, points ...vg.Point) vg.Path {
	for i, point := range points {
		if i == 0 {
			path.Move(point)
		} else {
			path.Line(point)
		}
	}
	return path
}

// Polygon adds a closed outline to a path.
func Polygon(path vg.Path, corners ...vg.Point) vg.Path {
	if len(corners) == 0 {
		return path
	}
	path = Line(path, corners...)
	path.Close()
	return path
}

// Box adds a rectangle with the given opposite corners to a path.
func Box(path vg.Path, x0, y0, x1, y1 vg.Length) vg.Path {
	return Polygon(path, vg.Point{X: x0, Y: y0}, vg.Point{X: x1, Y: y0}, vg.Point{X: x1, Y: y1}, vg.Point{X: x0, Y: y1})
}

// Disc adds a circle to a path.
func Disc(path vg.Path, centre vg.Point, radius vg.Length) vg.Path {
	path.Move(vg.Point{X: centre.X + radius, Y: centre.Y})
	path.Arc(centre, radius, 0, fullTurn)
	path.Close()
	return path
}
