package excavation

import (
	"context"
	"errors"
	"fmt"
	"math"

	"boltsweep/solvers/tunnel3d/internal/equations"
	"boltsweep/solvers/tunnel3d/internal/mesh"
)

// Host is what digging needs from its caller.
type Host interface {
	Context() context.Context
	Threads() int
	Progress(share float64)
}

// NoEquilibrium is the error for a round that does not come to rest.
type NoEquilibrium struct{ Round, Rounds int }

func (e NoEquilibrium) Error() string {
	return fmt.Sprintf("round %d of %d does not reach equilibrium", e.Round, e.Rounds)
}

const (
	// A round is at rest when this share of its first imbalance is left; what
	// is left is carried into the next round, so it does not add up.
	tolerance, fallbackTolerance = 1e-3, 5e-3
	// roundingFloor is the share of the in-situ stress that is lost in rounding.
	roundingFloor = 1e-10
)

// Dig excavates the whole tunnel. Each round is dug and comes to rest before its
// shotcrete and bolts go in, which the later rounds then load.
func Dig(p Problem, host Host) (*Model, error) {
	m, err := newModel(p, host.Threads)
	if err != nil {
		return nil, err
	}
	for n := range m.Rounds {
		if err := m.advance(host.Context(), n); err != nil {
			return nil, err
		}
		host.Progress(float64(n+1) / float64(len(m.Rounds)))
	}
	return m, nil
}

// advance digs and supports round n.
func (m *Model) advance(ctx context.Context, n int) error {
	goal, err := m.open(ctx, n)
	if err == nil {
		err = m.iteration.Balance(ctx, m, m.step, goal)
	}
	if errors.Is(err, equations.ErrUnbalanced) || errors.Is(err, equations.ErrSingular) {
		return NoEquilibrium{n + 1, len(m.Rounds)}
	} else if err != nil {
		return err
	}
	m.support(m.Rounds[n])
	return nil
}

// open takes out the rock of round n and makes a first guess at the step.
func (m *Model) open(ctx context.Context, n int) (equations.Goal, error) {
	m.remove(m.Rounds[n])
	// The last round's support is new to the matrix too.
	if err := m.band.Update(ctx, m.Rounds[max(n-1, 0)].Start, m.Rounds[n].End); err != nil {
		return equations.Goal{}, err
	}
	clear(m.step)
	_, shear := m.rock.Lame()
	whole := m.InSituStress * m.Mesh.Radius * math.Sqrt(m.Mesh.Wedge*m.Mesh.Radius/shear)
	first := max(m.iteration.Imbalance(m, m.step), roundingFloor/tolerance*whole)
	m.shift(m.step, m.stored)
	clear(m.stored)
	return equations.Goal{Imbalance: tolerance * first, Fallback: fallbackTolerance * first}, nil
}

// remove digs out a round, and leaves the support pressure in its place.
func (m *Model) remove(round mesh.Round) {
	for k := round.Start; k < round.End; k++ {
		s := &m.slabs[k]
		for ; s.cells[0].i < m.Wall; s.cells = s.cells[1:] {
			m.addPressure(s.cells[0], -m.SupportPressure)
		}
	}
}

// support installs a round's shotcrete and bolts, free of stress.
func (m *Model) support(round mesh.Round) {
	for k := round.Start; k < round.End && m.Mesh.Lined; k++ {
		m.slabs[k].shells = m.newShells(k)
	}
	if m.Mesh.BoltLength > 0 {
		m.bolts = append(m.bolts, m.newBolt(round))
	}
}

// shift sets step to the last round's movement, carried one round forward. In a
// steady advance that is nearly the answer, and saves most of the iterations.
func (m *Model) shift(step, moved []float64) {
	for k, z := range m.Stations {
		from, share := mesh.Locate(m.Stations, z-m.Mesh.Round)
		for i := range m.Radii {
			arc := m.Arc(i, k)
			for j, node := range arc {
				if len(arc) == 1 {
					j = m.Across()
				}
				behind, ahead := m.Node(i, j, from), m.Node(i, j, from+1)
				for u, unknown := range node {
					if unknown != mesh.Fixed {
						step[unknown] = (1-share)*mesh.Value(moved, behind[u]) + share*mesh.Value(moved, ahead[u])
					}
				}
			}
		}
	}
}
