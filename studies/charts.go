package studies

// Chart is a chart that a study asks for.
type Chart struct{}

func (p *parser) readCharts() {}
