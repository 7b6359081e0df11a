package studies

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"boltsweep/solvers"
	"boltsweep/studies/internal/suggest"
	"boltsweep/studies/internal/text"
	"boltsweep/studies/internal/tree"
)

// Options adjust how a study is read.
type Options struct {
	// Set holds NAME=VALUE overrides, as the flag --set takes them.
	Set []string
	// Solvers are the caller's own, which a study may name beside the built-in
	// ones. One of the same name replaces the built-in one.
	Solvers []*solvers.Solver
}

// Load reads the study file at a path or, failing that, the bundled study of
// that name. The error for a bad study is [Faults].
func Load(pathOrName string, options Options) (*Study, error) {
	info, err := os.Stat(pathOrName)
	if bundled, ok := findBundled(pathOrName); ok && (err != nil || info.IsDir()) {
		return bundled.Load(options)
	}
	source, err := readBounded(pathOrName, maxStudyBytes)
	if errors.Is(err, fs.ErrNotExist) {
		mend := "`boltsweep list` shows the bundled studies"
		if _, err := os.Stat(pathOrName + ".yaml"); err == nil {
			mend = fmt.Sprintf("did you mean %q?", pathOrName+".yaml")
		} else if nearest := suggest.Nearest(pathOrName, bundledNames()); nearest != "" {
			mend = suggest.Mend(nearest, []string{nearest})
		}
		return nil, Faults{{File: pathOrName, Message: "there is no such file or bundled study; " + mend}}
	}
	if err != nil {
		return nil, Faults{{File: pathOrName, Message: err.Error()}}
	}
	return Parse(pathOrName, source, options)
}

// Parse is [Load] for a study held in memory. The path names it in messages,
// and the files that it reads are looked for beside that path.
func Parse(path string, source []byte, options Options) (*Study, error) {
	return parse(path, source, folder{dir: filepath.Dir(path)}, options)
}

func parse(path string, source []byte, beside folder, options Options) (*Study, error) {
	p := newParser(path, beside, options)
	p.study.Source = source
	p.asWritten = sync.OnceValue(func() *Study {
		study, _ := parse(path, source, beside, Options{Solvers: options.Solvers}) // nil says enough
		return study
	})
	if decoded, err := text.Decode(source); err != nil {
		p.report(tree.Place{File: path, Line: 1, Column: 1}, err.Error())
	} else {
		p.root = tree.Parse(path, text.PlainLayout(decoded), p.report)
	}
	return p.finish()
}

// SingleCase returns the study of one case of a solver, whose values are the
// options' NAME=VALUE settings.
func SingleCase(solver string, options Options) (*Study, error) {
	p := newParser("solve", folder{dir: "."}, options)
	at := tree.Place{File: p.file}
	p.root = &tree.Node{Place: at, Kind: tree.Mapping}
	put(p.root, &tree.Node{Place: at, Text: "solver"}, &tree.Node{Place: at, Text: solver})
	p.settingPrefix = ""
	return p.finish()
}

// parser holds what is known while one study is read.
type parser struct {
	file          string
	beside        folder
	options       Options
	settingPrefix string
	root          *tree.Node
	study         *Study
	faults        Faults
	// asWritten returns the study without its settings, or nil if that has faults.
	asWritten func() *Study

	notes     []*note         // by slot
	mentioned map[string]bool // names that expressions compute with
	meant     map[string]bool // names suggested for misspelt ones, so not also missing
	resolving []int           // formulas being compiled, to find circles

	unitless map[tree.Place]bool // the keys whose values are reported to lack a unit

	overridden []string            // inputs that a setting gives
	renamed    map[*tree.Node]bool // the keys of `columns` that a table has
	renamedTo  map[string]bool     // and their targets
	labels     map[string]bool     // the columns that it declares to be labels

	// allFree is set where no solver declares the names; unknownSolver where
	// that is only because of a fault.
	allFree, unknownSolver bool
	inputsBroken           bool // some input has a fault, so cases cannot be made
	counted                bool // the cases can be made, and there are some
}

func newParser(path string, beside folder, options Options) *parser {
	name := safeFileName(strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)))
	return &parser{
		file: path, beside: beside, options: options, settingPrefix: "--set ", asWritten: func() *Study { return nil },
		study:     &Study{Name: name, Title: name, Settings: options.Set, slots: map[string]int{}},
		mentioned: map[string]bool{}, meant: map[string]bool{}, unitless: map[tree.Place]bool{},
		renamed: map[*tree.Node]bool{}, renamedTo: map[string]bool{}, labels: map[string]bool{},
	}
}

var studyKeys = []string{
	"version", "title", "description", "solver", "command", "fixed", "cases", "columns", "grid", "zip", "vary",
	"derived", "where", "measures", "units", "profiles", "random", "find", "pareto", "summaries", "charts", "compare",
}

func (p *parser) finish() (*Study, error) {
	if p.root != nil && p.readVersion() && p.mapping(p.root, "a study", studyKeys...) {
		p.applySettings()
		p.readInputs()
		p.readResults()
		p.readAnalysis()
		p.checkFreeVariables()
		p.checkRenames()
	}
	if len(p.faults) > 0 {
		return nil, p.sortedFaults()
	}
	return p.study, nil
}

func (p *parser) readVersion() bool {
	node := p.root.Get("version")
	if node != nil && node.Text != "1" {
		p.fault(node.Place, "this boltsweep reads studies of version %d, not %q; correct the version, or install a newer boltsweep", FormatVersion, node.Text)
		return false
	}
	return true
}

// readInputs gives every input its slot and its values, or its place in line.
func (p *parser) readInputs() {
	if title, ok := p.prose(p.root.Get("title"), "title"); ok {
		p.study.Title = title
	}
	p.study.Description, _ = p.prose(p.root.Get("description"), "description")
	before := len(p.faults)
	p.findLostSections()
	p.findMentions()
	p.readSolvers()
	p.readFixed()
	p.readCases()
	p.readAxes()
	p.checkSetDimensions()
	p.addSolverAxis()
	p.declareRandom()
	p.declareFind()
	p.declareFormulas("derived", RoleDerived)
	p.inputsBroken = len(p.faults) > before || p.meant[everyName]
}

// findLostSections notes a section of names that is misspelt or of the wrong
// shape, so that each of its names is not also reported as missing.
func (p *parser) findLostSections() {
	mappings := []string{"fixed", "grid", "derived", "measures"}
	for _, pair := range p.root.Pairs {
		name := pair.Key.Text
		misspelt := !slices.Contains(studyKeys, name) && suggest.Nearest(name, append(mappings, "cases", "zip", "random", "find")) != ""
		if misspelt || slices.Contains(mappings, name) && (pair.Value.Kind == tree.List || pair.Value.Text != "") {
			p.meant[everyName] = true
		}
	}
}

// readResults adds what is computed, and counts the cases.
func (p *parser) readResults() {
	p.readCommand()
	p.bindSolvers()
	p.declareFormulas("measures", RoleMeasure)
	p.compileFormulas()
	p.readUnits()
	p.readProfiles()
	p.readWhere()
	p.readRandom()
	p.readFind()
	p.readPareto()
	p.orderColumns()
	p.countPoints()
	p.sizeRandom()
	p.checkRules()
}

func (p *parser) readAnalysis() {
	p.readSummaries()
	p.readComparisons()
	p.readCharts()
}
