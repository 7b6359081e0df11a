package table

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"boltsweep/solvers/units"
)

// storedValue is the number behind what a workbook's cell shows.
type storedValue struct {
	number float64
	format numberFormat
}

// numberFormat is what a cell's format adds to the meaning of its number.
type numberFormat struct {
	date    bool
	percent bool       // 0.05 is shown as 5%
	unit    units.Unit // of a format such as 0.0 "mm"
	scaled  bool       // the unit belongs to thousands of the number
}

var (
	// formatLiterals matches quoted text, escaped and padding characters, colours, conditions and locales.
	formatLiterals = regexp.MustCompile(`"[^"]*"|[\\_*].|\[[^\]]*\]|(?i:general)`)
	elapsedTime    = regexp.MustCompile(`(?i)\[(h+|m+|s+)\]`)
	formatSuffix   = regexp.MustCompile(`(?:[0#?]|(?i:general))(,*)((?:"[^"]*"|\\.|[ °])+)$`)
	formatQuoting  = strings.NewReplacer(`"`, "", `\`, "")
)

// formatOf classes a format; the built-in ones are those of ECMA-376 §18.8.30.
func formatOf(style *excelize.Style) numberFormat {
	if style.CustomNumFmt == nil {
		id := style.NumFmt
		return numberFormat{
			percent: id == 9 || id == 10 || id == 67 || id == 68,
			date:    id >= 14 && id <= 22 || id >= 27 && id <= 36 || id >= 45 && id <= 47 || id >= 50 && id <= 58 || id >= 71 && id <= 81,
		}
	}
	positive, _, _ := strings.Cut(*style.CustomNumFmt, ";")
	code := formatLiterals.ReplaceAllString(positive, "")
	format := numberFormat{
		percent: strings.Contains(code, "%"),
		date:    strings.ContainsAny(strings.ToLower(code), "ymdhs") || elapsedTime.MatchString(positive),
	}
	if suffix := formatSuffix.FindStringSubmatch(positive); suffix != nil {
		if unit, err := units.ParseAnyCase(formatQuoting.Replace(suffix[2])); err == nil && unit.String() != "" {
			format.unit, format.scaled = unit, suffix[1] != ""
		}
	}
	return format
}

func (s *storedValue) quantity(shown string) (units.Quantity, error) {
	switch {
	case s.format.date:
		return units.Quantity{}, fmt.Errorf("%q is a date or a time, which a spreadsheet makes of entries such as 1.5 or 1/2; format the cell as General and type the number again", shown)
	case s.format.scaled:
		return units.Quantity{}, fmt.Errorf("the cell shows %q but holds %g; format it as General and put its unit in the header", shown, s.number)
	case s.format.percent:
		return units.Quantity{Number: asTyped(100 * s.number), Unit: units.MustParse("%")}, nil
	}
	return units.Quantity{Number: asTyped(s.number), Unit: s.format.unit}, nil
}

// asTyped rounds to the 15 digits that a spreadsheet shows and saves as CSV,
// so that =0.1+0.2 gives the same case as 0.3.
func asTyped(number float64) float64 {
	rounded, err := strconv.ParseFloat(strconv.FormatFloat(number, 'g', units.InputDigits, 64), 64)
	if err != nil {
		return number
	}
	return rounded
}
