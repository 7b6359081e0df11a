package table

import (
	"archive/zip"
	"bytes"
	"errors"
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
	if err := checkArchive(data); err != nil {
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
	records, err := readSheet(file, name)
	return grid{records: records}, err
}

var errDamaged = errorAt(0, 0, "this workbook is damaged, or is not an .xlsx file; open it in a spreadsheet and save it again as .xlsx or .csv")

// checkArchive can trust the declared sizes, as archive/zip reads no further.
func checkArchive(data []byte) error {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return err
	}
	room := uint64(maxUnzippedBytes)
	for _, part := range archive.File {
		if part.UncompressedSize64 > room {
			return errorAt(0, 0, "the workbook unpacks to more than %d MB; save the sheet alone, as .csv", maxUnzippedBytes>>20)
		}
		room -= part.UncompressedSize64
	}
	return nil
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
	return append(filled, names[0])[0], nil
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
		if cells += len(texts); cells > maxSheetCells || line > excelize.TotalRows {
			return nil, errorAt(0, 0, "the sheet %q has more than %d million cells; save it as .csv", sheet, maxSheetCells/1_000_000)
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

func readSheet(file *excelize.File, name string) ([]record, error) {
	records, err := shownRecords(file, name, maxSheetCells)
	if err != nil {
		return nil, err
	}
	for _, r := range records {
		for i := range r.cells {
			address, _ := excelize.CoordinatesToCellName(i+1, r.line)
			kind, _ := file.GetCellType(name, address)
			raw, _ := file.GetCellValue(name, address, excelize.Options{RawCellValue: true})
			if number, err := strconv.ParseFloat(raw, 64); err == nil && (kind == excelize.CellTypeUnset || kind == excelize.CellTypeNumber) {
				r.cells[i].stored = &storedValue{number: number}
			}
		}
	}
	return slices.DeleteFunc(records, func(r record) bool { return r.count(cell.filled) == 0 }), nil
}
