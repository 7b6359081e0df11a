package tunnel

import "boltsweep/solvers"

// Shotcrete is a closed elastic ring on the wall, which may be absent.
type Shotcrete struct {
	ShotcreteThickness, ShotcreteModulus solvers.Optional
	ShotcretePoissonRatio                float64
}

// DeclareShotcrete declares shotcrete_thickness, shotcrete_modulus and
// shotcrete_poisson_ratio.
func DeclareShotcrete(d *solvers.Declaration, s *Shotcrete) {
	d.Optional(&s.ShotcreteThickness, quantity{Name: "shotcrete_thickness", Unit: "mm", Meaning: "Thickness of the shotcrete ring; without it, or at 0, there is none"}, notNegative)
	d.Optional(&s.ShotcreteModulus, quantity{Name: "shotcrete_modulus", Unit: "GPa", Meaning: "Young's modulus of the shotcrete"}, positive)
	d.Default(&s.ShotcretePoissonRatio, quantity{Name: "shotcrete_poisson_ratio", Label: "Shotcrete Poisson's ratio", Meaning: "Poisson's ratio of the shotcrete"}, notNegative.Below(0.5), 0.15)
	d.Needs("shotcrete_thickness", "shotcrete_modulus")
	d.Needs("shotcrete_modulus", "shotcrete_thickness")
	d.Needs("shotcrete_poisson_ratio", "shotcrete_thickness")
}

// Ring is a thick-walled cylinder in plane strain, loaded on its outer face.
type Ring struct {
	Stiffness float64 // pressure over the wall's displacement; 0 if there is no ring
	Bearing   float64 // pressure over the hoop stress at the inner face
}

// Ring returns the shotcrete's response in a tunnel of radius R, by Lamé:
//
//	p = E/(1 + ν) · (R² − Ri²)/((1 − 2ν)·R² + Ri²) · u/R,  p = σθ/2 · (1 − Ri²/R²)
func (s *Shotcrete) Ring(tunnelRadius float64) (Ring, error) {
	share := s.ShotcreteThickness.Or(0) / tunnelRadius
	if share >= 1 {
		return Ring{}, solvers.Invalid("shotcrete_thickness is not less than tunnel_radius, so the ring fills the tunnel; lower shotcrete_thickness")
	}
	filled, nu := share*(2-share), s.ShotcretePoissonRatio // 1 − Ri²/R²
	return Ring{s.ShotcreteModulus.Value / (1 + nu) * filled / (2 - 2*nu - filled) / tunnelRadius, filled / 2}, nil
}
