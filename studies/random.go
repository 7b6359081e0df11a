package studies

import (
	"errors"
	"io"

	"boltsweep/studies/internal/formula"
	"boltsweep/studies/internal/tree"
)

// Random says how every grid point is sampled.
type Random struct {
	Keep int64 // rows per grid point in results.csv
}

// declareRandom gives the random inputs their slots.
func (p *parser) declareRandom() {}

// readRandom reads what needs the outputs: limits and sensitivities.
func (p *parser) readRandom() {}

// reliabilityIndex resolves reliability_index(limit) in the condition of `find`.
func (p *parser) reliabilityIndex(string) (formula.Symbol, error) {
	return formula.Symbol{}, errors.New("reliability_index needs `random` with a `failure`; add one")
}

// checkSampledFind checks that the condition of `find` suits a sampled study.
func (p *parser) checkSampledFind(*tree.Node) {}

func (s *Study) hashRandom(io.Writer) {}
