package equations

import (
	"context"
	"errors"
	"math"

	"gonum.org/v1/gonum/floats"
)

// System is a set of nonlinear equations whose stiffness is never much above
// that of a linear one that is cheap to solve.
type System interface {
	// Unbalanced sets the forces that are left over after a step.
	Unbalanced(forces, step []float64)
	// Correction sets the movement that forces would cause in the linear system.
	Correction(movement, forces []float64)
}

// Goal says when an iteration ends. Imbalance is the square root of the work
// that the unbalanced forces would do in the linear system.
type Goal struct {
	Imbalance float64
	// After Patience iterations, Fallback is enough. Non-associated flow can
	// leave single points flickering between states, which no iteration settles.
	Fallback float64
	Patience int
	Limit    int // iterations, after which there is no equilibrium
}

// ErrUnbalanced is returned when a system does not come to rest.
var ErrUnbalanced = errors.New("equations: no equilibrium")

// Iteration is the initial-stiffness method with Nesterov's momentum, dropped
// whenever it runs against the forces (O'Donoghue and Candès 2015). It moves
// downhill as the ground does, and so passes through softening, where a tangent
// matrix is indefinite and extrapolation breaks rock that should hold.
type Iteration struct{ forces, correction, velocity []float64 }

// NewIteration returns the workspace for a system of so many unknowns.
func NewIteration(unknowns int) *Iteration {
	return &Iteration{make([]float64, unknowns), make([]float64, unknowns), make([]float64, unknowns)}
}

// Imbalance returns the imbalance of the system after a step.
func (it *Iteration) Imbalance(s System, step []float64) float64 {
	s.Unbalanced(it.forces, step)
	s.Correction(it.correction, it.forces)
	return math.Sqrt(math.Abs(floats.Dot(it.forces, it.correction)))
}

// Balance improves a first guess at the step until it meets the goal.
func (it *Iteration) Balance(ctx context.Context, s System, step []float64, goal Goal) error {
	clear(it.velocity)
	age := 0.0
	for n := range goal.Limit {
		if err := ctx.Err(); err != nil {
			return err
		}
		imbalance := it.Imbalance(s, step)
		if imbalance <= goal.Imbalance || (n >= goal.Patience && imbalance <= goal.Fallback) {
			return nil
		}
		if !(imbalance <= math.MaxFloat64) {
			break
		}
		if floats.Dot(it.forces, it.velocity) < 0 {
			age = 0
		}
		momentum := age / (age + 3)
		age++
		for i, correction := range it.correction {
			it.velocity[i] = momentum*it.velocity[i] + correction
			step[i] += momentum*it.velocity[i] + correction
		}
	}
	return ErrUnbalanced
}
