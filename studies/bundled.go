package studies

import (
	"embed"
	"io/fs"
	"path"
	"slices"
	"strings"
)

//go:embed published examples starters
var bundledFiles embed.FS

// Bundled is a study that ships inside the program.
type Bundled struct {
	Name      string
	Published bool // it reproduces a paper, and `verify` runs it
	Slow      bool // it takes minutes, and only `verify --slow` runs it

	dir string
}

// BundledStudies lists the published studies and then the examples.
func BundledStudies() []Bundled {
	var all []Bundled
	for _, kind := range []Bundled{{dir: "published", Published: true}, {dir: "published/slow", Published: true, Slow: true}, {dir: "examples"}} {
		paths, _ := fs.Glob(bundledFiles, kind.dir+"/*.yaml") // the pattern is well formed
		for _, file := range paths {
			kind.Name = strings.TrimSuffix(path.Base(file), ".yaml")
			all = append(all, kind)
		}
	}
	return all
}

// Load reads the study.
func (b Bundled) Load(options Options) (*Study, error) {
	source, err := bundledFiles.ReadFile(path.Join(b.dir, b.Name+".yaml"))
	if err != nil {
		return nil, err
	}
	return parse(b.Name+".yaml", source, folder{dir: b.dir, embedded: bundledFiles}, options)
}

func findBundled(name string) (Bundled, bool) {
	all := BundledStudies()
	if i := slices.IndexFunc(all, func(b Bundled) bool { return b.Name == name }); i >= 0 {
		return all[i], true
	}
	return Bundled{}, false
}

func bundledNames() []string {
	var names []string
	for _, b := range BundledStudies() {
		names = append(names, b.Name)
	}
	return names
}
