package unbolted

import (
	"boltsweep/solvers"
	"boltsweep/solvers/tunnel"
)

// Profiles are the tables that every solver built on a Ground keeps.
type Profiles struct{ Radial, Curve *solvers.Profile }

// DeclareProfiles declares "radial" and "ground-curve".
func DeclareProfiles(d *solvers.Declaration) Profiles {
	return Profiles{
		tunnel.DeclareRadialProfile(d),
		tunnel.DeclareCurve(d, "ground-curve", "The ground reaction curve, from the in-situ stress down"),
	}
}

// Respond solves the tunnel under its support pressure, with warnings and profiles.
func (g *Ground) Respond(c *solvers.Case, t *tunnel.Tunnel, profiles Profiles) (tunnel.Response, error) {
	wall, err := g.Wall(t.TunnelRadius, t.SupportPressure)
	if err != nil {
		return tunnel.Response{}, err
	}
	if elastic := t.TunnelRadius * (g.p0 - wall.Pressure) / g.twoG; wall.Displacement < elastic*(1-1e-9) {
		c.Warn("the wall has less displacement than in rock that stays elastic, which is not physical; look at elastic_strain and the residual strength")
	}
	if profiles.Radial.Kept() {
		g.AddCurve(profiles.Curve, t.TunnelRadius, wall)
		err = g.AddRadial(profiles.Radial, t.TunnelRadius, wall)
	}
	return t.Response(c, wall, g.critical), err
}

// Compare sets a supported tunnel's displacement beside that of this ground
// under the support pressure alone.
func (g *Ground) Compare(c *solvers.Case, t *tunnel.Tunnel, displacement float64) (tunnel.Comparison, error) {
	wall, err := g.Wall(t.TunnelRadius, t.SupportPressure)
	switch solvers.StatusOf(err) {
	case solvers.StatusOK:
		return tunnel.Compare(c, displacement, wall.Displacement), nil
	case solvers.StatusCollapsed:
		return tunnel.Comparison{}, nil
	}
	return tunnel.Comparison{}, err
}
