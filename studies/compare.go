package studies

// Comparison is a published result to compare with.
type Comparison struct{}

func (p *parser) readComparisons() {}
