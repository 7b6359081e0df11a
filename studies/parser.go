package studies

import (
	"path/filepath"
	"slices"
	"strings"

	"boltsweep/studies/internal/suggest"
	"boltsweep/studies/internal/tree"
)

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

// everyName, as a key of parser.meant, stands for the names in a table or a
// section that could not be read.
const everyName = "*"
