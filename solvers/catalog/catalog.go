// Package catalog lists the solvers that boltsweep ships.
package catalog

import (
	"boltsweep/solvers"
	"boltsweep/solvers/brp"
)

// All returns the built-in solvers. A new solver is one more line here.
func All() []*solvers.Solver {
	return []*solvers.Solver{
		brp.Model.Solver(),
	}
}
