package analysis_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"boltsweep/studies"
	"boltsweep/sweep"
	"boltsweep/sweep/analysis"
)

func ExampleAnalyse() {
	study, err := studies.Parse("ring.yaml", []byte(`solver: none
grid:
  radius [m]: [3, 4.5]
  pressure [MPa]: [0.1, 0.2]
measures:
  thrust [kN/m]: pressure * radius
summaries:
  largest: {rows: [radius], value: thrust, statistic: max}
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

	a, err := analysis.Analyse(context.Background(), results, analysis.Parts{})
	if err != nil {
		log.Fatal(err)
	}
	largest := a.Summaries[0]
	fmt.Println(largest.Columns[0].Header(), largest.Columns[1].Header())
	for _, row := range largest.Rows {
		fmt.Println(row[0], row[1])
	}
	// Output:
	// radius [m] thrust_max [kN/m]
	// 3 600
	// 4.5 900
}
