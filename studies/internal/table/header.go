package table

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"boltsweep/solvers/units"
	"boltsweep/studies/internal/text"
)

var (
	bracketedUnit = regexp.MustCompile(`(?s)^(.*?)[\s\pZ_/,]*(?:[\[［]([^\[\]]*)[\]］]|[(（]([^()]*)[)）])$`)
	// Journals also write "cohesion/MPa", "cohesion, MPa" and "cohesion in MPa".
	trailingUnit = regexp.MustCompile(`(?s)^(.+?)(?:\s*[/,]\s*|\s+in\s+)(\S+)$`)
)

// parseHeading splits a heading into its name and unit. Round brackets may
// also hold a remark, as in "Side (left or right)".
func parseHeading(heading string, o Options) Column {
	header, unit := strings.TrimPrefix(heading, "# "), "" // NumPy writes its header as a comment
	if parts := bracketedUnit.FindStringSubmatch(header); parts != nil && parts[1] != "" {
		if parts[3] == "" || isUnit(parts[3]) || o.knows(Normalise(parts[1])) && !o.knows(Normalise(header)) {
			header, unit = parts[1], parts[2]+parts[3]
		}
	} else if parts := trailingUnit.FindStringSubmatch(header); parts != nil {
		if isUnit(parts[2]) && o.knows(Normalise(parts[1])) && !o.knows(Normalise(header)) {
			header, unit = parts[1], parts[2]
		}
	}
	return Column{Header: header, Name: Normalise(header), Unit: unitText(unit)}
}

// unitText strips a unit of its brackets; a dash stands for no unit.
func unitText(written string) string {
	unit := trim(text.Plain(written))
	if n := len(unit); n >= 2 && (unit[0] == '[' && unit[n-1] == ']' || unit[0] == '(' && unit[n-1] == ')') {
		unit = trim(unit[1 : n-1])
	}
	if unit == "-" || unit == "—" || unit == "/" {
		return ""
	}
	return unit
}

// isUnit ignores letter case altogether, so that "mPa" is found to be a unit
// and is then refused as ambiguous.
func isUnit(written string) bool {
	_, err := units.ParseAnyCase(strings.ToLower(unitText(written)))
	return err == nil
}

// findHeader returns the index of the record that is most like a header, or
// -1, and how many known names it has. A title has fewer known names, cells
// or units than the header beneath it.
func findHeader(records []record, o Options) (index, known int) {
	index, best := -1, []int{0, 0, 0}
	for i, r := range records[:min(len(records), sampleSize)] {
		names, withUnit := 0, 0
		for _, c := range r.cells {
			if !c.filled() || c.isQuantity() {
				continue
			}
			column := parseHeading(c.text, o)
			if o.knows(column.Name) {
				names++
			}
			if column.Unit != "" {
				withUnit++
			}
		}
		score := []int{names, r.count(cell.filled), withUnit}
		if (names > 0 || r.count(cell.isQuantity) == 0) && slices.Compare(score, best) > 0 {
			index, best = i, score
		}
	}
	return index, best[0]
}

// splitHeader returns a table's columns and the records of its body.
func splitHeader(source grid, o Options) ([]Column, []record, error) {
	index, known := findHeader(source.records, o)
	if index < 0 || known == 0 && hasDataAbove(source.records, index) {
		return nil, nil, errorAt(source.records[0].line, 0, `the table has no header; add a row of names, such as "bolt_length [m]"`)
	}
	header, body := source.records[index], source.records[index+1:]
	var unitRow record
	if len(body) > 0 && isUnitRow(body[0], body[1:]) {
		unitRow, body = body[0], body[1:]
	}
	columns, err := columnsOf(header, unitRow, o)
	if err != nil {
		return nil, nil, err
	}
	if len(columns)*len(body) > maxCells {
		return nil, nil, errTooManyCells
	}
	if err := checkNoFootnote(columns[len(columns)-1].Position, body, source.separator); err != nil {
		return nil, nil, err
	}
	return columns, body, checkBody(header, body, source.separator)
}

// noteStart matches the opening of a footnote: "Source: site log", "* estimated".
var noteStart = regexp.MustCompile(`^(?:[*†]|\pL+ ?\d*:(?:\s|$))`)

// checkNoFootnote lets a line leave off its trailing empty cells, but refuses a
// short one that reads as a note, since defaults would make a case of it.
func checkNoFootnote(width int, body []record, separator rune) error {
	for _, r := range body {
		if separator == 0 || len(r.cells) >= width {
			continue
		}
		if noteStart.MatchString(r.at(0).text) || r.count(cell.filled) == 1 && r.count(cell.isQuantity) == 0 {
			return errorAt(r.line, 0, `the row has %d of the header's %d cells and may be a note; start a note with "# ", or write a %q before each empty cell`, len(r.cells), width, string(separator))
		}
	}
	return nil
}

func hasDataAbove(records []record, header int) bool {
	width := records[header].count(cell.filled)
	return slices.ContainsFunc(records[:header], func(r record) bool {
		return r.count(cell.isQuantity) > 0 && r.count(cell.filled) >= width
	})
}

// isUnitRow reports whether r has no numbers, and has a unit above a number
// or nothing but brackets and dashes. A row of labels such as "N" or "S" has neither.
func isUnitRow(r record, below []record) bool {
	if r.count(func(c cell) bool { return c.isQuantity() && !isUnit(c.text) }) > 0 {
		return false
	}
	dashes := 0
	for i, c := range r.cells {
		switch {
		case !c.filled() || c.isQuantity():
		case unitText(c.text) == "":
			dashes++
		case isUnit(c.text) || strings.ContainsAny(c.text[:1], "[("):
			next := slices.IndexFunc(below[:min(len(below), sampleSize)], func(b record) bool { return b.at(i).filled() })
			if next >= 0 && below[next].at(i).isQuantity() {
				return true
			}
		}
	}
	return dashes > 0 && dashes == r.count(cell.filled)
}

func columnsOf(header, unitRow record, o Options) ([]Column, error) {
	var columns []Column
	positions := map[string]int{}
	for i, c := range header.cells {
		if !c.filled() {
			continue
		}
		column := parseHeading(c.text, o)
		column.Line, column.Position = header.line, i+1
		if column.Name == "" {
			column.Name = column.Header
		}
		if first, repeated := positions[column.Name]; repeated {
			return nil, errorAt(header.line, i+1, "columns %d and %d are both named %q; rename or remove one", first, i+1, column.Name)
		}
		positions[column.Name] = i + 1
		if unit := unitBeneath(unitRow.at(i)); column.Unit == "" {
			column.Unit = unit
		} else if unit != "" && unit != column.Unit {
			return nil, errorAt(unitRow.line, i+1, "%s has two units, %q and %q; remove one", column.Header, column.Unit, unit)
		}
		columns = append(columns, column)
	}
	return columns, nil
}

func unitBeneath(c cell) string {
	unit := unitText(c.text)
	if caption := strings.TrimSuffix(strings.ToLower(unit), ":"); !c.filled() || caption == "unit" || caption == "units" {
		return ""
	}
	return unit
}

// checkBody refuses values that no heading accounts for, the usual sign that
// cells have slipped sideways.
func checkBody(header record, body []record, separator rune) error {
	numbered := !header.at(0).filled() && isRowNumbers(body)
	for _, r := range body {
		for i, c := range r.cells {
			if !c.filled() || header.at(i).filled() || i == 0 && numbered {
				continue
			}
			if separator == ',' && i > 0 && c.isQuantity() {
				return errorAt(r.line, i+1, "%q has no heading above it; name the column or, if a number in this row has a comma, put it in quotes or use a decimal point", c.text)
			}
			return errorAt(r.line, i+1, "%q has no heading above it; name the column on line %d, or remove the cell", c.text, header.line)
		}
	}
	return nil
}

// isRowNumbers recognises the unnamed first column that pandas and R write.
func isRowNumbers(body []record) bool {
	return !slices.ContainsFunc(body, func(r record) bool {
		_, err := strconv.ParseUint(r.at(0).text, 10, 64)
		return err != nil || r.count(cell.filled) == 1
	})
}
