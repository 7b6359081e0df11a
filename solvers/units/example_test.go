package units_test

import (
	"fmt"
	"log"

	"boltsweep/solvers/units"
)

func ExampleParseQuantity() {
	strength, err := units.ParseQuantity("4 ksi")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(strength.Unit.Dimension())
	fmt.Println(units.MustParse("MPa").Format(strength.SI()))
	// Output:
	// a pressure
	// 27.579 MPa
}
