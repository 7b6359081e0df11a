package table

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"boltsweep/solvers/units"
	"boltsweep/studies/internal/text"
)

// notation is a set of decimal marks.
type notation uint8

const (
	decimalPoint notation = 1 << iota
	decimalComma
	eitherMark = decimalPoint | decimalComma
)

var (
	// numeralPattern splits a cell into sign, digits with their marks, and the rest.
	numeralPattern = regexp.MustCompile(`(?s)^([+-]?) ?([.,]?\d(?:[\d.,]|[ '’]\d)*)(.*)$`)
	pointDigits    = regexp.MustCompile(`^(?:\d*|[1-9]\d{0,2}(?:(?:,\d{3})+|(?:[ '’]\d{3})+)|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.\d*)?$`)
	commaDigits    = regexp.MustCompile(`^(?:\d*|[1-9]\d{0,2}(?:(?:\.\d{3})+|(?:[ '’]\d{3})+))(?:,\d+)?$`)
	exponentStart  = regexp.MustCompile(`^[eE][+-]?\d`)

	fromPoint = strings.NewReplacer(",", "", " ", "", "'", "", "’", "")
	fromComma = strings.NewReplacer(".", "", " ", "", "'", "", "’", "", ",", ".")
)

// numeral is a written number and the notations in which it makes sense.
type numeral struct {
	sign, digits, rest string
	fits               notation
}

func parseNumeral(written string) numeral {
	parts := numeralPattern.FindStringSubmatch(trim(text.Plain(written)))
	if parts == nil {
		return numeral{}
	}
	n := numeral{sign: parts[1], digits: parts[2], rest: parts[3]}
	if pointDigits.MatchString(n.digits) {
		n.fits |= decimalPoint
	}
	if commaDigits.MatchString(n.digits) {
		n.fits |= decimalComma
	}
	if n.ambiguous() && exponentStart.MatchString(n.rest) { // a mantissa has no thousands
		n.fits = decimalPoint
		if strings.Contains(n.digits, ",") {
			n.fits = decimalComma
		}
	}
	return n
}

func (n numeral) ambiguous() bool { return n.fits == eitherMark && strings.ContainsAny(n.digits, ".,") }

func (n numeral) in(mark notation) string {
	if mark == decimalComma {
		return n.sign + fromComma.Replace(n.digits)
	}
	return n.sign + fromPoint.Replace(n.digits)
}

func (n numeral) isQuantity() bool {
	if n.fits == 0 || n.rest == "" {
		return n.fits != 0
	}
	_, err := units.ParseQuantity("1" + n.rest)
	return err == nil
}

func (c cell) isQuantity() bool {
	return c.filled() && (c.stored != nil && !c.stored.format.date || parseNumeral(c.text).isQuantity())
}

// inferNotations returns the marks that each column's numbers may be using.
// A column that may be labels proves nothing about the others: section "1.2"
// says nothing about "1,234".
func (t *Table) inferNotations(separator rune, o Options) []notation {
	isMeasured := func(c Column) bool { return c.Unit != "" || o.knows(c.Name) }
	anyMeasured := slices.ContainsFunc(t.Columns, isMeasured)
	notations := make([]notation, len(t.Columns))
	var shared notation
	unproven := decimalPoint
	for i, column := range t.Columns {
		proven, hasComma := t.evidence(i)
		notations[i] = proven
		if isMeasured(column) || !anyMeasured {
			shared |= proven
		}
		if hasComma || separator == ';' { // either hints at decimal commas
			unproven = eitherMark
		}
	}
	for i := range notations {
		notations[i] = cmp.Or(notations[i]|shared, unproven)
	}
	return notations
}

// evidence returns the marks that a column's numbers prove, and whether any has a comma.
func (t *Table) evidence(column int) (proven notation, hasComma bool) {
	for _, row := range t.Rows {
		written := row.Cells[column]
		if row.storedAt(column) != nil || !mayAddEvidence(written, proven) {
			continue
		}
		n := parseNumeral(written)
		if n.fits != eitherMark && n.isQuantity() {
			proven |= n.fits
		}
		hasComma = hasComma || n.fits != 0 && strings.Contains(n.digits, ",")
	}
	return proven, hasComma
}

// mayAddEvidence spares most cells of a large table from being parsed twice.
func mayAddEvidence(written string, proven notation) bool {
	written = text.Plain(written)
	points, commas := strings.Count(written, "."), strings.Count(written, ",")
	switch {
	case points == 1 && commas == 0:
		return proven&decimalPoint == 0
	case points == 0 && commas == 1:
		return proven&decimalComma == 0
	}
	return points+commas > 0
}

func (r Row) storedAt(column int) *storedValue {
	if r.stored == nil {
		return nil
	}
	return r.stored[column]
}

// Quantity reads a cell, by its indices in Rows and Columns, as a number with
// the unit written in the cell itself. If there is none, the column's applies.
func (t *Table) Quantity(row, column int) (quantity units.Quantity, err error) {
	r := t.Rows[row]
	if stored := r.storedAt(column); stored != nil {
		quantity, err = stored.quantity(r.Cells[column])
	} else {
		quantity, err = parseQuantity(r.Cells[column], t.notations[column])
	}
	if err != nil {
		return units.Quantity{}, errorAt(r.Line, t.Columns[column].Position, "%v", err)
	}
	return quantity, nil
}

func parseQuantity(written string, table notation) (units.Quantity, error) {
	if table == decimalPoint && strings.Trim(written, "-.0123456789") == "" {
		if number, err := strconv.ParseFloat(written, 64); err == nil {
			return units.Quantity{Number: number}, nil // nearly every cell of a large table
		}
	}
	n := parseNumeral(written)
	mark := n.fits
	switch {
	case written == "":
		return units.Quantity{}, errors.New("the cell is empty; give it a number")
	case n.digits == "":
		return units.ParseQuantity(text.Plain(written)) // infinity, or no number at all
	case n.fits == 0:
		return units.Quantity{}, fmt.Errorf("%q is not a number; write one such as 1234.5", written)
	case n.ambiguous() && table == eitherMark:
		return units.Quantity{}, fmt.Errorf("%q is ambiguous, as the table does not show whether its decimal mark is a point or a comma; write %s or %s",
			written, n.sign+strings.NewReplacer(".", "", ",", "").Replace(n.digits), n.sign+n.digits+"0")
	case n.ambiguous():
		mark = table
	}
	quantity, err := units.ParseQuantity(n.in(mark) + n.rest)
	if err != nil && !strings.Contains(err.Error(), written) {
		err = fmt.Errorf("%q cannot be read as a number: %w", written, err)
	}
	return quantity, err
}
