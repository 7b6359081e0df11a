// Package table reads tables of cases, reference points and curves as people
// save them. Whatever could be read in two ways is an error, never a guess.
package table

import (
	"bytes"
	"fmt"
	"math"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"boltsweep/studies/internal/text"
)

// Limits that keep a mistaken or hostile file from exhausting memory.
const (
	maxFileBytes = 256 << 20
	maxCells     = 20_000_000
	maxColumns   = 16384
)

// Options says how to find a table in its file.
type Options struct {
	// Sheet names the sheet of a workbook. By default it is the first visible
	// one with a known header.
	Sheet string
	// Known, if not nil, reports whether the study uses a column of that Name.
	// It helps to find the header row, and keeps labels out of the choice of
	// decimal mark.
	Known func(name string) bool
}

func (o Options) knows(name string) bool { return o.Known != nil && o.Known(name) }

// Table is a header and the rows beneath it, without empty rows and columns.
type Table struct {
	Columns []Column
	Rows    []Row

	notations []notation // by column
}

// Column is one heading of a table.
type Column struct {
	Header   string // as written, without its unit
	Name     string // Normalise(Header)
	Unit     string // from "[MPa]", "(MPa)" or a second header row; "" if none
	Line     int    // of the header, from 1
	Position int    // among the file's columns, from 1
}

// Row is one line of a table.
type Row struct {
	Line  int      // in the file or sheet, from 1
	Cells []string // one per column, trimmed; a workbook's as they are shown

	stored []*storedValue // a workbook's only
}

// Error is a fault in a table. Line and Column count from 1, and are 0 where
// they do not apply.
type Error struct {
	Line, Column int
	Message      string
}

func (e *Error) Error() string {
	switch {
	case e.Line == 0:
		return e.Message
	case e.Column == 0:
		return fmt.Sprintf("line %d: %s", e.Line, e.Message)
	}
	return fmt.Sprintf("line %d, column %d: %s", e.Line, e.Column, e.Message)
}

func errorAt(line, column int, format string, args ...any) error {
	return &Error{line, column, fmt.Sprintf(format, args...)}
}

// Read reads the table in a CSV, tab-separated or XLSX file. Errors are of
// type *Error, and leave the file's name to the caller.
func Read(name string, data []byte, o Options) (*Table, error) {
	source, err := load(name, data, o, chooseTableSeparator)
	if err != nil {
		return nil, err
	}
	columns, body, err := splitHeader(source, o)
	if err != nil {
		return nil, err
	}
	table := &Table{Columns: columns, Rows: rowsOf(body, columns)}
	if len(table.Rows) == 0 {
		return nil, errorAt(columns[0].Line, 0, "the table has a header but no rows; add a row beneath it")
	}
	table.notations = table.inferNotations(source.separator, o)
	if err := table.checkNoTotal(); err != nil {
		return nil, err
	}
	return table, nil
}

var totalLabel = regexp.MustCompile(`^(?i:(grand )?totals?|sum|summe|gesamt|合计|总计):?$`)

// checkNoTotal refuses a last row that is labelled as a total, and is one.
func (t *Table) checkNoTotal() error {
	last := len(t.Rows) - 1
	if last < 2 || !slices.ContainsFunc(t.Rows[last].Cells, totalLabel.MatchString) {
		return nil
	}
	for column := range t.Columns {
		var sum float64
		for row := range last {
			quantity, _ := t.Quantity(row, column) // a spreadsheet's sum skips text too
			sum += quantity.Number
		}
		if total, err := t.Quantity(last, column); err == nil && math.Abs(total.Number-sum) < 1e-3*math.Abs(sum) {
			return errorAt(t.Rows[last].Line, 0, "this row is the total of those above it, not a case; remove it")
		}
	}
	return nil
}

// grid is the records of a file that are not empty, before any has a meaning.
type grid struct {
	records   []record
	separator rune // 0 in a workbook or a single column
}

type record struct {
	line  int
	cells []cell
}

type cell struct {
	text   string
	stored *storedValue // behind a workbook's number or date
	merged bool         // repeats the first cell of a merged range
}

func (r record) at(index int) cell {
	if index < len(r.cells) {
		return r.cells[index]
	}
	return cell{}
}

func (c cell) filled() bool { return c.text != "" && !c.merged }

func (r record) count(test func(cell) bool) int {
	n := 0
	for _, c := range r.cells {
		if test(c) {
			n++
		}
	}
	return n
}

var otherSpreadsheets = []string{".xlsb", ".ods", ".numbers"}

// load goes by the file's content, since exports often carry the wrong extension.
func load(name string, data []byte, o Options, chooseSeparator func(string, Options) rune) (source grid, err error) {
	extension := strings.ToLower(filepath.Ext(name))
	zipped := bytes.HasPrefix(data, []byte("PK\x03\x04"))
	switch {
	case len(data) > maxFileBytes:
		err = errorAt(0, 0, "the file is larger than %d MB; split it, or use a grid", maxFileBytes>>20)
	case bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")):
		err = errorAt(0, 0, "this workbook is in the old .xls format or has a password; save it as .xlsx without one, or as .csv")
	case zipped && slices.Contains(otherSpreadsheets, extension):
		err = errorAt(0, 0, "%s files cannot be read; save the table as .xlsx or .csv", extension)
	case zipped:
		source, err = loadWorkbook(data, o)
	case extension == ".xlsx":
		err = errorAt(0, 0, "this is not an .xlsx workbook; save it again, or name it .csv if it is text")
	case o.Sheet != "":
		err = errorAt(0, 0, "only a workbook has sheets; remove the sheet %q", o.Sheet)
	default:
		source, err = loadText(data, o, chooseSeparator)
	}
	if err == nil && len(source.records) == 0 {
		err = errorAt(0, 0, "the table is empty; give it a header and at least one row")
	}
	return source, err
}

func rowsOf(records []record, columns []Column) []Row {
	rows := make([]Row, 0, len(records))
	for _, r := range records {
		row := Row{Line: r.line, Cells: make([]string, len(columns))}
		for i, column := range columns {
			c := r.at(column.Position - 1)
			row.Cells[i] = c.text
			if c.stored != nil {
				if row.stored == nil {
					row.stored = make([]*storedValue, len(columns))
				}
				row.stored[i] = c.stored
			}
		}
		rows = append(rows, row)
	}
	return rows
}

// Normalise returns the name that a header stands for: lower case, with one
// underscore for each run of spaces, hyphens and underscores.
func Normalise(header string) string {
	words := strings.FieldsFunc(strings.ToLower(text.Plain(header)), func(r rune) bool {
		return r == '_' || r == '-' || unicode.IsSpace(r)
	})
	return strings.Join(words, "_")
}

func trim(s string) string {
	return strings.TrimFunc(s, func(r rune) bool { return unicode.IsSpace(r) || r == '\u200b' || r == '\ufeff' })
}
