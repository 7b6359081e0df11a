package studies

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"boltsweep/solvers/units"
	"boltsweep/studies/internal/suggest"
	"boltsweep/studies/internal/tree"
)

// These readers report a node of the wrong shape and return false. They also
// return false, without a fault, for a nil node, which is a key left out.

// mapping checks that a node is a mapping with none but the given keys.
func (p *parser) mapping(node *tree.Node, what string, keys ...string) bool {
	if node == nil {
		return false
	}
	if node.Kind != tree.Mapping {
		p.fault(node.Place, "%s must be a mapping with keys such as %s", what, strings.Join(keys[:min(len(keys), 6)], ", "))
		return false
	}
	for _, pair := range node.Pairs {
		if !slices.Contains(keys, pair.Key.Text) {
			p.fault(pair.Key.Place, "%s has no key %q; %s", what, pair.Key.Text, suggest.Mend(pair.Key.Text, keys))
		}
	}
	return true
}

// pairs returns the entries of a mapping whose keys the user chooses.
func (p *parser) pairs(node *tree.Node, what string) []tree.Pair {
	switch {
	case node == nil:
		return nil
	case node.Kind == tree.List || node.Text != "":
		p.fault(node.Place, "%s must be a mapping; write one `name: value` on each line", what)
	case len(node.Pairs) == 0:
		p.fault(node.Place, "%s is empty; fill it in or remove it", what)
	}
	return node.Pairs
}

// items returns the items of a list; any other value is a list of one.
func (p *parser) items(node *tree.Node, what string) []*tree.Node {
	switch {
	case node == nil:
		return nil
	case node.IsEmpty():
		p.fault(node.Place, "%s is empty; fill it in or remove it", what)
		return nil
	case node.Kind == tree.List:
		return node.Items
	}
	return []*tree.Node{node}
}

// required returns the value of a key that a mapping must have, or nil.
func (p *parser) required(node *tree.Node, what, key string) *tree.Node {
	value := node.Get(key)
	if value == nil {
		p.fault(node.Place, "%s lacks `%s`; add it", what, key)
	}
	return value
}

func (p *parser) text(node *tree.Node, what string) (string, bool) {
	switch {
	case node == nil:
	case node.Kind != tree.Scalar:
		p.fault(node.Place, "%s must be a single value, not a list or a mapping; if it is text, put it in quotes", what)
	case node.Text == "":
		p.fault(node.Place, "%s has no value; give one or remove it", what)
	default:
		return node.Text, true
	}
	return "", false
}

// prose is text for people to read, which keeps its typography.
func (p *parser) prose(node *tree.Node, what string) (string, bool) {
	text, ok := p.text(node, what)
	if !ok {
		return "", false
	}
	return cmp.Or(node.Prose, text), true
}

// wordsOf returns constants as the words among which a study chooses.
func wordsOf[T ~string](choices ...T) []string {
	words := make([]string, len(choices))
	for i, choice := range choices {
		words[i] = string(choice)
	}
	return words
}

// choice returns the index of a node's text among words.
func (p *parser) choice(node *tree.Node, what string, words ...string) (int, bool) {
	text, ok := p.text(node, what)
	i := slices.Index(words, text)
	if ok && i < 0 {
		p.fault(node.Place, "%s cannot be %q; %s", what, text, suggest.Mend(text, words))
	}
	return max(i, 0), i >= 0
}

func (p *parser) flag(node *tree.Node, what string) bool {
	text, ok := p.text(node, what)
	switch strings.ToLower(text) {
	case "true", "yes", "on":
		return true
	case "false", "no", "off":
	default:
		if ok {
			p.fault(node.Place, "%s must be true or false, not %q", what, text)
		}
	}
	return false
}

// whole reads a whole number, which may be written as 1e6.
func (p *parser) whole(node *tree.Node, what string, least, most int64) (int64, bool) {
	text, ok := p.text(node, what)
	if !ok {
		return 0, false
	}
	quantity, err := units.ParseQuantity(text)
	n := quantity.Number
	if err != nil || quantity.Unit.String() != "" || n != math.Trunc(n) || n < float64(least) || n > float64(most) {
		p.fault(node.Place, "%s must be a whole number from %d to %d, not %q", what, least, most, text)
		return 0, false
	}
	return int64(n), true
}

// placeOf returns the place of the first of these top-level keys that the
// study has, or its start.
func (p *parser) placeOf(keys ...string) tree.Place {
	for _, pair := range p.root.Pairs {
		if slices.Contains(keys, pair.Key.Text) {
			return pair.Key.Place
		}
	}
	return p.root.Place
}
