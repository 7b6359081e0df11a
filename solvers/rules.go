package solvers

import (
	"fmt"
	"math"
	"slices"
)

// Conflict is a fault in which parameters are given, whatever their values:
// one is missing, two exclude each other, or one would have no effect. A study
// in which every case has one is refused before it runs.
type Conflict struct {
	Names   []string // the parameters concerned, the one to mend first
	Message string   // the cause and the mend
}

func (c *Conflict) Error() string { return c.Message }

// Given tells a rule which parameters a case gives.
type Given struct {
	parameters []Parameter
	values     []float64
}

func (g Given) index(name string) int {
	return slices.IndexFunc(g.parameters, func(p Parameter) bool { return p.Name == name })
}

// Has reports whether the parameter is given; a default does not count.
func (g Given) Has(name string) bool {
	i := g.index(name)
	return i >= 0 && !math.IsNaN(g.values[i])
}

// Among returns those of the names that are given.
func (g Given) Among(names ...string) []string {
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool { return !g.Has(name) })
}

// Word returns the value of a [Choice], given or default, or "" if the solver
// has no such parameter.
func (g Given) Word(name string) string {
	i := g.index(name)
	if i < 0 {
		return ""
	}
	if !g.parameters[i].Range.Contains(g.values[i]) {
		return g.parameters[i].Words[0]
	}
	return g.parameters[i].Words[int(g.values[i])]
}

// Rule declares a check on which parameters are given. It runs once for each
// pattern of them, not once a case, and returns nil if all is well.
func (d *Declaration) Rule(rule func(Given) *Conflict) { d.rules = append(d.rules, rule) }

// AtMostOne declares parameters that exclude each other.
func (d *Declaration) AtMostOne(names ...string) {
	d.Rule(func(g Given) *Conflict {
		given := g.Among(names...)
		if len(given) < 2 {
			return nil
		}
		message := list(given, "and") + " exclude each other; give only one"
		slices.Reverse(given)
		return &Conflict{given, message}
	})
}

// OneOf declares parameters of which exactly one must be given.
func (d *Declaration) OneOf(names ...string) {
	d.AtMostOne(names...)
	d.Rule(func(g Given) *Conflict {
		if len(g.Among(names...)) > 0 {
			return nil
		}
		return &Conflict{names, "a parameter is missing; give " + list(names, "or")}
	})
}

// Needs declares that a parameter means nothing without all of the others.
func (d *Declaration) Needs(name string, others ...string) {
	d.Rule(func(g Given) *Conflict {
		missing := slices.DeleteFunc(slices.Clone(others), g.Has)
		if !g.Has(name) || len(missing) == 0 {
			return nil
		}
		return &Conflict{append([]string{name}, missing...),
			fmt.Sprintf("%s needs %s; give that too, or remove %s", name, list(missing, "and"), name)}
	})
}

// conflicts applies the rules to one case's values, in which NaN is not given.
func (d *Declaration) conflicts(values []float64) []*Conflict {
	var found []*Conflict
	for i, p := range d.parameters {
		if p.Required && math.IsNaN(values[i]) {
			example := p.DisplayUnit().Header(p.Name)
			found = append(found, &Conflict{[]string{p.Name}, fmt.Sprintf("%s is missing; give %s: %s", p.Name, example, p.Meaning)})
		}
	}
	for _, rule := range d.rules {
		if conflict := rule(Given{d.parameters, values}); conflict != nil {
			found = append(found, conflict)
		}
	}
	return found
}
