package studies

import (
	"math"
	"slices"
)

// Pareto asks for the cases that no other beats in every objective.
type Pareto struct {
	Slot               int // of the column that marks them
	Minimise, Maximise []int
}

var paretoKeys = []string{"minimise", "maximise", "minimize", "maximize"}

func (p *parser) readPareto() {
	node := p.root.Get("pareto")
	if !p.mapping(node, "pareto", paretoKeys...) {
		return
	}
	before := len(p.faults)
	read := func(british, american string) []int {
		return append(p.references(node.Get(british), british), p.references(node.Get(american), american)...)
	}
	pareto := &Pareto{Minimise: read("minimise", "minimize"), Maximise: read("maximise", "maximize")}
	objectives := slices.Concat(pareto.Minimise, pareto.Maximise)
	for i, slot := range objectives {
		switch v := p.variable(slot); {
		case v.Words != nil:
			p.fault(node.Place, "%s is text, so no case is better in it; choose a number", v.Name)
		case !v.Varies:
			p.fault(node.Place, "%s is the same in every case, so it has no effect here; sweep it or remove it", v.Name)
		case slices.Contains(objectives[:i], slot):
			p.fault(node.Place, "%s is an objective twice; keep one", v.Name)
		}
	}
	if len(objectives) < 2 && len(p.faults) == before && !p.unknownSolver {
		p.fault(node.Place, "`pareto` weighs two or more objectives, as in {minimise: [steel_mass, wall_displacement]}")
	}
	if p.study.Random != nil {
		p.fault(node.Place, "`pareto` compares cases, not samples; remove it or `random`")
	}
	mark := Variable{Name: "pareto", Label: "On the Pareto front", Role: RolePareto, Varies: true, Words: []string{"false", "true"}, Value: math.NaN()}
	pareto.Slot = p.addVariable(mark, note{at: node.Place, typed: true})
	p.study.Pareto = pareto
}
