package table

import "boltsweep/solvers/units"

// storedValue is the number behind what a workbook's cell shows.
type storedValue struct {
	number float64
	date   bool
}

func (s *storedValue) quantity(string) (units.Quantity, error) {
	return units.Quantity{Number: s.number}, nil
}
