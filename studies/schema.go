package studies

import (
	"encoding/json"
	"fmt"
	"slices"

	"boltsweep/solvers"
	"boltsweep/solvers/catalog"
)

// schema is the part of JSON Schema, draft 7, that a study needs.
type schema struct {
	Dialect     string     `json:"$schema,omitempty"`
	Ref         string     `json:"$ref,omitempty"`
	Title       string     `json:"title,omitempty"`
	Description string     `json:"description,omitempty"`
	Type        []string   `json:"type,omitempty"`
	Enum        []string   `json:"enum,omitempty"`
	Examples    []string   `json:"examples,omitempty"`
	Required    []string   `json:"required,omitempty"`
	Properties  properties `json:"properties,omitempty"`
	Others      *schema    `json:"additionalProperties,omitempty"`
	Items       *schema    `json:"items,omitempty"`
	AnyOf       []*schema  `json:"anyOf,omitempty"`
	AllOf       []*schema  `json:"allOf,omitempty"`
	If          *schema    `json:"if,omitempty"`
	Then        *schema    `json:"then,omitempty"`
	Definitions properties `json:"definitions,omitempty"`

	forbidden bool
}

type properties map[string]*schema

// MarshalJSON writes the schema that nothing meets as false.
func (s *schema) MarshalJSON() ([]byte, error) {
	type plain schema
	if s.forbidden {
		return []byte("false"), nil
	}
	return json.Marshal((*plain)(s))
}

func ofType(types ...string) *schema { return &schema{Type: types} }
func wordOf(words ...string) *schema { return &schema{Enum: words} }
func listOf(item *schema) *schema    { return &schema{Type: []string{"array"}, Items: item} }
func namesFor(value *schema) *schema { return &schema{Type: []string{"object"}, Others: value} }
func either(all ...*schema) *schema  { return &schema{AnyOf: all} }
func oneOrMore(item *schema) *schema { return either(item, listOf(item)) }
func scalar() *schema                { return ofType("string", "number", "boolean") }

// objectOf allows the parser's own list of keys, and narrows those that are known.
func objectOf(keys []string, known properties, required ...string) *schema {
	s := &schema{Type: []string{"object"}, Properties: properties{}, Others: &schema{forbidden: true}, Required: required}
	for _, key := range keys {
		s.Properties[key] = known[key]
		if known[key] == nil {
			s.Properties[key] = new(schema)
		}
	}
	return s
}

func (s *schema) about(description string) *schema {
	s.Description = description
	return s
}

// Schema returns a JSON Schema of the study file, with which an editor can
// complete and explain keys and parameters. [Load] checks far more.
func Schema() ([]byte, error) {
	names := []string{noSolver, commandSolver}
	root := objectOf(studyKeys, sections(), "solver")
	root.Dialect, root.Title = "http://json-schema.org/draft-07/schema#", "boltsweep study"
	root.Definitions = properties{"axis": either(scalar(), listOf(scalar()), objectOf(rangeKeys, properties{"scale": wordOf("linear", "log")}, "from", "to"))}
	for _, solver := range catalog.All() {
		names = append(names, solver.Name)
		root.Definitions[solver.Name] = parametersSchema(solver)
		inputs := &schema{Ref: "#/definitions/" + solver.Name}
		root.AllOf = append(root.AllOf, &schema{
			If:   &schema{Properties: properties{"solver": oneOrMore(wordOf(solver.Name))}},
			Then: &schema{Properties: properties{"fixed": inputs, "grid": inputs, "derived": inputs, "find": inputs}},
		})
	}
	root.Properties["solver"] = oneOrMore(wordOf(names...)).about("The model, or a list of models to run on the same cases")
	return json.MarshalIndent(root, "", "  ")
}

func parametersSchema(solver *solvers.Solver) *schema {
	s := &schema{Properties: properties{}}
	for _, p := range solver.Parameters {
		description := p.Meaning
		if p.Words == nil {
			description += fmt.Sprintf(" (%s)", p.Range.Describe(p.DisplayUnit()))
		}
		s.Properties[p.Name] = &schema{Description: description, Examples: p.Words}
	}
	return s
}

func sections() properties {
	axes := func() *schema { return namesFor(&schema{Ref: "#/definitions/axis"}) }
	table := func() *schema {
		return either(ofType("string"), listOf(ofType("object")), objectOf([]string{"file", "sheet"}, nil, "file"))
	}
	var termKeys []string
	for _, keys := range distributionKeys {
		termKeys = slices.Concat(termKeys, keys)
	}
	variable := objectOf(termKeys, properties{"distribution": wordOf(distributionKinds...)}, "distribution")
	comparison := objectOf(comparisonKeys, properties{
		"points": table(), "curve": objectOf(curveKeys, nil, "file", "x", "y"), "origin": wordOf("published", "check"),
		"trend": objectOf([]string{"of", "along", "is"}, properties{"is": wordOf(trendDirections...)}, "of", "along", "is"),
	}, "source")
	return properties{
		"version":     ofType("integer").about("The version of the study format: 1"),
		"title":       scalar().about("Heads the workbook and the report"),
		"description": scalar().about("A paragraph for the workbook and the report"),
		"command":     objectOf(commandKeys, nil, "run", "outputs").about("The program of `solver: command`"),
		"fixed":       namesFor(scalar()).about("Inputs that all cases share, each with its unit"),
		"cases":       table().about("A table of cases, crossed with the grid: a .csv or .xlsx file, or a list of rows"),
		"columns":     namesFor(scalar()).about("Maps a table's headers to parameters"),
		"grid":        axes().about("Inputs to sweep, in every combination; the first changes slowest"),
		"zip":         oneOrMore(axes()).about("Groups of axes that move together"),
		"vary":        wordOf("full-factorial", "one-at-a-time").about("one-at-a-time moves each axis alone from its value in `fixed`"),
		"derived":     namesFor(scalar()).about("Inputs computed from inputs"),
		"where":       scalar().about("A condition on inputs; other cases are left out"),
		"measures":    namesFor(scalar()).about("Columns computed from inputs and outputs"),
		"units":       namesFor(scalar()).about("Changes the unit of a column"),
		"profiles":    scalar().about("true keeps each case's distributions along the radius or the bolt"),
		"random":      objectOf(randomKeys, properties{"method": wordOf(samplingMethods...), "variables": namesFor(variable), "failure": namesFor(scalar())}, "variables").about("Samples every grid point"),
		"find":        namesFor(objectOf(findKeys, properties{"prefer": wordOf("smallest", "largest")}, "between", "where")).about("Searches every grid point for the value of an input that meets a condition"),
		"pareto":      objectOf(paretoKeys, nil).about("Marks the cases that no other beats"),
		"summaries":   namesFor(objectOf(summaryKeys, nil, "value")).about("Pivot tables, by name"),
		"charts":      namesFor(objectOf(chartKeys, properties{"kind": wordOf(chartKinds...)})).about("Charts, by name"),
		"compare":     oneOrMore(comparison).about("Published results to compare with"),
	}
}
