// Package mesh lays a graded grid over one wedge of a bolted circular tunnel,
// from the plane of a row of bolts to the plane midway to the next, and numbers
// its unknowns plane by plane along the tunnel.
package mesh

import (
	"errors"
	"math"
	"slices"
)

// Density says how fine a grid is.
type Density struct {
	Along  int     // cells in half a round, near the reference section
	Across int     // cells across the wedge, near the reference section
	Window int     // rounds on either side of the reference round that are as fine as it
	Wall   float64 // depth of the first cell, over the tunnel's radius
	Widest float64 // greatest depth of a cell in the plastic zone, over its radius
	Growth float64 // ratio of neighbouring depths, less one
}

// Spec describes the ground to be meshed.
type Spec struct {
	Density
	Radius        float64
	Wedge         float64 // half the angle between bolts
	Round         float64 // length dug at a time
	Advance       float64 // how far the face goes past the reference section, at least
	OuterRadius   float64 // also the length of ground beyond the last face
	PlasticRadius float64 // an estimate; cells stay small well past it
	BoltLength    float64 // zero without bolts, when nothing varies round the tunnel
	SharpFront    bool    // the rock loses strength as it yields, so the plastic front matters
	Lined         bool    // the wall's nodes can also rotate
}

// Round is the planes of one round of digging.
type Round struct{ Start, Bolt, End int }

// Grid is a product of lines in r, θ and z. Node (i, j, k) lies at Radii[i],
// Angles[j] and Stations[k]; cell (i, j, k) has it as its first corner.
type Grid struct {
	Radii, Angles, Stations []float64
	Wall                    int // index of the tunnel's radius
	Rounds                  []Round
	Reference               int // the round in which results are read

	lined bool
	// Nodes vary across the wedge from the wall to radius splitTo, on planes
	// splitStart to splitEnd. Elsewhere the nodes of an arc move as one.
	splitTo, splitStart, splitEnd int
}

const (
	// leadIn is the length, in radii, dug before the reference round, so that
	// the advance is steady by then; the paper digs as much.
	leadIn = 4
	// longest bounds a cell's length and width near the reference section, in
	// units of Density.Wall.
	longest = 4
	// acrossGrading and alongGrading are the size of the cell midway between
	// bolts over that of the cell at the bolt.
	acrossGrading, alongGrading = 2.5, 1.5
	// MaxLines is the most lines that a grid may have in one direction.
	MaxLines = 4000
)

// ErrTooLarge is returned for a grid of more than MaxLines in some direction, or
// as many tunnel radii across.
var ErrTooLarge = errors.New("mesh: too many lines")

// New lays out the lines of a grid, which takes next to no memory.
func New(s Spec) (*Grid, error) {
	g := &Grid{lined: s.Lined, Angles: []float64{0, s.Wedge}, splitTo: -1}
	along := max(float64(s.Along), math.Ceil(s.Round/2/(longest*s.Wall*s.Radius)))
	across := max(float64(s.Across), math.Ceil(s.Wedge/(longest*s.Wall)))
	rounds := (leadIn*s.Radius + s.Advance) / s.Round
	if !(max(2*rounds, 2*along, across, s.OuterRadius/s.Radius) < MaxLines) {
		return nil, ErrTooLarge
	}
	g.layRadii(s, min(s.Wall*s.Radius, s.Round/2/along))
	g.layStations(s, along)
	if max(len(g.Radii), len(g.Stations)) > MaxLines {
		return nil, ErrTooLarge
	}
	if s.BoltLength > 0 {
		g.Angles = graded(s.Wedge, int(across), acrossGrading)
		g.splitTo, _ = slices.BinarySearch(g.Radii, s.Radius+s.BoltLength)
		g.splitStart = g.Rounds[max(0, g.Reference-s.Window)].Start + 1
		g.splitEnd = g.Rounds[min(len(g.Rounds)-1, g.Reference+s.Window)].End - 1
	}
	return g, nil
}

func (g *Grid) layRadii(s Spec, first float64) {
	core := widening(s.Radius, first, func(_, size float64) float64 { return size * (1 + 2*s.Growth) })
	for _, depth := range slices.Backward(core) {
		g.Radii = append(g.Radii, s.Radius-depth)
	}
	g.Wall = len(g.Radii) - 1
	fineTo := max(1.25*s.PlasticRadius, 2*s.Radius)
	ground := widening(s.OuterRadius-s.Radius, first, func(depth, size float64) float64 {
		r := s.Radius + depth
		if r < fineTo {
			return min(size*(1+s.Growth), s.widest(r))
		}
		return min(size*(1+2*s.Growth), 4*s.Widest*r)
	})
	for _, depth := range ground[1:] {
		g.Radii = append(g.Radii, s.Radius+depth)
	}
}

// widest returns the greatest depth of a cell in the plastic zone. Rock that loses
// strength breaks a whole cell at a time, and the wall moves in steps as large as
// the bolts' whole effect unless the cells where the front stops are thin.
func (s Spec) widest(r float64) float64 {
	const from, to, thinning = 0.85, 1.05, 4 // in plastic radii
	usual := s.Widest * r
	if !s.SharpFront || r > to*s.PlasticRadius {
		return usual
	}
	return min(usual, max(usual/thinning, from*s.PlasticRadius-r))
}

func (g *Grid) layStations(s Spec, along float64) {
	const slack = 1e-9 // a whole number of rounds stays whole
	g.Reference = int(math.Ceil(leadIn*s.Radius/s.Round - slack))
	count := g.Reference + 1 + int(math.Ceil(s.Advance/s.Round-0.5-slack))
	g.Stations = []float64{0}
	for n := 0; n < count && len(g.Stations) <= MaxLines; n++ {
		half := graded(s.Round/2, int(along), alongGrading)
		if beyond := max(n-g.Reference, g.Reference-n) - s.Window; beyond > 0 {
			cells := math.Round(along / (1.5 + float64(beyond)*s.Round/s.Radius))
			half = graded(s.Round/2, max(1, int(cells)), 1)
		}
		start, cells, middle := len(g.Stations)-1, len(half)-1, (float64(n)+0.5)*s.Round
		for _, offset := range slices.Backward(half[:cells]) {
			g.Stations = append(g.Stations, middle-offset)
		}
		for _, offset := range half[1:] {
			g.Stations = append(g.Stations, middle+offset)
		}
		g.Rounds = append(g.Rounds, Round{start, start + cells, start + 2*cells})
	}
	face := g.Stations[len(g.Stations)-1]
	ahead := widening(s.OuterRadius, min(s.Round, s.Radius)/2, func(_, size float64) float64 { return size * (1 + 2*s.Growth) })
	for _, distance := range ahead[1:] {
		g.Stations = append(g.Stations, face+distance)
	}
}

// graded divides a length into cells in geometric progression, the last being
// ratio times the first, and returns their bounds.
func graded(length float64, cells int, ratio float64) []float64 {
	bounds := make([]float64, cells+1)
	for i := range cells {
		bounds[i+1] = bounds[i] + math.Pow(ratio, float64(i)/float64(max(1, cells-1)))
	}
	for i := range bounds {
		bounds[i] = bounds[i] / bounds[cells] * length
	}
	return bounds
}

// widening returns bounds from 0 to length whose cells follow next; the last
// cell takes up what is left.
func widening(length, first float64, next func(at, size float64) float64) []float64 {
	bounds := []float64{0}
	for at, size := 0.0, first; at+1.5*size < length && len(bounds) <= MaxLines; size = next(at, size) {
		at += size
		bounds = append(bounds, at)
	}
	return append(bounds, length)
}

// Across returns the number of cells across the wedge where it is split.
func (g *Grid) Across() int { return len(g.Angles) - 1 }

// varies reports whether the nodes of arc (i, k) move separately.
func (g *Grid) varies(i, k int) bool {
	return i >= g.Wall && i <= g.splitTo && k >= g.splitStart && k <= g.splitEnd
}

// Split reports whether the cells (i, ·, k) are separate. If not, they form one
// axisymmetric cell as wide as the wedge.
func (g *Grid) Split(i, k int) bool {
	return g.varies(i, k) || g.varies(i+1, k) || g.varies(i, k+1) || g.varies(i+1, k+1)
}

// Locate returns the cell of ascending lines that holds x, and the share of the
// way through it; x beyond the lines is moved to the nearest.
func Locate(lines []float64, x float64) (cell int, share float64) {
	cell, _ = slices.BinarySearch(lines, x)
	cell = min(max(cell-1, 0), len(lines)-2)
	return cell, min(max((x-lines[cell])/(lines[cell+1]-lines[cell]), 0), 1)
}

// Shares returns the weight of each line in the mean, from low to high, of a
// function that is linear between the lines.
func Shares(lines []float64, low, high float64) []float64 {
	shares := make([]float64, len(lines))
	for i := range len(lines) - 1 {
		from, to := max(low, lines[i]), min(high, lines[i+1])
		if to > from {
			weight, far := (to-from)/(high-low), ((from+to)/2-lines[i])/(lines[i+1]-lines[i])
			shares[i] += weight * (1 - far)
			shares[i+1] += weight * far
		}
	}
	return shares
}
