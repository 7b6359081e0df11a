package analysis

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"boltsweep/studies"
	"boltsweep/sweep"
)

// sampledValue reads a limit's probability or reliability index at a grid
// point, as sampling gave it. It is NaN if there is none.
func sampledValue(r *sweep.Results, point int64, expected studies.Expected) (float64, error) {
	file, err := os.Open(filepath.Join(r.Dir, "reliability.csv"))
	if err != nil {
		return 0, err
	}
	defer func() { _ = file.Close() }()
	reader := csv.NewReader(file)
	header, err := reader.Read()
	limit, method, value := slices.Index(header, "limit"), slices.Index(header, "method"), slices.Index(header, expected.Statistic)
	if err != nil || min(limit, method, value) < 0 {
		return 0, fmt.Errorf("%s is not as boltsweep wrote it; restore it, or run the study again", file.Name())
	}
	for sampling := ""; ; {
		row, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return math.NaN(), nil
		} else if err != nil {
			return 0, err
		}
		if sampling == "" {
			sampling = row[method]
		}
		if row[limit] != expected.Limit || row[method] != sampling {
			continue
		}
		if point--; point < 0 {
			if number, err := strconv.ParseFloat(row[value], 64); err == nil {
				return number, nil
			}
			return math.NaN(), nil
		}
	}
}
