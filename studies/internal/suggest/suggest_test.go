package suggest

import "testing"

func TestSlipsAreToldFromOtherNames(t *testing.T) {
	names := []string{"bolt_length", "block_length", "cohesion", "gsi", "tunnel_radius"}
	for _, c := range []struct{ typed, nearest, misspelt string }{
		{"blot_length", "bolt_length", "bolt_length"},
		{"Bolt Length", "bolt_length", "bolt_length"},
		{"length_bolt", "bolt_length", "bolt_length"},
		{"radius", "tunnel_radius", ""},
		{"Tunnel diameter", "tunnel_radius", ""},
		{"UCS", "", ""},
		{"psi", "gsi", ""},
		{"chainage", "", ""},
	} {
		if nearest, misspelt := Nearest(c.typed, names), Misspelt(c.typed, names); nearest != c.nearest || misspelt != c.misspelt {
			t.Errorf("%s: nearest %q and misspelt %q, want %q and %q", c.typed, nearest, misspelt, c.nearest, c.misspelt)
		}
	}
}
