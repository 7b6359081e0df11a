package studies_test

import (
	"fmt"

	"boltsweep/studies"
)

func ExampleLoad() {
	study, err := studies.Load("brp-binder", studies.Options{Set: []string{"bar_diameter=32 mm"}})
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(study.Points(), "cases")
	// Output: 243 cases
}

func ExampleParse() {
	_, err := studies.Parse("ring.yaml", []byte(`solver: none
fixed: {radius: 3 m, pressure: 2 MPa}
measures:
  thrust [kN]: pressure * radius
  width: 2 * raduis
`), studies.Options{})
	fmt.Println(err)
	// Output:
	// ring.yaml:4:16: thrust [kN] is a force, but this expression is a force per length; correct the expression or the unit
	// ring.yaml:5:10: there is no input, output or measure "raduis"; did you mean "radius"?
}
