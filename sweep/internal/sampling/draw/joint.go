package draw

import (
	"slices"

	"gonum.org/v1/gonum/mat"

	"boltsweep/solvers/vector"
)

// Copula ties variables together through the correlation of their underlying
// standard normals. Its methods work in place on a column per variable.
type Copula struct {
	correlation mat.Symmetric
	factor      mat.TriDense // L, where L·Lᵀ is the correlation
	precision   mat.SymDense // the inverse of the correlation
	tied        []bool
}

// NewCopula returns the copula of n variables with this correlation matrix,
// which must be positive definite.
func NewCopula(n int, coefficients []float64) *Copula {
	correlation := mat.NewSymDense(n, coefficients)
	c := &Copula{correlation: correlation, tied: make([]bool, n)}
	var cholesky mat.Cholesky
	if !cholesky.Factorize(correlation) || cholesky.InverseTo(&c.precision) != nil {
		panic("draw: the correlation matrix is not positive definite")
	}
	cholesky.LTo(&c.factor)
	for i := range c.tied {
		for j := range c.tied {
			c.tied[i] = c.tied[i] || i != j && correlation.At(i, j) != 0
		}
	}
	return c
}

// Tied reports whether variable i is correlated with another.
func (c *Copula) Tied(i int) bool { return c.tied[i] }

// Correlate turns independent standard normals into correlated ones. It touches
// only the columns of tied variables.
func (c *Copula) Correlate(z [][]float64) {
	for i, column := range slices.Backward(z) {
		if !c.tied[i] {
			continue
		}
		vector.Affine(column, column, c.factor.At(i, i), 0)
		for j := range i {
			addScaled(column, z[j], c.factor.At(i, j))
		}
	}
}

// Gradient turns a gradient with respect to the independent normals into one
// with respect to the correlated normals, which does not depend on their order.
func (c *Copula) Gradient(gradient []float64) {
	for i := range slices.Backward(gradient) {
		for j := i + 1; j < len(gradient); j++ {
			gradient[i] -= c.factor.At(j, i) * gradient[j]
		}
		gradient[i] /= c.factor.At(i, i)
	}
}

// Adopt gives variable i of the correlated normals z its value in other, and
// moves the rest as their correlation with it demands.
func (c *Copula) Adopt(z, other [][]float64, i int) {
	vector.Sub(z[i], other[i], z[i])
	for j := range z {
		if j != i {
			addScaled(z[j], z[i], c.correlation.At(i, j))
		}
	}
	copy(z[i], other[i])
}

// Redraw replaces the part of variable i that the rest do not explain by that
// part in other, and leaves the rest alone.
func (c *Copula) Redraw(z, other [][]float64, i int) {
	copy(z[i], other[i])
	for j := range z {
		if j != i {
			weight := c.precision.At(i, j) / c.precision.At(i, i)
			addScaled(z[i], other[j], weight)
			addScaled(z[i], z[j], -weight)
		}
	}
}

func addScaled(sum, column []float64, weight float64) {
	if weight != 0 {
		vector.AddScaled(sum, sum, column, weight)
	}
}

// Joint is the distribution of several variables.
type Joint struct {
	*Copula
	Marginals []Distribution
}

// Begin turns columns of points in the unit cube into the values of independent
// variables and the correlated normals of tied ones. [Copula.Adopt] and
// [Copula.Redraw] can work on those.
func (j Joint) Begin(columns [][]float64) {
	for i, column := range columns {
		if j.tied[i] {
			vector.NormalQuantile(column, column)
		} else {
			j.Marginals[i].FromUniform(column, column)
		}
	}
	j.Correlate(columns)
}

// Finish turns the normals that [Joint.Begin] has left into values.
func (j Joint) Finish(columns [][]float64) {
	for i, column := range columns {
		if j.tied[i] {
			j.Marginals[i].FromNormal(column, column)
		}
	}
}

// FromIndependent turns columns of independent standard normals into values.
func (j Joint) FromIndependent(columns [][]float64) {
	j.Correlate(columns)
	for i, column := range columns {
		j.Marginals[i].FromNormal(column, column)
	}
}
