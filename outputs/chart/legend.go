package chart

import (
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"boltsweep/outputs/chart/internal/ink"
)

const (
	sampleWidth    = 26
	sampleGap      = 5
	legendGap      = 12 // between columns, and beside the panels
	legendTextRoom = 120
	maxLegendItems = 42 // past this, looks repeat in grey
)

// legend stands outside the panels, so it never covers data.
type legend struct {
	title   []string
	items   []legendItem
	columns int
}

type legendItem struct {
	lines []string
	look  look
}

func newLegend(title string, cast *cast, panelColumns int) legend {
	l := legend{columns: 1}
	titled, room := false, legendTextRoom*length(min(panelColumns, 2))
	for _, member := range cast.members {
		if member.name == "" {
			continue
		}
		if len(l.items) == maxLegendItems {
			l.items = append(l.items, legendItem{lines: []string{"and others"}})
			break
		}
		titled = titled || member.computed()
		l.items = append(l.items, legendItem{ink.Wrap(member.name, tickSize, room, 4), member.look})
	}
	for _, label := range cast.crowded {
		l.items = append(l.items, legendItem{ink.Wrap(label, tickSize, room, 4), cast.limitLook(label)})
	}
	if titled {
		l.title = ink.Wrap(title, tickSize, room, 3)
	}
	return l
}

func textHeight(lines []string, size vg.Length) vg.Length {
	return vg.Length(len(lines)) * size * ink.Leading
}

func (item legendItem) size() vg.Point {
	return vg.Point{X: sampleWidth + sampleGap + ink.Widest(item.lines, tickSize), Y: textHeight(item.lines, tickSize) + 2}
}

// places returns the top left corner of each item, rightwards and downwards
// from that of the legend, and the size of the whole.
func (l legend) places() (corners []vg.Point, size vg.Point) {
	if len(l.items) == 0 {
		return nil, size
	}
	var top, left vg.Length
	if l.title != nil {
		top = textHeight(l.title, tickSize) + 2
	}
	for column := range slices.Chunk(l.items, (len(l.items)+l.columns-1)/l.columns) {
		down := top
		for _, item := range column {
			corners = append(corners, vg.Point{X: left, Y: down})
			down += item.size().Y
			size = vg.Point{X: max(size.X, left+item.size().X), Y: max(size.Y, down)}
		}
		left = size.X + legendGap
	}
	size.X = max(size.X, ink.Widest(l.title, tickSize))
	return corners, size
}

func (l legend) size() vg.Point {
	_, size := l.places()
	return size
}

// spread gives the legend as many columns as fit a width.
func (l *legend) spread(width vg.Length) {
	l.columns = max(1, len(l.items))
	for l.columns > 1 && l.size().X > width {
		l.columns--
	}
}

func (l legend) draw(sheet ink.Sheet, topLeft vg.Point) {
	corners, _ := l.places()
	lettering := ink.Lettering{Size: tickSize, Y: draw.YTop}
	sheet.Write(lettering, topLeft, l.title...)
	for i, item := range l.items {
		left, top := topLeft.X+corners[i].X, topLeft.Y-corners[i].Y
		item.look.drawSample(sheet, vg.Point{X: left, Y: top - ink.Height(1, tickSize)/2})
		sheet.Write(lettering, vg.Point{X: left + sampleWidth + sampleGap, Y: top}, item.lines...)
	}
}

func (l look) drawSample(sheet ink.Sheet, left vg.Point) {
	if l.area {
		l.drawArea(sheet, ink.Box(nil, left.X+sampleWidth-14, left.Y-3.5, left.X+sampleWidth, left.Y+3.5))
	}
	if l.width > 0 {
		sheet.Stroke(l.pen(), ink.Line(nil, left, left.Add(vg.Point{X: sampleWidth})))
	}
	if l.radius > 0 {
		l.radius = max(l.radius, markerRadius)
		l.drawMarkers(sheet, left.Add(vg.Point{X: sampleWidth / 2}))
	}
}
