package figure_test

import (
	"fmt"
	"testing"

	"boltsweep/sweep/analysis/figure"
)

func TestUnitsArePrintedAsInAJournal(t *testing.T) {
	for unit, want := range map[string]string{
		"": "5", "kN*m": "5 kN·m", "mm2": "5 mm²", "kN/m3": "5 kN/m³", "deg": "5°", "um": "5 µm",
		"1/h": "5 /h", "%": "5 %", "m^-1": "5 m⁻¹", "MPa*m^0.5": "5 MPa·m^0.5", "kN*m/m": "5 kN·m/m",
	} {
		if got := figure.WithUnit("5", unit); got != want {
			t.Errorf("WithUnit(5, %q) = %q, want %q", unit, got, want)
		}
	}
}

func ExampleAxis_Label() {
	fmt.Println(figure.Axis{Title: "Bending moment", Unit: "kN*m"}.Label())
	// Output: Bending moment (kN·m)
}
