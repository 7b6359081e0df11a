package chart

import (
	"cmp"
	"slices"

	"boltsweep/outputs/internal/palette"
	"boltsweep/sweep/analysis/figure"
)

// cast gives every name in a figure one look for all its panels.
type cast struct {
	members []*member
	crowded []string // limits that the legend names, for want of room beside them
}

type member struct {
	name   string
	role   figure.Role
	style  figure.Style
	points int // the most in any panel
	look   look
}

func (m *member) computed() bool { return m.role == figure.Computed }

func (c *cast) find(name string, role figure.Role) *member {
	if i := slices.IndexFunc(c.members, func(m *member) bool { return m.name == name && m.role == role }); i >= 0 {
		return c.members[i]
	}
	return nil
}

func (c *cast) enrol(name string, role figure.Role, style figure.Style) *member {
	if c.find(name, role) == nil {
		c.members = append(c.members, &member{name: name, role: role, style: style})
	}
	return c.find(name, role)
}

func newCast(f *figure.Figure) *cast {
	c := &cast{}
	overlaid := slices.ContainsFunc(f.Panels, func(p figure.Panel) bool { return len(p.Bins) > 1 })
	for _, panel := range f.Panels {
		for _, group := range panel.Bars {
			c.enrol(group.Name, figure.Computed, figure.Lines).look.area = true
		}
		for _, bins := range panel.Bins {
			c.enrol(bins.Name, figure.Computed, figure.Lines).look.area = !overlaid
		}
		for _, series := range panel.Series {
			m := c.enrol(series.Name, series.Role, series.Style)
			m.points = max(m.points, len(series.X))
		}
	}
	slices.SortStableFunc(c.members, func(a, b *member) int { return cmp.Compare(a.role, b.role) })
	c.dress()
	return c
}

func (c *cast) dress() {
	count := map[figure.Role]int{}
	for _, m := range c.members {
		count[m.role]++
	}
	next := map[figure.Role]int{}
	for _, m := range c.members {
		i := next[m.role]
		next[m.role]++
		switch {
		case m.look.area:
			m.look.colour = barColours[i%len(barColours)]
		case m.role == figure.Reference:
			m.look = look{colour: black, shape: shapes[i%len(shapes)], radius: 3.6, open: true}
		case m.role == figure.Front:
			m.look = look{colour: black, width: lineWidth, dashes: dashes[i%len(dashes)], shape: shapes[(i+3)%len(shapes)], radius: radiusAmong(m.points) + 0.5}
		default:
			m.look = computedLook(m, i, count[figure.Computed])
			if count[figure.Front] > 0 {
				m.look.colour.A = 130 // the beaten cases stand back
			}
		}
	}
}

func computedLook(m *member, i, count int) look {
	l := look{colour: rgb(palette.Lines[i%len(palette.Lines)]), shape: shapes[i%len(shapes)]}
	if m.style != figure.Markers {
		l.width, l.dashes = lineWidth, dashes[i%len(dashes)]
	}
	switch {
	case m.style == figure.Markers:
		l.radius, l.open = radiusAmong(m.points), i/len(shapes)%2 == 1
	case m.style == figure.LinesAndMarkers || count > len(dashes):
		l.radius = markerRadius
	}
	return l
}

// radiusAmong shrinks markers as they crowd.
func radiusAmong(points int) length {
	switch {
	case points > 1000:
		return 0.9
	case points > 150:
		return 1.5
	}
	return markerRadius
}

// lookOf returns the look of a series. Reference points take the colour of the
// curve that they belong to.
func (c *cast) lookOf(series figure.Series) look {
	l := c.find(series.Name, series.Role).look
	if owner := c.find(series.Of, figure.Computed); owner != nil && series.Of != "" {
		l.colour = owner.look.colour
	}
	return l
}
