package outputs_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"boltsweep/outputs"
	"boltsweep/studies"
	"boltsweep/sweep"
)

func ExampleWrite() {
	study, err := studies.Load("brp-binder", studies.Options{})
	if err != nil {
		log.Fatal(err)
	}
	dir, err := os.MkdirTemp("", "binder")
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = os.RemoveAll(dir) }()

	results, err := sweep.Run(context.Background(), study, sweep.Options{Dir: dir, Write: outputs.Write, Formats: []string{outputs.CSV}})
	if err != nil {
		log.Fatal(err)
	}
	for _, name := range results.Manifest().Files {
		fmt.Println(name)
	}
	// Output:
	// comparison.csv
	// results.csv
	// study.yaml
	// summaries/fig6-axial-force.csv
	// summaries/fig7-shear-force.csv
}
