package tunnel3d

import (
	"math"

	"boltsweep/solvers"
	"boltsweep/solvers/internal/root"
)

// influenceDecay is b·R in Eq. 14, Δσr = a·e^(−b·r′): R is where 1% of a is left.
var influenceDecay = math.Log(100)

// stressSample is the radial stress that the bolts add in one cell.
type stressSample struct {
	distance float64 // from the bolt
	share    float64 // of the wall that a bolt serves
	stress   float64
}

// stressField holds a sample for each cell of a quarter of a bolt's wall, by its
// place along the tunnel and round the ring.
type stressField [][]stressSample

// addedStress returns the radial stress with bolts less that without, one plate
// width behind the wall and averaged over the two sides of the bolt. On the wall
// itself it is nothing but the plate's pressure. It is nil unless bolts are the
// only difference between the two runs.
func (s *solution) addedStress() stressField {
	spec := s.supported.Mesh
	if !s.boltsAlone() {
		return nil
	}
	radius, angles := spec.Radius+s.supported.PlateWidth, s.survey.Angles
	added := func(j, k int) float64 {
		return s.survey.RadialStress(radius, j, k) - s.bare.RadialStress(radius, j, k)
	}
	half := len(s.survey.Offsets) / 2
	offsets, field := s.survey.Offsets[half:], make(stressField, half)
	for k := range field {
		for j := range len(angles) - 1 {
			field[k] = append(field[k], stressSample{
				distance: math.Hypot((offsets[k]+offsets[k+1])/2, spec.Radius*(angles[j]+angles[j+1])/2),
				share:    (offsets[k+1] - offsets[k]) / offsets[half] * (angles[j+1] - angles[j]) / spec.Wedge,
				stress:   (added(j, half+k) + added(j, half-1-k)) / 2,
			})
		}
	}
	return field
}

func (f stressField) mean(of func(stressSample) float64) float64 {
	sum := 0.0
	for _, row := range f {
		for _, sample := range row {
			sum += sample.share * of(sample)
		}
	}
	return sum
}

// meanDecay returns the mean of e^(−b·(r′ − from)).
func (f stressField) meanDecay(b, from float64) float64 {
	return f.mean(func(s stressSample) float64 { return math.Exp(-b * (s.distance - from)) })
}

// influenceRadius returns R of the Eq. 14 that has the field's value in the cell
// next to the bolt, and the field's mean.
func (f stressField) influenceRadius() solvers.Optional {
	if f == nil || f[0][0].stress <= 0 {
		return solvers.Optional{}
	}
	nearest := f[0][0]
	level := f.mean(func(s stressSample) float64 { return s.stress }) / nearest.stress
	excess := func(b float64) float64 { return f.meanDecay(b, nearest.distance) - level }
	steepest := influenceDecay / nearest.distance
	b, ok := root.Find(excess, root.Point{F: excess(0)}, root.Point{X: steepest, F: excess(steepest)}, 1e-9*steepest)
	if !ok || b <= 0 {
		return solvers.Optional{}
	}
	return solvers.Some(influenceDecay / b)
}

// estimate returns Eq. 14 as the paper draws it: with the model's influence
// radius, and the mean T/(Sc·Sl). It is NaN without such a radius.
func (f stressField) estimate(meanStress float64) func(distance float64) float64 {
	b := influenceDecay / f.influenceRadius().Or(math.NaN())
	peak := meanStress / f.meanDecay(b, 0)
	return func(distance float64) float64 { return peak * math.Exp(-b*distance) }
}
