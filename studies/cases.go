package studies

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"boltsweep/studies/internal/suggest"
	"boltsweep/studies/internal/tree"
)

// readCases makes the table of cases the slowest axis.
func (p *parser) readCases() {
	node := p.root.Get("cases")
	if node == nil {
		return
	}
	table, ok := p.readRecords(node, "cases")
	if !ok {
		p.meant[everyName] = true
		return
	}
	axis := Axis{Name: "cases", Len: len(table.rows)}
	var measured []string
	var inputs []recordColumn
	for _, column := range table.columns {
		if slices.Contains(p.overridden, column.key.name) {
			continue
		}
		read := p.readCaseValues
		if p.isLabel(column) {
			read = p.readLabels
			if column.key.hasUnit && column.unitError == nil && !p.labels[column.key.name] {
				measured = append(measured, column.key.unit.Header(column.key.name))
			}
		} else {
			inputs = append(inputs, column)
		}
		if slot, values, ok := read(column); ok {
			axis.Slots, axis.levels = append(axis.Slots, slot), append(axis.levels, levels{list: values})
		}
	}
	if len(measured) > 0 && !p.allFree {
		p.notice(node.Place, "carried along as labels, which the solver does not see: %s; `columns` can map a header to a parameter", strings.Join(measured, ", "))
	}
	if node.Kind != tree.List && len(inputs) > 0 {
		p.noticeBareRow(table.rows, inputs)
	}
	p.study.Axes = append(p.study.Axes, axis)
}

// noticeBareRow points out the first row that has labels only, as a footnote does.
func (p *parser) noticeBareRow(rows []tree.Place, inputs []recordColumn) {
	for i, at := range rows {
		if !slices.ContainsFunc(inputs, func(c recordColumn) bool { return c.cells[i].text != "" }) {
			p.notice(at, "this row gives no values, yet counts as a case; remove it if it is only a note")
			return
		}
	}
}

// paddedNumber matches a code such as 007, which is no quantity.
var paddedNumber = regexp.MustCompile(`^0\d`)

// isLabel reports whether nothing computes with a column.
func (p *parser) isLabel(column recordColumn) bool {
	name := column.key.name
	_, isFixed := p.study.slots[name]
	switch {
	case p.labels[name] || slices.Contains(reservedNames, name) || p.isOutput(name) && len(p.parameters(name)) == 0:
		return true
	case isFixed || len(p.parameters(name)) > 0 || p.mentioned[name]:
		return false
	case p.renamedTo[name] && column.key.hasUnit:
		return false
	}
	// A user's program gets every column of numbers as numbers.
	return p.root.Get("command") == nil || !validName.MatchString(name) || column.unitError != nil || slices.ContainsFunc(column.cells, func(c cell) bool {
		_, err := c.quantity()
		return c.text != "" && (err != nil || paddedNumber.MatchString(c.text)) && !column.key.hasUnit
	})
}

// readCaseValues reads a column of inputs. An empty cell takes the value in
// `fixed` or the default, or else stays without one.
func (p *parser) readCaseValues(column recordColumn) (int, []float64, bool) {
	if column.unitError != nil {
		p.fault(column.key.at, "%s: %v", column.key.name, column.unitError)
	}
	slot, ok := p.defineSwept(column.key, true)
	if !ok {
		return 0, nil, false
	}
	v := p.variable(slot)
	values := make([]float64, len(column.cells))
	for i, c := range column.cells {
		if c.text != "" {
			values[i], _ = p.value(slot, c)
			continue
		}
		values[i] = v.Value
		if !math.IsNaN(v.Value) {
			continue
		}
		if !p.notes[slot].gaps {
			p.notes[slot].gaps, v.Default = true, p.sharedDefault(v.Name)
		}
		values[i] = v.Default.Or(math.NaN())
	}
	if !p.notes[slot].typed && !p.notes[slot].broken {
		p.fault(column.key.at, "the column %s has no values; fill it in, or give %s in `fixed`", v.Name, v.Name)
	}
	return slot, values, true
}

// readLabels carries a column along unchanged, unless its header looks like a
// misspelt parameter.
func (p *parser) readLabels(column recordColumn) (int, []float64, bool) {
	k := column.key
	if meant := suggest.Misspelt(k.name, p.parameterNames()); meant != "" && !p.labels[k.name] && !p.isOutput(k.name) {
		p.meant[meant] = true
		p.fault(k.at, "%s has no parameter %q; did you mean %q? If it is only a label, rename it or say `columns: {%s: label}`", p.solverNames(), k.name, meant, k.name)
		return 0, nil, false
	}
	for p.isTaken(k.name) {
		k.name += "_label"
	}
	v := Variable{Name: k.name, Role: RoleSwept, Varies: true, IsLabel: true, Value: math.NaN(), Words: []string{}, Unit: k.unit}
	slot := p.addVariable(v, note{at: k.at, free: true, typed: true, openWords: map[string]int{}})
	values := make([]float64, len(column.cells))
	for i, c := range column.cells {
		values[i], _ = p.word(slot, c)
	}
	return slot, values, true
}

// isTaken reports whether a column of the results has, or will have, a name.
func (p *parser) isTaken(name string) bool {
	if _, taken := p.study.slots[name]; taken || slices.Contains(reservedNames, name) || p.isOutput(name) || len(p.parameters(name)) > 0 {
		return true
	}
	return pairIndex(p.root.Get("measures"), name) >= 0 || pairIndex(p.root.Get("command").Get("outputs"), name) >= 0
}
