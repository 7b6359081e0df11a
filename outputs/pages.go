package outputs

import (
	"context"

	"boltsweep/sweep"
	"boltsweep/sweep/analysis"
)

func writeWorkbook(context.Context, *sweep.Results, *analysis.Analysis) error { return nil }

func writeReport(*sweep.Results, *analysis.Analysis) error { return nil }
