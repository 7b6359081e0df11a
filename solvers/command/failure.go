package command

import (
	"cmp"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"boltsweep/solvers"
)

const (
	tailBytes    = 1 << 20 // kept of each of the program's streams
	excerptLines = 5
	excerptRunes = 400

	maxKeptFiles = 200
	maxKeptBytes = 64 << 20
)

// tail is a writer that remembers only the end of what it is given.
type tail struct{ kept []byte }

func (t *tail) Write(data []byte) (int, error) {
	if t.kept = append(t.kept, data...); len(t.kept) > 2*tailBytes {
		t.kept = append(t.kept[:0], t.bytes()...)
	}
	return len(data), nil
}

func (t *tail) bytes() []byte { return t.kept[max(0, len(t.kept)-tailBytes):] }

func (a *attempt) failure(cause error) error {
	if said := a.excerpt(a.stderr.bytes()); said != "" {
		return fmt.Errorf("%w; standard error: %s", cause, said)
	}
	return cause
}

var terminalCode = regexp.MustCompile(`\x1b\[[0-9;?]*[A-Za-z]`)

// excerpt returns the end of a program's text on one printable line.
func (a *attempt) excerpt(text []byte) string {
	plain := terminalCode.ReplaceAllString(strings.ToValidUTF8(a.relative(text), "?"), "")
	var lines []string
	for line := range strings.FieldsFuncSeq(plain, func(r rune) bool { return r == '\n' || r == '\r' }) {
		if words := strings.FieldsFunc(line, func(r rune) bool { return r == ' ' || !unicode.IsPrint(r) }); len(words) > 0 {
			lines = append(lines, strings.Join(words, " "))
		}
	}
	joined := []rune(strings.Join(lines[max(0, len(lines)-excerptLines):], " | "))
	if len(joined) > excerptRunes {
		return "…" + string(joined[len(joined)-excerptRunes:])
	}
	return string(joined)
}

// relative takes the case's and the study's folders out of a program's text,
// so that a failure reads the same on every run and every machine.
func (a *attempt) relative(text []byte) string {
	const separator = string(filepath.Separator)
	var folders []string
	for _, folder := range []string{a.folder, a.Dir} {
		resolved, _ := filepath.EvalSymlinks(folder)
		folders = append(folders, folder, cmp.Or(resolved, folder))
	}
	slices.SortStableFunc(folders, func(x, y string) int { return len(y) - len(x) })
	var pairs []string
	for _, folder := range folders {
		if !strings.HasSuffix(folder, separator) { // the root is part of every path
			pairs = append(pairs, folder+separator, "", folder, ".")
		}
	}
	return strings.NewReplacer(append(pairs, filepath.Base(a.folder), "case")...).Replace(string(text))
}

// keepFiles attaches the program's streams and its folder, smallest files first.
func (a *attempt) keepFiles(c *solvers.Case) {
	c.Attach(stdoutFile, []byte(a.relative(a.stdout.bytes())))
	c.Attach(stderrFile, []byte(a.relative(a.stderr.bytes())))
	taken := map[string]bool{stdoutFile: true, stderrFile: true, leftOutFile: true}
	var leftOut strings.Builder
	room := int64(maxKeptBytes)
	for i, file := range listFiles(a.folder) {
		room -= file.size
		if i >= maxKeptFiles || room < 0 {
			fmt.Fprintf(&leftOut, "%s: beyond the %d files and %d MB that are kept\n", file.path, maxKeptFiles, maxKeptBytes>>20)
			continue
		}
		data, err := os.ReadFile(filepath.Join(a.folder, file.path))
		if err != nil {
			fmt.Fprintf(&leftOut, "%s: %v\n", file.path, withoutPath(err))
			continue
		}
		name := flatten.Replace(file.path)
		for taken[strings.ToLower(name)] {
			name = "_" + name
		}
		taken[strings.ToLower(name)] = true
		c.Attach(name, data)
	}
	if leftOut.Len() > 0 {
		c.Attach(leftOutFile, []byte(leftOut.String()))
	}
}

var flatten = strings.NewReplacer("/", "_", `\`, "_", ":", "_")

type caseFile struct {
	path string
	size int64
}

// listFiles follows no links, so nothing from outside the folder is kept.
func listFiles(folder string) []caseFile {
	var files []caseFile
	_ = fs.WalkDir(os.DirFS(folder), ".", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && entry.Type().IsRegular() {
			if info, err := entry.Info(); err == nil {
				files = append(files, caseFile{path, info.Size()})
			}
		}
		return nil // what cannot be listed cannot be kept either
	})
	slices.SortStableFunc(files, func(x, y caseFile) int { return cmp.Compare(x.size, y.size) })
	return files
}
