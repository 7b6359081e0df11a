package studies

import (
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/mat"

	"boltsweep/solvers/units"
	"boltsweep/studies/internal/suggest"
	"boltsweep/studies/internal/tree"
)

func (p *parser) readCorrelation(node *tree.Node) {
	r := p.study.Random
	n := len(r.Variables)
	r.Correlation = make([]float64, n*n)
	names := make([]string, n)
	for i, v := range r.Variables {
		names[i], r.Correlation[i*n+i] = v.name, 1
	}
	given := map[[2]int]bool{}
	for _, item := range p.items(node, "correlation") {
		if len(item.Items) != 3 {
			p.fault(item.Place, "`correlation` is a list of two names and a coefficient each, as in [[cohesion, friction_angle, -0.5]]")
			continue
		}
		i, j := p.correlated(item.Items[0], names), p.correlated(item.Items[1], names)
		coefficient, err := units.ParseQuantity(item.Items[2].Text)
		switch {
		case i < 0 || j < 0:
		case i == j:
			p.fault(item.Place, "%s cannot be correlated with itself; name another variable", names[i])
		case given[[2]int{i, j}]:
			p.fault(item.Place, "the correlation of %s and %s is repeated; keep one", names[i], names[j])
		case err != nil || !coefficient.Unit.Dimension().IsNumber() || !(math.Abs(coefficient.SI()) < 1):
			p.fault(item.Items[2].Place, "the correlation of %s and %s must be a number above -1 and below 1, not %q; to tie one to the other fully, put it in `derived`", names[i], names[j], item.Items[2].Text)
		default:
			given[[2]int{i, j}], given[[2]int{j, i}] = true, true
			r.Correlation[i*n+j], r.Correlation[j*n+i] = coefficient.SI(), coefficient.SI()
		}
	}
	if len(given) == 0 {
		return
	}
	if clash := contradiction(mat.NewSymDense(n, r.Correlation), names); clash != nil {
		p.fault(node.Place, "the correlation matrix is not positive definite: the correlations among %s cannot all hold; weaken them, or give those that are missing, which count as 0", strings.Join(clash, ", "))
	}
}

// correlated returns the position of the random variable that a node names, or -1.
func (p *parser) correlated(node *tree.Node, names []string) int {
	name, ok := p.text(node, "a correlated variable")
	i := slices.Index(names, name)
	if ok && i < 0 && pairIndex(p.root.Get("random").Get("variables"), name) < 0 {
		p.fault(node.Place, "%s is not a random variable, so it has no correlation; %s", name, suggest.Mend(name, names))
	}
	return i
}

// contradiction returns a smallest set of variables whose correlations are not
// positive definite by a margin that rounding respects, or nil.
func contradiction(correlation *mat.SymDense, names []string) (clash []string) {
	impossible := func(set []int) bool {
		var part mat.SymDense
		var factors mat.Cholesky
		part.SubsetSym(correlation, set)
		return !factors.Factorize(&part) || factors.Cond() > 1e12
	}
	set := make([]int, len(names))
	for i := range set {
		set[i] = i
	}
	if !impossible(set) {
		return nil
	}
	for i := len(set) - 1; i >= 0; i-- {
		if without := slices.Delete(slices.Clone(set), i, i+1); impossible(without) {
			set = without
		}
	}
	for _, i := range set {
		clash = append(clash, names[i])
	}
	return clash
}
