package text

import (
	"encoding/binary"
	"strings"
	"testing"
	"unicode/utf16"
	"unicode/utf8"
)

func wide(order binary.AppendByteOrder, s string) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune(s)) {
		data = order.AppendUint16(data, unit)
	}
	return string(data)
}

func TestDecodeGivesTheSameTextFromEverySavedForm(t *testing.T) {
	const want = "Größe: 30°\nb: –1\n"
	crlf := strings.ReplaceAll(want, "\n", "\r\n")
	for name, data := range map[string]string{
		"UTF-8":               want,
		"UTF-8, marked":       "\xef\xbb\xbf" + want,
		"UTF-8, marked twice": "\xef\xbb\xbf\xef\xbb\xbf" + want,
		"CRLF":                crlf,
		"CR":                  strings.ReplaceAll(want, "\n", "\r"),
		"CRCRLF":              strings.ReplaceAll(want, "\n", "\r\r\n"),
		"Ctrl-Z":              crlf + "\x1a",
		"UTF-16LE, marked":    "\xff\xfe" + wide(binary.LittleEndian, crlf),
		"UTF-16BE, marked":    "\xfe\xff" + wide(binary.BigEndian, crlf),
		"UTF-16LE":            wide(binary.LittleEndian, want),
		"UTF-16BE":            wide(binary.BigEndian, want),
		"Windows-1252":        "Gr\xf6\xdfe: 30\xb0\r\nb: \x961\r\n",
	} {
		if got, err := Decode([]byte(data)); got != want || err != nil {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
	}
}

func TestDecodeRefusesWhatItWouldGarble(t *testing.T) {
	for name, c := range map[string]struct{ data, want string }{
		"GBK":             {"a\n\xcb\xed\xb5\xc0,1\n", "encoding of line 2"},
		"Windows-1251":    {"\xf2\xee\xed\xed\xe5\xeb\xfc\n", "encoding of line 1"},
		"two encodings":   {"30°\n30\xb0\n", "encoding of line 1"},
		"cut UTF-16":      {"\xff\xfea\x00b", "cut short"},
		"a lone pair":     {"\xff\xfe\x00\xd8a\x00", "damaged"},
		"a binary header": {"%PDF-1.7 and so on\n\x01\x02", "line 2 holds a control character"},
	} {
		if _, err := Decode([]byte(c.data)); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %q", name, err, c.want)
		}
	}
}

func TestPlain(t *testing.T) {
	for written, want := range map[string]string{
		"−3\u00a0mm":         "-3 mm",
		"1\u202f234\u2009kN": "1 234 kN",
		"1e–3":               "1e-3",
		"\u200e２５．５":         "25.5",
		"30° φ":              "30° φ",
	} {
		if got := Plain(written); got != want {
			t.Errorf("Plain(%q) = %q, want %q", written, got, want)
		}
	}
}

func FuzzDecode(f *testing.F) {
	for _, seed := range []string{"a: 1\r\n", "\xff\xfea\x00", "\xb0", "\xff\xfe\x00\x00a\x00\x00\x00"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		decoded, err := Decode(data)
		if err == nil && (!utf8.ValidString(decoded) || strings.ContainsAny(decoded, "\r\x00")) {
			t.Errorf("Decode(%q) = %q", data, decoded)
		}
	})
}
