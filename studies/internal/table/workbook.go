package table

import (
	"archive/zip"
	"bytes"
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

const (
	maxUnzippedBytes = 256 << 20
	// maxSheetCells counts the blanks before a row's last cell, which are held in memory too.
	maxSheetCells = 5_000_000
)

func loadWorkbook(data []byte, o Options) (source grid, err error) {
	defer func() {
		if recover() != nil { // excelize trusts the indices that a file gives it
			err = errDamaged
		}
		if fault := (*Error)(nil); err != nil && !errors.As(err, &fault) {
			err = errDamaged
		}
	}()
	archive, err := openArchive(data)
	if err != nil {
		return grid{}, err
	}
	file, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: maxUnzippedBytes, UnzipXMLSizeLimit: maxUnzippedBytes})
	if err != nil {
		return grid{}, err
	}
	defer func() { err = errors.Join(err, file.Close()) }()
	name, err := chooseSheet(file, o)
	if err != nil {
		return grid{}, err
	}
	records, err := readSheet(file, archive, name)
	return grid{records: records}, err
}

var (
	errDamaged       = errorAt(0, 0, "this workbook is damaged, or is not an .xlsx file; open it in a spreadsheet and save it again as .xlsx or .csv")
	errSheetTooLarge = errorAt(0, 0, "the sheet has more than %d million cells; save it as .csv", maxSheetCells/1_000_000)
)

// openArchive can trust the declared sizes, as archive/zip reads no further.
func openArchive(data []byte) (*zip.Reader, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, err
	}
	room := uint64(maxUnzippedBytes)
	for _, part := range archive.File {
		if part.UncompressedSize64 > room {
			return nil, errorAt(0, 0, "the workbook unpacks to more than %d MB; save the sheet alone, as .csv", maxUnzippedBytes>>20)
		}
		room -= part.UncompressedSize64
	}
	return archive, nil
}

func chooseSheet(file *excelize.File, o Options) (string, error) {
	names := file.GetSheetList()
	if len(names) == 0 {
		return "", errDamaged
	}
	if o.Sheet != "" {
		index := slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(trim(name), trim(o.Sheet)) })
		if index < 0 {
			return "", errorAt(0, 0, `the workbook has no sheet %q; choose from "%s"`, o.Sheet, strings.Join(names, `", "`))
		}
		return names[index], nil
	}
	var filled []string
	for _, name := range names {
		if visible, err := file.GetSheetVisible(name); err != nil || !visible {
			continue
		}
		records, err := shownRecords(file, name, sampleSize)
		if err != nil {
			return "", err
		}
		if _, known := findHeader(records, o); known > 0 {
			return name, nil
		}
		if len(records) > 0 {
			filled = append(filled, name)
		}
	}
	if len(filled) > 0 {
		return filled[0], nil
	}
	return names[0], nil
}

// shownRecords returns up to limit rows as a spreadsheet shows them.
func shownRecords(file *excelize.File, sheet string, limit int) (records []record, err error) {
	rows, err := file.Rows(sheet)
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, rows.Close()) }()
	for line, cells := 1, 0; len(records) < limit && rows.Next(); line++ {
		texts, err := rows.Columns()
		if err != nil {
			return nil, err
		}
		cells += len(texts)
		if cells > maxSheetCells || line > excelize.TotalRows {
			return nil, errSheetTooLarge
		}
		if len(texts) == 0 {
			continue
		}
		r := record{line, make([]cell, len(texts))}
		for i, shown := range texts {
			r.cells[i].text = trim(shown)
		}
		records = append(records, r)
	}
	return records, rows.Error()
}

// sheet is a worksheet's shown text, being joined to what its cells store.
type sheet struct {
	file    *excelize.File
	records []record
	formats map[int]numberFormat // by style
	// uncalculated is set by programs that write 0 for every formula and leave
	// the calculation to whoever opens the file.
	uncalculated bool
	added        int // cells beyond those shown
}

func readSheet(file *excelize.File, archive *zip.Reader, name string) ([]record, error) {
	records, err := shownRecords(file, name, maxSheetCells)
	if err != nil {
		return nil, err
	}
	calculation, err := file.GetCalcProps()
	if err != nil {
		return nil, err
	}
	s := sheet{file: file, records: records, formats: map[int]numberFormat{}, uncalculated: calculation.FullCalcOnLoad != nil && *calculation.FullCalcOnLoad}
	merged, err := scanSheet(archive, name, s.store)
	if err != nil {
		return nil, err
	}
	s.records = slices.DeleteFunc(s.records, func(r record) bool { return r.count(cell.filled) == 0 })
	return s.records, s.spread(merged)
}

// find returns the index of the first record on or after a line.
func (s *sheet) find(line int) (int, bool) {
	return slices.BinarySearchFunc(s.records, line, func(r record, line int) int { return r.line - line })
}

// cell returns nil on a line that shows nothing.
func (s *sheet) cell(line, column int) *cell {
	index, found := s.find(line)
	if !found {
		return nil
	}
	r := &s.records[index]
	lacking := max(0, column-len(r.cells))
	r.cells, s.added = append(r.cells, make([]cell, lacking)...), s.added+lacking
	return &r.cells[column-1]
}

func (s *sheet) store(raw rawCell) error {
	isText := raw.kind == "str" || raw.kind == "s" || raw.kind == "inlineStr"
	if raw.hasFormula && (!raw.hasValue || raw.value == "" && !isText || raw.value == "0" && s.uncalculated) {
		return errorAt(raw.line, raw.column, "the formula in %s has no stored value; open the workbook in a spreadsheet, recalculate it and save it", raw.address())
	}
	if raw.value == "" || raw.kind != "" && raw.kind != "n" && raw.kind != "d" {
		return nil
	}
	stored := &storedValue{format: numberFormat{date: true}}
	if raw.kind != "d" {
		number, err := strconv.ParseFloat(strings.TrimSpace(raw.value), 64)
		if err != nil || math.IsNaN(number) {
			return nil // its text is judged like any other
		}
		stored = &storedValue{number, s.format(raw.style)}
	}
	target := s.cell(raw.line, raw.column)
	if s.added > maxSheetCells {
		return errSheetTooLarge
	}
	if target == nil {
		return errorAt(raw.line, raw.column, "the number format of %s hides its value; format the cell as General", raw.address())
	}
	target.stored = stored
	if target.text == "" {
		target.text = raw.value
	}
	return nil
}

func (s *sheet) format(style int) numberFormat {
	format, known := s.formats[style]
	if !known {
		if definition, err := s.file.GetStyle(style); err == nil { // a workbook need have no styles
			format = formatOf(definition)
		}
		s.formats[style] = format
	}
	return format
}

// spread gives every cell of a merged range the value that is shown across it.
func (s *sheet) spread(ranges []cellRange) error {
	room := maxSheetCells
	for _, r := range ranges {
		index, found := s.find(r.top)
		if !found {
			continue
		}
		shown := s.records[index].at(r.left - 1)
		shown.merged = true
		for ; index < len(s.records) && s.records[index].line <= r.bottom; index++ {
			room -= r.right
			if room < 0 {
				return errSheetTooLarge
			}
			line := s.records[index].line
			for column := r.left; column <= r.right; column++ {
				if line != r.top || column != r.left {
					*s.cell(line, column) = shown
				}
			}
		}
	}
	return nil
}
