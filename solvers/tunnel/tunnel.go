// Package tunnel is the vocabulary that the tunnel solvers share, so that a
// quantity has one name, unit and meaning in all of them.
//
// A solver embeds the groups that it needs in its input and result structs, and
// calls the Declare function of each; a model's caller needs only their fields.
// Values are in SI units and radians. Compression and inward displacement are
// positive. Nothing here allocates once it is declared.
package tunnel

import (
	"math"

	"boltsweep/solvers"
)

type (
	quantity = solvers.Quantity
	output   = solvers.Output
)

var (
	positive     = solvers.Above(0)
	notNegative  = solvers.AtLeast(0)
	acuteAngle   = solvers.AtLeast(0).Below(math.Pi / 2)
	poissonRange = solvers.AtLeast(0).AtMost(0.5)
)

// Tunnel is a deep circular opening under a hydrostatic stress.
type Tunnel struct {
	TunnelRadius    float64
	InSituStress    float64
	SupportPressure float64
}

// DeclareTunnel declares tunnel_radius, in_situ_stress and support_pressure.
func DeclareTunnel(d *solvers.Declaration, t *Tunnel) {
	d.Required(&t.TunnelRadius, quantity{Name: "tunnel_radius", Unit: "m", Meaning: "Radius of the excavation, R"}, positive)
	DeclareInSituStress(d, &t.InSituStress)
	d.Default(&t.SupportPressure, quantity{Name: "support_pressure", Unit: "MPa", Meaning: "Constant pressure on the wall, beside that of any support the model describes"}, notNegative, 0)
}

// DeclareInSituStress declares in_situ_stress alone.
func DeclareInSituStress(d *solvers.Declaration, stress *float64) {
	d.Required(stress, quantity{Name: "in_situ_stress", Unit: "MPa", Label: "In-situ stress", Meaning: "Hydrostatic stress before excavation, p0"}, positive)
}

// CheckPressure returns an error if the support would push the wall outward.
func (t *Tunnel) CheckPressure() error {
	if t.SupportPressure > t.InSituStress {
		return solvers.Invalid("support_pressure is above in_situ_stress, so the wall would move outward; lower support_pressure")
	}
	return nil
}

// ElasticStrain says from which state the elastic strains of the plastic zone count.
type ElasticStrain int

// The conventions.
const (
	Incremental ElasticStrain = iota // from the in-situ state
	Total                            // from zero stress, as Meng et al. (2018) do
)

// DeclareElasticStrain declares elastic_strain.
func DeclareElasticStrain(d *solvers.Declaration, convention *ElasticStrain) {
	solvers.Choice(d, convention, quantity{
		Name: "elastic_strain", Words: []string{Incremental: "incremental", Total: "total"},
		Meaning: "Whether elastic strains in the plastic zone count from the in-situ stress or from zero; total reproduces Meng et al. (2018) and understates the displacement",
	})
}
