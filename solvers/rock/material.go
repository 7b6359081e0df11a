package rock

import "math"

// Material is a rock mass as a model needs it. Peak and Residual are criteria
// of the same kind. Between them each strength parameter is linear in the
// plastic shear strain γ = εθᵖ − εrᵖ.
type Material struct {
	Modulus, PoissonRatio float64
	DilationAngle         float64
	Peak, Residual        Criterion
	SofteningStrain       float64 // γ at which the residual is reached; 0 is brittle
}

// ShearModulus returns G = E/(2(1 + ν)).
func (m *Material) ShearModulus() float64 { return m.Modulus / (2 * (1 + m.PoissonRatio)) }

// DilationFactor returns Kψ = (1 + sin ψ)/(1 − sin ψ), the size of the radial
// plastic strain over the tangential.
func (m *Material) DilationFactor() float64 {
	sin := math.Sin(m.DilationAngle)
	return (1 + sin) / (1 - sin)
}

// Softens reports whether the strength changes gradually: the rock is neither
// brittle nor perfectly plastic.
func (m *Material) Softens() bool { return m.SofteningStrain > 0 && m.Peak != m.Residual }

// At returns the criterion of yielded rock at the plastic shear strain γ.
func (m *Material) At(plasticStrain float64) Criterion {
	if plasticStrain >= m.SofteningStrain {
		return m.Residual
	}
	share := plasticStrain / m.SofteningStrain
	mix := func(peak, residual float64) float64 { return peak + share*(residual-peak) }
	if m.Peak.curved {
		p, r := &m.Peak.hoekBrown, &m.Residual.hoekBrown
		return HoekBrown{mix(p.IntactStrength, r.IntactStrength), mix(p.Mb, r.Mb), mix(p.S, r.S), mix(p.A, r.A)}.Criterion()
	}
	p, r := &m.Peak.mohrCoulomb, &m.Residual.mohrCoulomb
	return MohrCoulomb{mix(p.Cohesion, r.Cohesion), mix(p.FrictionAngle, r.FrictionAngle)}.Criterion()
}

// Softening returns σ1 − σ3 of a rock that softens, and its slopes with σ3 and
// with γ, for γ from 0 up to and at SofteningStrain.
func (m *Material) Softening(confinement, plasticStrain float64) (deviator, byStress, byStrain float64) {
	now := m.At(plasticStrain)
	deviator, byStress = now.Deviator(confinement)
	var change float64 // at the present rate, over the whole of the softening
	if !now.curved {
		// With q = √N: σ1 − σ3 = (q² − 1)·σ3 + 2c·q, and dq/dφ = (q² + 1)/2.
		p, r := &m.Peak.mohrCoulomb, &m.Residual.mohrCoulomb
		q := math.Sqrt(now.rise + 1)
		change = 2*q*(r.Cohesion-p.Cohesion) + (q*confinement+now.mohrCoulomb.Cohesion)*(now.rise+2)*(r.FrictionAngle-p.FrictionAngle)
	} else if deviator > 0 {
		p, r, h := &m.Peak.hoekBrown, &m.Residual.hoekBrown, &now.hoekBrown
		base, weakening := h.base(confinement), (r.IntactStrength-p.IntactStrength)/h.IntactStrength
		baseChange := (r.Mb-p.Mb-h.Mb*weakening)*confinement/h.IntactStrength + r.S - p.S
		change = deviator * (weakening + h.A*baseChange/base)
		if r.A != p.A {
			change += deviator * (r.A - p.A) * math.Log(base)
		}
	}
	return deviator, byStress, change / m.SofteningStrain
}

// GainsStrength reports whether any residual parameter is on the strong side
// of its peak value.
func (m *Material) GainsStrength() bool {
	if m.Peak.curved {
		p, r := &m.Peak.hoekBrown, &m.Residual.hoekBrown
		return r.IntactStrength > p.IntactStrength || r.Mb > p.Mb || r.S > p.S || r.A < p.A
	}
	p, r := &m.Peak.mohrCoulomb, &m.Residual.mohrCoulomb
	return r.Cohesion > p.Cohesion || r.FrictionAngle > p.FrictionAngle
}
