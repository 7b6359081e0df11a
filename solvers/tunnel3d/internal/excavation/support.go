package excavation

import (
	"math"

	"boltsweep/solvers/tunnel3d/internal/mesh"
	"boltsweep/solvers/tunnel3d/internal/structure"
)

const (
	// boltShare is the part of a bolt inside the wedge, whose side it lies in.
	boltShare = 0.5
	// fewestSegments keeps a bolt that is short beside the cells from being one piece.
	fewestSegments = 12
)

// anchor is a weighted mean of radial unknowns.
type anchor []weighted

type weighted struct {
	unknown int32
	weight  float64
}

func (a anchor) of(vector []float64) float64 {
	mean := 0.0
	for _, w := range a {
		mean += w.weight * vector[w.unknown]
	}
	return mean
}

// bolt is a cable and the rock that each of its nodes is held to.
type bolt struct {
	*structure.Cable
	plane   int
	anchors []anchor
	rock    []float64
}

// boltDepths returns the depths of a bolt's nodes: on every line of the grid
// that it crosses, at its end, and between where those are far apart.
func (m *Model) boltDepths() []float64 {
	length := m.Mesh.BoltLength
	depths := []float64{0}
	for i := m.Wall + 1; depths[len(depths)-1] < length; i++ {
		from, to := depths[len(depths)-1], m.Radii[i]-m.Mesh.Radius
		if to > 0.999*length {
			to = length
		}
		pieces := math.Ceil((to - from) / length * fewestSegments)
		for left := pieces - 1; left >= 0; left-- {
			depths = append(depths, to-(to-from)*left/pieces)
		}
	}
	return depths
}

func (m *Model) newBolt(k int) *bolt {
	depths := m.boltDepths()
	b := &bolt{Cable: structure.NewCable(m.Bar, depths), plane: k, rock: make([]float64, len(depths))}
	b.anchors = []anchor{m.plate(k)}
	for _, depth := range depths[1:] {
		i, share := mesh.Locate(m.Radii, m.Mesh.Radius+depth)
		b.anchors = append(b.anchors, anchor{{m.Node(i, 0, k)[mesh.Radial], 1 - share}, {m.Node(i+1, 0, k)[mesh.Radial], share}})
	}
	return b
}

// plate returns the mean of the wall under the plate of the bolt on plane k.
func (m *Model) plate(k int) anchor {
	half := m.PlateWidth / 2
	return m.wallPatch(half/m.Mesh.Radius, m.Stations[k]-half, m.Stations[k]+half)
}

// wallPatch returns the mean of the wall from the bolts' plane to an angle, and
// between two stations.
func (m *Model) wallPatch(angle, from, to float64) anchor {
	var patch anchor
	across := mesh.Shares(m.Angles, 0, angle)
	for k, along := range mesh.Shares(m.Stations, from, to) {
		for j := range across {
			if weight := along * across[j]; weight > 0 {
				patch = append(patch, weighted{m.Node(m.Wall, j, k)[mesh.Radial], weight})
			}
		}
	}
	return patch
}

func (b *bolt) move(step []float64, commit bool) {
	for n, a := range b.anchors {
		b.rock[n] = a.of(step)
	}
	b.Move(b.rock)
	if commit {
		b.Commit()
	}
}

func (b *bolt) addPull(forces []float64) {
	for n, a := range b.anchors {
		pull := boltShare * b.Pull(n)
		for _, w := range a {
			forces[w.unknown] += w.weight * pull
		}
	}
}

// addBoltStiffness adds the bar as if it were bonded rigidly. That is stiffer
// than the bolt can be, which is what keeps the iteration stable.
func (m *Model) addBoltStiffness(b *bolt, add func([]int32, []float64)) {
	end := m.Mesh.Radius + m.Mesh.BoltLength
	for i := m.Wall; m.Radii[i] < end; i++ {
		depth := m.Radii[i+1] - m.Radii[i]
		k := boltShare * m.Bar.Rigidity * min(depth, end-m.Radii[i]) / (depth * depth)
		add([]int32{m.Node(i, 0, b.plane)[mesh.Radial], m.Node(i+1, 0, b.plane)[mesh.Radial]}, []float64{k, -k, -k, k})
	}
}

// newShells returns the lining of slab k: one element to each cell of the wall.
func (m *Model) newShells(k int) []*structure.Shell {
	angles := []float64{0, m.Mesh.Wedge}
	if m.Split(m.Wall, k) {
		angles = m.Angles
	}
	shells := make([]*structure.Shell, len(angles)-1)
	for j := range shells {
		var unknowns [structure.ShellUnknowns]int32
		for n := range 4 {
			node := m.Node(m.Wall, j+n&1, k+n>>1)
			copy(unknowns[mesh.PerNode*n:], node[:])
		}
		shells[j] = structure.NewShell(m.Lining, angles[j+1]-angles[j], m.Stations[k+1]-m.Stations[k], unknowns)
	}
	return shells
}
