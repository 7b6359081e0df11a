package sweep

import (
	"bufio"
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"

	"boltsweep/solvers/units"
	"boltsweep/studies"
)

// scanner reads the CSV files that a run writes. It splits a line without
// quotes in place, which is several times as fast as encoding/csv.
type scanner struct {
	path   string
	file   *os.File
	lines  *bufio.Reader
	line   int
	long   []byte
	header []string
	cells  [][]byte
}

func openScanner(path string) (*scanner, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, fmt.Errorf("cannot read the results: %w; run the study again", err)
	}
	s := &scanner{path: path, file: file, lines: bufio.NewReaderSize(file, 256<<10)}
	if err := s.next(); err != nil {
		s.close()
		return nil, s.damaged("it has no header")
	}
	for _, cell := range s.cells {
		s.header = append(s.header, strings.TrimPrefix(string(cell), "\uFEFF"))
	}
	return s, nil
}

func (s *scanner) close() { _ = s.file.Close() }

func (s *scanner) damaged(cause string) error {
	return fmt.Errorf("%s:%d: this file is not as boltsweep wrote it (%s); restore it, or run the study again", s.path, s.line, cause)
}

// next reads a row into cells, or returns io.EOF.
func (s *scanner) next() error {
	s.line++
	line, err := s.lines.ReadSlice('\n')
	if len(line) == 0 {
		return err
	}
	s.cells = s.cells[:0]
	plain, message := cutQuotedEnd(bytes.TrimRight(line, "\r\n"))
	if errors.Is(err, bufio.ErrBufferFull) || bytes.IndexByte(plain, '"') >= 0 {
		if err := s.splitQuoted(line, err); err != nil {
			return err
		}
	} else {
		start := 0
		for i, c := range plain {
			if c == ',' {
				s.cells, start = append(s.cells, plain[start:i]), i+1
			}
		}
		if message == nil {
			message = plain[start:]
		}
		s.cells = append(s.cells, message)
	}
	if s.header != nil && len(s.cells) != len(s.header) {
		return s.damaged("a row has the wrong number of cells")
	}
	return nil
}

// cutQuotedEnd cuts off the last cell if it holds the line's only two quotes,
// as a message with a comma does in what may be every row.
func cutQuotedEnd(line []byte) (rest, cell []byte) {
	open := bytes.IndexByte(line, '"')
	if open < 1 || line[open-1] != ',' || open+1+bytes.IndexByte(line[open+1:], '"') != len(line)-1 || open == len(line)-1 {
		return line, nil
	}
	return line[:open], line[open+1 : len(line)-1]
}

func (s *scanner) splitQuoted(line []byte, err error) error {
	s.long = append(s.long[:0], line...)
	for errors.Is(err, bufio.ErrBufferFull) || err == nil && bytes.Count(s.long, []byte{'"'})%2 == 1 {
		line, err = s.lines.ReadSlice('\n')
		s.long = append(s.long, line...)
	}
	if err != nil && !errors.Is(err, io.EOF) {
		return err
	}
	record, err := csv.NewReader(bufio.NewReaderSize(bytes.NewReader(s.long), 16)).Read()
	if err != nil {
		return s.damaged("a quote is out of place")
	}
	for _, cell := range record {
		s.cells = append(s.cells, []byte(cell))
	}
	return nil
}

// columnReader reads one variable's cells.
type columnReader struct {
	position int
	unit     units.Unit // as the file has it, whatever the study now asks
	words    []string   // as the file has them
}

// column finds a variable among the header's cells from position first.
func (s *scanner) column(v *studies.Variable, first int) (columnReader, bool) {
	for i, header := range s.header[first:] {
		name, symbol, _ := strings.Cut(header, " [")
		unit, err := units.Parse(strings.TrimSuffix(symbol, "]"))
		if name != v.Name || err != nil || !unit.Dimension().Matches(v.Unit.Dimension()) {
			continue
		}
		return columnReader{first + i, unit, v.Words}, true
	}
	return columnReader{}, false
}

func (s *scanner) value(c *columnReader) (float64, error) {
	cell := s.cells[c.position]
	if len(cell) == 0 {
		return math.NaN(), nil
	}
	if c.words != nil {
		if i := slices.IndexFunc(c.words, func(word string) bool { return word == string(cell) || cell[0] == '\'' && word == string(cell[1:]) }); i >= 0 {
			return float64(i), nil
		}
	} else if number, ok := parseNumber(cell); ok {
		return c.unit.ToSI(number), nil
	}
	return 0, s.damaged(fmt.Sprintf("%s cannot be %q", s.header[c.position], cell))
}

// parseNumber reads plain decimals itself. Up to 15 digits and their power of
// ten are exact in a float64, so the one division rounds correctly.
func parseNumber(cell []byte) (float64, bool) {
	var digits uint64
	scale, step := 1.0, 1.0
	plain := len(cell) <= 15 && cell[0] != '.'
	for i := 0; plain && i < len(cell); i++ {
		if c := cell[i]; c-'0' <= 9 {
			digits, scale = digits*10+uint64(c-'0'), scale*step
		} else {
			plain, step = c == '.' && step == 1, 10
		}
	}
	if plain {
		return float64(digits) / scale, true
	}
	number, err := strconv.ParseFloat(string(cell), 64)
	return number, err == nil
}
