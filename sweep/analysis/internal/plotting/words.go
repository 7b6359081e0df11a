package plotting

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"boltsweep/solvers/units"
	"boltsweep/studies"
	"boltsweep/sweep/analysis/figure"
)

func axisOf(q *studies.Plotted) figure.Axis {
	axis := figure.Axis{Title: q.Label, Unit: q.Unit.String(), Log: q.Log, Categories: q.Words}
	if q.Range != nil {
		axis.Range = []float64{shown(q, q.Range[0]), shown(q, q.Range[1])}
	}
	return axis
}

// sharedAxis returns the axis of several values of one unit. Its title is the
// word that their labels share, such as "Force", or else all of them.
func (p *plot) sharedAxis(values []int) figure.Axis {
	axis := axisOf(&p.Values[values[0]])
	if len(values) == 1 {
		return axis
	}
	if subject, _, ok := strings.Cut(axis.Title, ", "); ok && !slices.ContainsFunc(values, func(k int) bool { return !strings.HasPrefix(p.Values[k].Label, subject+", ") }) {
		axis.Title = subject // of statistics such as "Wall strain, median"
		return axis
	}
	common := strings.Fields(strings.ToLower(axis.Title))
	titles := []string{axis.Title}
	for _, k := range values[1:] {
		words := strings.Fields(strings.ToLower(p.Values[k].Label))
		common = slices.DeleteFunc(common, func(word string) bool { return len(word) < 4 || !slices.Contains(words, word) })
		titles = append(titles, figure.MidSentence(p.Values[k].Label))
	}
	switch all := strings.Join(titles, ", "); {
	case len(common) > 0 && slices.Contains(quantityWords, common[len(common)-1]):
		axis.Title = sentenceCase(strings.Join(common, " "))
	case p.Profiles != nil && slices.Contains(quantityWords, lastWord(axis.Title)):
		// The first column is the quantity; the others are estimates of it.
	default:
		axis.Title = all
	}
	return axis
}

// quantityWords can title an axis alone, as "wall" or "largest" cannot.
var quantityWords = strings.Fields("angle displacement factor force length modulus moment pressure radius ratio strain strength stress")

func lastWord(text string) string { return strings.ToLower(text[strings.LastIndexByte(text, ' ')+1:]) }

func sentenceCase(text string) string {
	letters := []rune(text)
	return strings.ToUpper(string(letters[:1])) + string(letters[1:])
}

func limitsOf(q *studies.Plotted, on figure.Direction) []figure.Limit {
	var limits []figure.Limit
	for _, limit := range q.Limits {
		limits = append(limits, figure.Limit{Label: limit.Label + " (" + format(&q.Variable, limit.Value) + ")", Value: shown(q, limit.Value), On: on})
	}
	return limits
}

// format prints an SI value with its unit, or its word.
func format(v *studies.Variable, value float64) string { return formatTo(fewestDigits, v, value) }

const fewestDigits = 4

// formatTo is format with so many digits, or all of a longer whole number.
func formatTo(digits int, v *studies.Variable, value float64) string {
	switch {
	case math.IsNaN(value):
		return "not given"
	case v.Words != nil:
		return v.Word(value)
	case v.IsCondition():
		return strconv.FormatBool(value != 0)
	case math.IsInf(value, 1):
		return "∞"
	}
	value = v.Unit.FromSI(value)
	number := units.FormatNumber(value, max(digits, len(strconv.Itoa(int(min(math.Abs(value), 1e9))))))
	return figure.WithUnit(strings.ReplaceAll(number, "-", "−"), v.Unit.String())
}

func (p *plot) labelsOf(slots []int) string {
	var labels []string
	for i, slot := range slots {
		if labels = append(labels, p.study.Variables[slot].Label); i > 0 {
			labels[i] = figure.MidSentence(labels[i])
		}
	}
	return strings.Join(labels, ", ")
}

// digitsFor returns the fewest digits that tell the values of a sieve apart.
func (p *plot) digitsFor(s *sieve, slots []int) int {
	for digits := fewestDigits; digits < units.InputDigits; digits++ {
		names := map[string]bool{}
		for _, values := range s.values {
			names[p.describe(digits, slots[:len(values)], values)] = true
		}
		if len(names) == len(s.values) {
			return digits
		}
	}
	return units.InputDigits
}

// legendTitle names what tells the series apart, unless that would head words
// that have other words before them.
func (p *plot) legendTitle() string {
	isNumber := func(slot int) bool { return p.study.Variables[slot].Words == nil }
	if len(p.valueGroups()) < len(p.Values) && !slices.ContainsFunc(p.Series, isNumber) {
		return ""
	}
	return p.labelsOf(p.Series)
}

// seriesName returns the values of a series, as in "20 mm, 10°".
func (p *plot) seriesName(number int) string {
	var names []string
	for k, value := range p.series.values[number] {
		names = append(names, formatTo(p.seriesDigits, &p.study.Variables[p.Series[k]], value))
	}
	return strings.Join(names, ", ")
}

// describe names values, as in "Bar diameter = 20 mm, section: A".
func (p *plot) describe(digits int, slots []int, values []float64) string {
	var parts []string
	for k, slot := range slots {
		v, label, link := &p.study.Variables[slot], p.study.Variables[slot].Label, " = "
		if v.Words != nil {
			link = ": "
		}
		if k > 0 {
			label = figure.MidSentence(label)
		}
		parts = append(parts, label+link+formatTo(digits, v, values[k]))
	}
	return strings.Join(parts, ", ")
}

// Heading names a grid point as a panel's heading does.
func Heading(study *studies.Study, point int64) string {
	p, frame := plot{study: study}, study.NewFrame()
	frame.Repeat(point, 1)
	var slots []int
	for a := range study.Axes {
		if study.Axes[a].Len > 1 {
			slots = append(slots, study.NamesOf(&study.Axes[a])...)
		}
	}
	return p.describe(fewestDigits, slots, p.valuesOf(frame, 0, slots))
}

// count prints a number with its thousands set apart.
func count[T int | int64](n T) string {
	digits := strconv.FormatInt(int64(n), 10)
	for at := len(digits) - 3; at > 0; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	return digits
}

func (p *plot) noun() string {
	if p.study.Random != nil && !p.ByPoint {
		return "samples"
	}
	return "cases"
}

func (p *plot) notef(format string, args ...any) {
	if note := fmt.Sprintf(format, args...); !slices.Contains(p.notes, note) {
		p.notes = append(p.notes, note)
	}
}

// note says what the figure holds still and what it leaves out.
func (p *plot) note() string {
	var notes []string
	if pins := p.pinsToName(); len(pins) > 0 {
		var slots []int
		var values []float64
		for _, pin := range pins {
			slots, values = append(slots, pin.Slot), append(values, pin.Value)
		}
		notes = append(notes, p.describe(fewestDigits, slots, values)+".")
	}
	if p.series.thinned() {
		notes = append(notes, fmt.Sprintf("Showing %s of %s series.", count(len(p.series.values)), count(len(p.series.numbers))))
	}
	if p.panels.thinned() {
		notes = append(notes, fmt.Sprintf("Showing %s of %s panels.", count(len(p.panels.values)), count(len(p.panels.numbers))))
	}
	if p.unsolved > 0 {
		notes = append(notes, fmt.Sprintf("Not solved, so not shown: %s of %s %s.", count(p.unsolved), count(p.cases), p.noun()))
	}
	if p.warned > 0 {
		notes = append(notes, fmt.Sprintf("Solved with a warning: %s of %s %s.", count(p.warned), count(p.cases), p.noun()))
	}
	if p.undrawable > 0 {
		notes = append(notes, fmt.Sprintf("Infinite or off a logarithmic axis, so not shown: %s of the values.", count(p.undrawable)))
	}
	return strings.Join(append(notes, p.notes...), " ")
}

// noteLimitsOffTheMap names the limits that have no contour in any panel.
func (p *plot) noteLimitsOffTheMap(panels []figure.Panel) {
	var limits []figure.Limit
	values := map[figure.Limit][]float64{}
	for _, panel := range panels {
		for _, limit := range panel.Limits {
			if limit.On == figure.OnZ {
				limits, values[limit] = append(limits, limit), append(values[limit], panel.Grid.Values...)
			}
		}
	}
	for _, limit := range limits {
		switch drawn := slices.DeleteFunc(slices.Clone(values[limit]), math.IsNaN); {
		case len(drawn) == 0:
		case slices.Max(drawn) < limit.Value:
			p.notef("All values lie below %s.", limit.Label)
		case slices.Min(drawn) > limit.Value:
			p.notef("All values lie above %s.", limit.Label)
		}
	}
}

// pinsToName returns the pins, with a row of a table by its label alone.
func (p *plot) pinsToName() []studies.Pin {
	labelled := map[int]bool{}
	for _, pin := range p.Pins {
		if p.study.Variables[pin.Slot].IsLabel {
			labelled[p.study.AxisOf(pin.Slot)] = true
		}
	}
	return slices.DeleteFunc(slices.Clone(p.Pins), func(pin studies.Pin) bool {
		return labelled[p.study.AxisOf(pin.Slot)] && !p.study.Variables[pin.Slot].IsLabel
	})
}
