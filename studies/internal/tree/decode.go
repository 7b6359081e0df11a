package tree

import (
	"errors"
	"io"
	"regexp"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"
)

// Inside braces YAML would take the unit of `length [m]` for a list. Such
// brackets pass through it as private characters, which keeps every column.
// So does the "!" of `where: ! (a > b)`, which it would drop as a tag.
var (
	nameWithUnit = regexp.MustCompile(`(?m)((?:^|[\s{\[,])[\pL_][\pL\pN_]* ?)\[([^\[\]\n,:"'#]*)\]`)
	negation     = regexp.MustCompile(`(: +)!([^!])`)
	unmask       = strings.NewReplacer("\uE000", "[", "\uE001", "]", "\uE002", "!")
	syntaxError  = regexp.MustCompile(`^yaml: (?:line (\d+): )?`)
)

func decode(file, source string, report func(Place, string)) *yaml.Node {
	masked := negation.ReplaceAllString(nameWithUnit.ReplaceAllString(source, "$1\uE000$2\uE001"), "$1\uE002$2")
	decoder := yaml.NewDecoder(strings.NewReader(masked))
	var first *yaml.Node
	for {
		var document yaml.Node
		err := decoder.Decode(&document)
		switch {
		case errors.Is(err, io.EOF) && first == nil:
			report(Place{file, 1, 1}, "this is empty; `boltsweep init brp` writes a study to start from")
			return nil
		case errors.Is(err, io.EOF):
			return first
		case err != nil:
			report(explain(file, source, err))
			return nil
		case len(document.Content) == 0 || document.Content[0].ShortTag() == "!!null":
		case first != nil:
			report(Place{file, document.Line, 1}, "a second document starts here; keep one study in a file")
			return nil
		default:
			first = document.Content[0]
		}
	}
}

// explain places a syntax error and adds the likely mend.
func explain(file, source string, err error) (Place, string) {
	at, message := Place{file, 1, 1}, err.Error()
	if match := syntaxError.FindStringSubmatch(message); match != nil {
		message = message[len(match[0]):]
		if line, err := strconv.Atoi(match[1]); err == nil {
			at.Line = line
		}
	}
	lines := strings.Split(source, "\n")
	nearby := strings.Join(lines[min(max(at.Line, 1), len(lines))-1:min(at.Line+1, len(lines))], "\n")
	mend := "check the indentation, brackets and quotes here"
	switch {
	case strings.Contains(nearby, "\t"):
		mend = "indent with spaces, not tabs"
	case strings.Contains(message, "mapping values are not allowed") || strings.Contains(nearby, "?"):
		mend = `check the indentation, and put quotes around a value that holds ": ", as in "a > b ? 1 : 2"`
	case strings.Contains(nearby, ": %"):
		mend = `put quotes around a lone "%"`
	}
	return at, "this is not valid YAML (" + message + "); " + mend
}
