package command

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"boltsweep/solvers"
)

const (
	maxAnswerBytes = 64 << 20
	// warningKey holds text with which a program marks an answer as doubtful.
	warningKey = "warning"
)

// notFinite matches a JSON string, or one of the words that Python writes for
// numbers that JSON lacks.
var notFinite = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|NaN|-?Infinity`)

func (a *attempt) readAnswer(c *solvers.Case, outputs []float64) error {
	text, place, err := a.answerText()
	if err != nil {
		return err
	}
	text = bytes.TrimPrefix(text, []byte("\ufeff"))
	quoted := notFinite.ReplaceAllFunc(text, func(match []byte) []byte {
		if match[0] == '"' {
			return match
		}
		return strconv.AppendQuote(nil, string(match))
	})
	var answer map[string]json.RawMessage
	if json.Unmarshal(quoted, &answer) != nil || answer == nil {
		return fmt.Errorf("%s is not a JSON object such as {%q: 1.5}, but: %s", place, a.Outputs[0].Name, a.excerpt(text))
	}
	for i, q := range a.Outputs {
		value, given := answer[q.Name]
		if !given {
			keys := strings.Join(slices.Sorted(maps.Keys(answer)), ", ")
			return fmt.Errorf("the program's answer has no %s, only: %s", q.Name, a.excerpt([]byte(keys)))
		}
		number, ok := numberOf(value)
		if !ok {
			return fmt.Errorf("the program's %s is not a finite number, but: %s", q.Name, a.excerpt(value))
		}
		outputs[i] = q.DisplayUnit().ToSI(number)
	}
	var warning string
	if json.Unmarshal(answer[warningKey], &warning) == nil && warning != "" {
		c.Warn(a.excerpt([]byte(warning)))
	}
	return nil
}

func numberOf(value json.RawMessage) (float64, bool) {
	switch string(value) {
	case "true":
		return 1, true
	case "false":
		return 0, true
	}
	number, err := strconv.ParseFloat(string(value), 64)
	return number, err == nil
}

func (a *attempt) answerText() (text []byte, place string, err error) {
	if a.OutputFile == "" {
		printed := bytes.TrimSpace(a.stdout.bytes())
		if len(printed) == 0 {
			return nil, "", errors.New("the program printed nothing; its last line must be a JSON object of its outputs")
		}
		return printed[bytes.LastIndexAny(printed, "\r\n")+1:], "the program's last line", nil
	}
	path := filepath.Join(a.folder, a.OutputFile)
	info, err := os.Stat(path)
	switch {
	case err != nil || !info.Mode().IsRegular():
		return nil, "", fmt.Errorf("the program did not write %s in its working folder", a.OutputFile)
	case info.Size() > maxAnswerBytes:
		return nil, "", fmt.Errorf("%s is larger than %d MB; write only the outputs to it", a.OutputFile, maxAnswerBytes>>20)
	}
	if text, err = os.ReadFile(path); err != nil {
		return nil, "", fmt.Errorf("%s cannot be read: %w", a.OutputFile, withoutPath(err))
	}
	return text, a.OutputFile, nil
}
