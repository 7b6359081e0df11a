package command

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// The files that boltsweep itself puts in a case's folder.
const (
	inputFile   = "input.json"
	stdoutFile  = "stdout.txt"
	stderrFile  = "stderr.txt"
	leftOutFile = "left-out.txt"
)

// argument is an entry of Run. If it names a file, that is path, and text is
// what comes before the name, such as "--mesh=".
type argument struct {
	text, path string
	hashed     bool
}

// caseFiles lists the files of a case's folder that Run may name.
func (c Config) caseFiles() []string {
	names := []string{inputFile}
	for _, template := range c.Templates {
		names = append(names, template.Name)
	}
	if c.OutputFile != "" {
		names = append(names, c.OutputFile)
	}
	return names
}

func (c Config) checkFiles() error {
	seen := map[string]bool{}
	for _, name := range c.caseFiles() {
		if !filepath.IsLocal(name) || filepath.Clean(name) == "." {
			return fmt.Errorf("%q is not a file within the case's folder; give a name such as model.dat", name)
		}
		folded := strings.ToLower(filepath.Clean(name))
		if seen[folded] {
			return fmt.Errorf("two files in the case's folder would be named %q; rename one", name)
		}
		seen[folded] = true
	}
	return nil
}

func (c Config) resolveArguments() ([]argument, error) {
	dir, err := filepath.Abs(c.Dir)
	if err != nil {
		return nil, err
	}
	arguments := make([]argument, len(c.Run))
	for i, written := range c.Run {
		option, name := "", written
		if before, after, ok := strings.Cut(written, "="); ok && strings.HasPrefix(before, "-") {
			option, name = before+"=", after
		}
		arguments[i] = argument{text: written}
		if path, regular := c.find(dir, name); path != "" {
			// An installed interpreter may differ between machines without changing an answer.
			installed := i == 0 && filepath.IsAbs(name) && !strings.HasPrefix(path, dir+string(filepath.Separator))
			arguments[i] = argument{option, path, regular && !installed}
		}
	}
	return arguments, nil
}

// find returns the path of what name names beside the study, or "". A folder
// must be written with a slash, lest the "run" of "go run" be taken for one.
func (c Config) find(dir, name string) (path string, regular bool) {
	inCase := func(file string) bool { return filepath.Clean(file) == filepath.Clean(name) }
	if filepath.Clean(name) == "." || slices.ContainsFunc(c.caseFiles(), inCase) {
		return "", false
	}
	if path = name; !filepath.IsAbs(name) {
		path = filepath.Join(dir, name)
	}
	info, err := os.Stat(path)
	switch {
	case err == nil && info.Mode().IsRegular():
		return path, true
	case err == nil && info.IsDir() && !filepath.IsAbs(name) && strings.Contains(name, "/"):
		return path + string(filepath.Separator), false
	}
	return "", false
}

// Files returns the files within Dir that Run names, relative to Dir.
func (c Config) Files() []string {
	dir, _ := filepath.Abs(c.Dir) // New reports the errors of both
	arguments, _ := c.resolveArguments()
	var names []string
	for _, a := range arguments {
		if name, err := filepath.Rel(dir, a.path); a.hashed && err == nil && filepath.IsLocal(name) {
			names = append(names, filepath.ToSlash(name))
		}
	}
	return names
}

// CheckProgram reports whether the program could be started on this machine.
// New leaves that open, since results may be read where it is not installed.
func (c Config) CheckProgram() error {
	p, err := newProgram(c)
	if err != nil {
		return err
	}
	name := c.Run[0]
	if placeholder.MatchString(name) || slices.Contains(c.caseFiles(), filepath.Clean(name)) {
		return nil // it exists only once there is a case
	}
	if path := p.arguments[0].path; path != "" {
		if _, err := exec.LookPath(path); err != nil {
			return fmt.Errorf("%s is not executable; make it so, or put its interpreter first, as in [python3, model.py]", name)
		}
	} else if _, err := exec.LookPath(name); err != nil && strings.ContainsAny(name, " \t") {
		return fmt.Errorf(`there is no program %q; no shell splits it, so list each argument, as in [python3, model.py, "{input}"]`, name)
	} else if err != nil {
		return fmt.Errorf("the program %q is neither beside the study nor on the PATH; install it or give its full path", name)
	}
	return nil
}

// version does not depend on where the study lies, so a campaign can be moved.
func (p *program) version() (string, error) {
	hash := sha256.New()
	fmt.Fprintf(hash, "run %q, answer in %q\n", p.Run, p.OutputFile)
	for _, template := range p.Templates {
		fmt.Fprintf(hash, "template %q %q\n", template.Name, template.Text)
	}
	for _, q := range p.Inputs {
		fmt.Fprintf(hash, "input %q %q\n", q.Name, q.Unit)
	}
	for _, q := range p.Outputs {
		fmt.Fprintf(hash, "output %q %q\n", q.Name, q.Unit)
	}
	for _, a := range p.arguments {
		if !a.hashed {
			continue
		}
		sum, err := hashFile(a.path)
		if err != nil {
			return "", fmt.Errorf("a file named in run cannot be read: %w", err)
		}
		fmt.Fprintf(hash, "file %x\n", sum)
	}
	return fmt.Sprintf("%x", hash.Sum(nil)[:8]), nil
}

func hashFile(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	hash := sha256.New()
	_, err = io.Copy(hash, file)
	return hash.Sum(nil), errors.Join(err, file.Close())
}
