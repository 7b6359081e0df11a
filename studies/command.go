package studies

// readCommand adds the solver of `solver: command`, once the inputs are known.
func (p *parser) readCommand() {}
