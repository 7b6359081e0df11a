package sweep_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"boltsweep/studies"
	"boltsweep/sweep"
)

func ExampleRun() {
	study, err := studies.Parse("ring.yaml", []byte(`solver: none
fixed: {pressure: 0.2 MPa}
grid:
  radius [m]: [3, 4.5]
measures:
  thrust [kN/m]: pressure * radius
`), studies.Options{})
	if err != nil {
		log.Fatal(err)
	}
	dir, err := os.MkdirTemp("", "ring")
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = os.RemoveAll(dir) }()

	results, err := sweep.Run(context.Background(), study, sweep.Options{Dir: dir})
	if err != nil {
		log.Fatal(err)
	}
	thrust, _ := study.Slot("thrust")
	if err := results.Rows(context.Background(), func(f *studies.Frame) error {
		for i := range f.Len {
			fmt.Println(study.Variables[thrust].Format(f.Value(thrust, i)), f.Status[i])
		}
		return nil
	}); err != nil {
		log.Fatal(err)
	}
	// Output:
	// 600 kN/m ok
	// 900 kN/m ok
}
