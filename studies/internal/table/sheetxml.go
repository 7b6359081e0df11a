package table

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"path"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

// rawCell is what excelize's streaming reader leaves out. Its other reader
// cannot tell a missing result from an empty one, and pads a sparse sheet in memory.
type rawCell struct {
	line, column         int
	kind                 string // the t attribute of ECMA-376 §18.3.1.4
	style                int
	value                string
	hasValue, hasFormula bool
}

func (c rawCell) address() string {
	letters, _ := excelize.ColumnNumberToName(c.column) // in range, as it was read from a name or counted
	return letters + strconv.Itoa(c.line)
}

type cellRange struct{ left, top, right, bottom int }

// scanSheet visits a sheet's cells in order, and returns its merged ranges.
func scanSheet(archive *zip.Reader, name string, visit func(rawCell) error) ([]cellRange, error) {
	content, err := sheetContent(archive, name)
	if err != nil {
		return nil, err
	}
	scan := sheetScan{visit: visit}
	for decoder := xml.NewDecoder(bytes.NewReader(content)); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return scan.merged, nil
		}
		if err == nil {
			err = scan.take(token)
		}
		if err != nil {
			return nil, err
		}
	}
}

type sheetScan struct {
	visit   func(rawCell) error
	current rawCell
	inValue bool
	merged  []cellRange
}

func (s *sheetScan) take(token xml.Token) error {
	switch token := token.(type) {
	case xml.StartElement:
		return s.open(token)
	case xml.CharData:
		if s.inValue {
			s.current.value += string(token)
		}
	case xml.EndElement:
		s.inValue = false
		if token.Name.Local == "c" {
			return s.visit(s.current)
		}
	}
	return nil
}

func (s *sheetScan) open(element xml.StartElement) (err error) {
	c := &s.current
	switch element.Name.Local {
	case "row":
		*c = rawCell{line: c.line + 1}
		if line := attribute(element, "r"); line != "" {
			c.line, err = strconv.Atoi(line)
		}
	case "c":
		*c = rawCell{line: c.line, column: c.column + 1, kind: attribute(element, "t")}
		c.style, _ = strconv.Atoi(attribute(element, "s")) // none is style 0
		if address := attribute(element, "r"); address != "" {
			c.column, _, err = excelize.CellNameToCoordinates(address)
		}
	case "f":
		c.hasFormula = true
	case "v":
		c.hasValue, s.inValue = true, true
	case "is":
		c.hasValue = true
	case "mergeCell":
		err = s.merge(attribute(element, "ref"))
	}
	return err
}

func (s *sheetScan) merge(reference string) error {
	first, last, several := strings.Cut(reference, ":")
	if !several {
		return nil
	}
	left, top, firstErr := excelize.CellNameToCoordinates(first)
	right, bottom, lastErr := excelize.CellNameToCoordinates(last)
	s.merged = append(s.merged, cellRange{left, top, right, bottom})
	return errors.Join(firstErr, lastErr)
}

func attribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// sheetContent follows the workbook's relationships to the XML of a sheet.
func sheetContent(archive *zip.Reader, name string) ([]byte, error) {
	var workbook struct {
		Sheets []struct {
			Name string `xml:"name,attr"`
			ID   string `xml:"id,attr"`
		} `xml:"sheets>sheet"`
	}
	var links struct {
		All []struct {
			ID     string `xml:"Id,attr"`
			Target string `xml:"Target,attr"`
		} `xml:"Relationship"`
	}
	if err := errors.Join(decodePart(archive, "xl/workbook.xml", &workbook), decodePart(archive, "xl/_rels/workbook.xml.rels", &links)); err != nil {
		return nil, err
	}
	for _, sheet := range workbook.Sheets {
		if sheet.Name != name {
			continue
		}
		for _, link := range links.All {
			if link.ID != sheet.ID {
				continue
			}
			if absolute, ok := strings.CutPrefix(link.Target, "/"); ok {
				return readPart(archive, absolute)
			}
			return readPart(archive, path.Join("xl", link.Target))
		}
	}
	return nil, errDamaged
}

func decodePart[T any](archive *zip.Reader, name string, into *T) error {
	content, err := readPart(archive, name)
	if err != nil {
		return err
	}
	return xml.Unmarshal(content, into)
}

func readPart(archive *zip.Reader, name string) ([]byte, error) {
	for _, part := range archive.File {
		if !strings.EqualFold(strings.ReplaceAll(part.Name, `\`, "/"), name) {
			continue
		}
		reader, err := part.Open()
		if err != nil {
			return nil, err
		}
		content, err := io.ReadAll(reader)
		return content, errors.Join(err, reader.Close())
	}
	return nil, errDamaged
}
