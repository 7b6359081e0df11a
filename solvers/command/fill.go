package command

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"boltsweep/solvers"
	"boltsweep/solvers/units"
)

var (
	placeholder = regexp.MustCompile(`\{\{\s*[\pL_][^{}\n"',:]*\}\}`)
	// In arguments, one pass fills both kinds, so that a label's text is never expanded.
	argumentPlaceholder = regexp.MustCompile(placeholder.String() + `|\{input\}|\{output\}`)
)

func (c Config) inputIndex(mark string) int {
	name := strings.TrimSpace(strings.Trim(mark, "{}"))
	return slices.IndexFunc(c.Inputs, func(q solvers.Quantity) bool { return q.Name == name })
}

func (c Config) checkPlaceholders() error {
	var names []string
	for _, q := range c.Inputs {
		names = append(names, q.Name)
	}
	var faults []error
	unknown := func(place, mark string) {
		faults = append(faults, fmt.Errorf("%s: %s is not an input of the study, which has: %s", place, mark, strings.Join(names, ", ")))
	}
	for _, written := range c.Run {
		for _, mark := range argumentPlaceholder.FindAllString(written, -1) {
			if mark == "{output}" && c.OutputFile == "" {
				faults = append(faults, errors.New("run uses {output}, but there is no output file; name one, such as result.json"))
			} else if strings.HasPrefix(mark, "{{") && c.inputIndex(mark) < 0 {
				unknown("run", mark)
			}
		}
	}
	for _, template := range c.Templates {
		if slices.Contains(template.Text, 0) {
			faults = append(faults, fmt.Errorf("the template %s is not plain text; save it as UTF-8", template.Name))
			continue
		}
		for i, line := range strings.Split(string(template.Text), "\n") {
			for _, mark := range placeholder.FindAllString(line, -1) {
				if c.inputIndex(mark) < 0 {
					unknown(fmt.Sprintf("%s:%d", template.Name, i+1), mark)
				}
			}
		}
	}
	return errors.Join(faults...)
}

// valueTexts returns a case's inputs as they were typed: 27, not 27.000000000000004.
func (p *program) valueTexts(inputs []float64) []string {
	texts := make([]string, len(inputs))
	for i, q := range p.Inputs {
		if q.Words != nil {
			texts[i] = q.Words[int(inputs[i])]
		} else {
			texts[i] = units.FormatNumber(q.DisplayUnit().FromSI(inputs[i]), units.InputDigits)
		}
	}
	return texts
}

func (p *program) inputJSON(values []string) []byte {
	quote := func(text string) string {
		quoted, _ := json.Marshal(text) // a string cannot fail
		return string(quoted)
	}
	members := make([]string, len(values))
	for i, q := range p.Inputs {
		value := values[i]
		if q.Words != nil {
			value = quote(value)
		}
		members[i] = quote(q.Name) + ": " + value
	}
	return []byte("{" + strings.Join(members, ", ") + "}\n")
}

// furnish writes a case's input file and templates.
func (p *program) furnish(folder string, values []string) error {
	for _, template := range p.Templates {
		filled := placeholder.ReplaceAllFunc(template.Text, func(mark []byte) []byte { return []byte(values[p.inputIndex(string(mark))]) })
		path := filepath.Join(folder, template.Name)
		if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
			return err
		}
		if err := os.WriteFile(path, filled, 0o700); err != nil { // a template may be the script to run
			return err
		}
	}
	return os.WriteFile(filepath.Join(folder, inputFile), p.inputJSON(values), 0o600)
}

func (p *program) commandLine(folder string, values []string) []string {
	fill := func(mark string) string {
		switch mark {
		case "{input}":
			return filepath.Join(folder, inputFile)
		case "{output}":
			return filepath.Join(folder, p.OutputFile)
		}
		return values[p.inputIndex(mark)]
	}
	line := make([]string, len(p.arguments))
	for i, a := range p.arguments {
		line[i] = argumentPlaceholder.ReplaceAllStringFunc(a.text, fill) + a.path
	}
	if p.isCaseFile(line[0]) {
		line[0] = filepath.Join(folder, line[0])
	}
	return line
}
