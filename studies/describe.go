package studies

import (
	"fmt"
	"math"
	"strings"
)

// Setting is a value, in SI, for a slot.
type Setting struct {
	Slot  int
	Value float64
}

// Describe puts settings in words: "bolt_length = 3 m, section = A".
func (s *Study) Describe(settings []Setting) string {
	parts := make([]string, len(settings))
	for i, setting := range settings {
		v := &s.Variables[setting.Slot]
		parts[i] = v.Name + " = " + v.Format(setting.Value)
	}
	return strings.Join(parts, ", ")
}

func (s *Study) describePicks(picks []Setting, where *Expression) string {
	var text string
	if len(picks) > 0 {
		text = " with " + s.Describe(picks)
	}
	if where != nil {
		text += fmt.Sprintf(" where %v", where)
	}
	return text
}

// DescribePoint names a grid point by its place on each axis that varies:
// "section = A, gsi = 30". It is empty for a study of one point.
func (s *Study) DescribePoint(point int64) string {
	frame := s.NewFrame()
	frame.Repeat(point, 1)
	var place []Setting
	for a := range s.Axes {
		if s.Axes[a].Len == 1 {
			continue
		}
		for _, slot := range s.NamesOf(&s.Axes[a]) {
			if value := frame.Value(slot, 0); !math.IsNaN(value) {
				place = append(place, Setting{slot, value})
			}
		}
	}
	return s.Describe(place)
}
