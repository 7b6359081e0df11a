// Package form finds the design point of the first-order reliability method:
// the point of a limit surface that is nearest to the origin of independent
// standard normal variables.
package form

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Margin returns, for each point, a smooth measure that is positive where the
// limit is met and negative where it fails; NaN where there is no answer.
type Margin func(points [][]float64) []float64

// Result is a design point.
type Result struct {
	Point []float64
	// Direction is the unit normal to the limit surface, towards failure.
	Direction []float64
	// Index is the distance to the point, negative if the origin fails.
	Index float64
	// Rival is set if another point was found nearly as close, so that the
	// probability beyond one plane is likely to be too small.
	Rival bool
}

// Failure says why no design point was found.
type Failure string

func (f Failure) Error() string { return string(f) }

// The reasons.
const (
	ErrUnsolved   Failure = "the limit has no value at the variables' medians"
	ErrFlat       Failure = "the limit stops responding to the random variables before it is reached"
	ErrOutOfReach Failure = "the limit is not reached within 37 standard deviations"
	ErrStalled    Failure = "no step comes nearer to the limit, which may have a corner or a jump, or lie among unsolved cases"
	ErrTooLong    Failure = "the search did not settle in 100 steps"
)

// Search returns the design point. A local search can end on a saddle, or on the
// farther of two branches, so it is repeated from beside its answer and from any
// failing point on a sphere just beyond it. With ErrOutOfReach, the index is a bound.
func Search(margin Margin, dimensions int) (Result, error) {
	origin := make([]float64, dimensions)
	atOrigin := margin([][]float64{origin})[0]
	if !finite(atOrigin) {
		return Result{}, ErrUnsolved
	}
	s := searcher{margin, math.Copysign(1, atOrigin)}
	best, err := s.descend(origin)
	for radius := 1.0; err != nil && radius <= 8; radius *= 2 {
		if start, value := s.probe(dimensions, radius, nil); value < math.Abs(atOrigin) {
			if found, failure := s.descend(start); failure == nil {
				best, err = found, nil
			}
		}
	}
	if err != nil {
		return best, err
	}
	if dimensions > 1 {
		best, _ = s.challenge(best, beside(best.Point))
	}
	if start, value := s.probe(dimensions, math.Abs(best.Index)+rivalry, best.Point); value < 0 {
		var settled bool
		best, settled = s.challenge(best, start)
		best.Rival = best.Rival || !settled
	}
	return best, nil
}

// rivalry is how much farther out a second point may lie and still matter: at an
// index of 3 it then adds a sixth to the probability.
const rivalry = 0.5

type searcher struct {
	margin Margin
	side   float64 // the margin's sign at the origin
}

// challenge returns the nearer of best and the point found from start, and
// whether one was found.
func (s searcher) challenge(best Result, start []float64) (Result, bool) {
	found, err := s.descend(start)
	if err != nil {
		return best, false
	}
	gain := math.Abs(best.Index) - math.Abs(found.Index)
	rival := best.Rival || floats.Distance(found.Point, best.Point, 2) > 0.5 && math.Abs(gain) < rivalry
	if gain > 1e-4 {
		best = found
	}
	best.Rival = rival
	return best, true
}

// beside returns a point near the given one that shares none of its symmetries.
func beside(point []float64) []float64 {
	moved := slices.Clone(point)
	for i := range moved {
		moved[i] += 0.3 * math.Sin(float64(2*i+1))
	}
	return moved
}

// probe tries the axes, two diagonals and the opposite of a known design point
// at one radius, leaving out what lies on that point's side. It returns the
// point that goes farthest towards the limit, and its margin as seen from the origin.
func (s searcher) probe(dimensions int, radius float64, known []float64) (best []float64, least float64) {
	directions := [][]float64{slices.Repeat([]float64{1}, dimensions), slices.Repeat([]float64{1}, dimensions)}
	for i := range dimensions {
		directions[1][i] = float64(1 - i%2*2)
		directions = append(directions, make([]float64, dimensions))
		directions[i+2][i] = 1
	}
	distance := floats.Norm(known, 2)
	if distance > 0 {
		directions = append(directions, known)
	}
	var points [][]float64
	for _, direction := range directions {
		for _, sign := range []float64{1, -1} {
			point := floats.ScaleTo(make([]float64, dimensions), sign*radius/floats.Norm(direction, 2), direction)
			if known == nil || floats.Dot(point, known) < 0.7*distance*distance {
				points = append(points, point)
			}
		}
	}
	least = math.Inf(1)
	for i, value := range s.margin(points) {
		if s.side*value < least {
			best, least = points[i], s.side*value
		}
	}
	return best, least
}

func finite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }
