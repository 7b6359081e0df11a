package table

import (
	"math"
	"slices"
	"strings"
)

// Curve is one digitised series.
type Curve struct {
	Name  string // "" if the file holds one series and does not name it
	X, Y  []float64
	Lines []int // of each point, from 1
	// XUnit and YUnit are those of the file's header, if it gives any.
	XUnit, YUnit string
}

// ReadCurves reads what WebPlotDigitizer exports: two columns without a
// header, or a row of names above a row of X,Y pairs. It also reads a column
// of x and one or more of y under a header.
func ReadCurves(name string, data []byte, o Options) ([]Curve, error) {
	source, err := load(name, data, o, chooseCurveSeparator)
	if err != nil {
		return nil, err
	}
	layout, body, err := layOutCurves(source, o)
	if err != nil {
		return nil, err
	}
	curves := make([]Curve, len(layout))
	var columns []Column
	for _, s := range layout {
		columns = append(columns, s.x, s.y)
	}
	if len(columns)*len(body) > maxCells {
		return nil, errTooManyCells
	}
	points := &Table{Columns: columns, Rows: rowsOf(body, columns)}
	points.notations = points.inferNotations(source.separator, Options{})
	if digitised := layout[0].x.Header == ""; digitised && source.separator == ';' {
		points.assumeNoThousands()
	}
	for i, s := range layout {
		if curves[i], err = s.read(points, 2*i); err != nil {
			return nil, err
		}
	}
	return curves, nil
}

// assumeNoThousands settles doubtful columns on the one mark that the table
// uses, if it uses only one: WebPlotDigitizer never groups digits.
func (t *Table) assumeNoThousands() {
	var used notation
	for _, row := range t.Rows {
		for _, written := range row.Cells {
			if strings.Contains(written, ".") {
				used |= decimalPoint
			}
			if strings.Contains(written, ",") {
				used |= decimalComma
			}
		}
	}
	for i, marks := range t.notations {
		if marks == eitherMark && used != 0 {
			t.notations[i] = used
		}
	}
}

func isPoints(r record) bool {
	numbers := r.count(cell.isQuantity)
	return numbers >= 2 && numbers == r.count(cell.filled)
}

func chooseCurveSeparator(content string, _ Options) rune {
	best, most := ',', 0
	for _, separator := range append(slices.Clone(separators), ' ') {
		records := slices.DeleteFunc(sample(content, separator), func(r record) bool { return !isPoints(r) })
		if len(records) > most {
			best, most = separator, len(records)
		}
	}
	return best
}

// series says where in the file a curve lies.
type series struct {
	name    string
	x, y    Column
	sharedX bool
}

// layOutCurves returns the file's series and the records that hold their points.
func layOutCurves(source grid, o Options) ([]series, []record, error) {
	records := source.records
	if axes := slices.IndexFunc(records, isAxisRow); axes >= 0 && !slices.ContainsFunc(records[:max(axes-1, 0)], isPoints) {
		var names record
		if axes > 0 {
			names = records[axes-1]
		}
		if body := records[axes+1:]; len(body) > 0 && !isUnitRow(body[0], body[1:]) {
			layout, err := pairedSeries(names, records[axes])
			if err == nil {
				err = checkBody(records[axes], body, source.separator)
			}
			return layout, body, err
		}
	}
	first := slices.IndexFunc(records, isPoints)
	if first < 0 {
		return nil, nil, errorAt(records[0].line, 0, `no row holds an x and a y; write each point on a line of its own, as in "0.33, 1.13"`)
	}
	// A damaged first point must not pass for a title.
	for first > 0 && records[first-1].count(cell.isQuantity) > 0 && records[first-1].count(cell.filled) <= 2 {
		first--
	}
	header, _ := findHeader(records[:first], o)
	if header < 0 || records[header].count(cell.filled) < 2 {
		layout, err := bareSeries(records[first:])
		return layout, records[first:], err
	}
	columns, body, err := splitHeader(grid{records[header:], source.separator}, Options{})
	if err != nil {
		return nil, nil, err
	}
	var layout []series
	for _, y := range columns[1:] {
		if isAbscissa(y, columns[0]) {
			return nil, nil, errorAt(y.Line, y.Position, "%q looks like the x of another series; put a row of names above a row of X,Y,X,Y", y.Header)
		}
		layout = append(layout, series{name: y.Header, x: columns[0], y: y, sharedX: len(columns) > 2})
	}
	if len(layout) == 1 {
		layout[0].name = ""
	}
	return layout, body, nil
}

// isAbscissa reports whether a column is named like the first, as "x2" is like "x1".
func isAbscissa(column, first Column) bool {
	const numbering = "0123456789_."
	stem := strings.TrimRight(column.Name, numbering)
	return stem != "" && stem == strings.TrimRight(first.Name, numbering)
}

// isAxisRow recognises "X,Y,X,Y".
func isAxisRow(r record) bool {
	pairs := 0
	for i, c := range r.cells {
		if strings.EqualFold(c.text, "x") && strings.EqualFold(r.at(i+1).text, "y") {
			pairs++
		}
	}
	return pairs > 0 && 2*pairs == r.count(cell.filled)
}

func pairedSeries(names, axes record) ([]series, error) {
	var layout []series
	taken := map[string]bool{}
	for i, c := range axes.cells {
		if !strings.EqualFold(c.text, "x") {
			continue
		}
		name := names.at(i).text
		if taken[name] {
			return nil, errorAt(max(names.line, 1), i+1, "each series needs a name of its own in the row above X and Y; %q is used twice", name)
		}
		taken[name] = true
		layout = append(layout, series{name: name, x: Column{Position: i + 1}, y: Column{Position: i + 2}})
	}
	return layout, nil
}

func bareSeries(body []record) ([]series, error) {
	x := slices.IndexFunc(body[0].cells, cell.filled)
	for _, r := range body {
		for i, c := range r.cells {
			if c.filled() && i != x && i != x+1 {
				return nil, errorAt(r.line, i+1, `a curve without a header has two columns, x and y; add a header or, with decimal commas, write "0,33; 1,13"`)
			}
		}
	}
	return []series{{x: Column{Position: x + 1}, y: Column{Position: x + 2}}}, nil
}

// read takes x from that column of points, and y from the next.
func (s series) read(points *Table, column int) (Curve, error) {
	curve := Curve{Name: s.name, XUnit: s.x.Unit, YUnit: s.y.Unit}
	for i, row := range points.Rows {
		if row.Cells[column+1] == "" && (s.sharedX || row.Cells[column] == "") {
			continue
		}
		x, err := points.coordinate(i, column)
		if err != nil {
			return Curve{}, err
		}
		y, err := points.coordinate(i, column+1)
		if err != nil {
			return Curve{}, err
		}
		curve.X, curve.Y, curve.Lines = append(curve.X, x), append(curve.Y, y), append(curve.Lines, row.Line)
	}
	return curve, nil
}

func (t *Table) coordinate(row, column int) (float64, error) {
	quantity, err := t.Quantity(row, column)
	if unit := quantity.Unit.String(); err == nil && (math.IsInf(quantity.Number, 0) || unit != "" && unit != t.Columns[column].Unit) {
		err = errorAt(t.Rows[row].Line, t.Columns[column].Position,
			"%q is not a plain number; give a curve's units in the study, beside x and y", t.Rows[row].Cells[column])
	}
	return quantity.Number, err
}
