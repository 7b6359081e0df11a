package solvers

import (
	"context"
	"fmt"
	"slices"
)

// Case is a model's link to the run while it solves one case.
type Case struct {
	ctx      context.Context
	batch    *Batch
	warnings []string
	files    []File
}

// Context is cancelled when the run is interrupted. A slow model watches it.
func (c *Case) Context() context.Context { return c.ctx }

// Warn records that the case leaves one of the model's assumptions, and which.
func (c *Case) Warn(message string) {
	if !slices.Contains(c.warnings, message) {
		c.warnings = append(c.warnings, message)
	}
}

// Threads returns how many cores the case may use just now; it grows as other
// workers fall idle. A result must not depend on it.
func (c *Case) Threads() int {
	if c.batch.Threads == nil {
		return 1
	}
	return max(1, c.batch.Threads())
}

// Progress reports the share of a slow case that is done, from 0 to 1.
func (c *Case) Progress(share float64) {
	if c.batch.Progress != nil {
		c.batch.Progress(share)
	}
}

// Attach hands over a file to be kept with the case's results.
func (c *Case) Attach(name string, data []byte) { c.files = append(c.files, File{name, data}) }

// File is a file that a case has made, named without a folder.
type File struct {
	Name string
	Data []byte
}

// Profile collects one declared table for the case being solved.
type Profile struct {
	spec   ProfileSpec
	kept   bool
	values []float64
}

// Kept reports whether the run keeps profiles; if not, a model skips the work.
func (p *Profile) Kept() bool { return p.kept }

// Add appends a row, one SI value per column; NaN leaves a cell empty.
func (p *Profile) Add(row ...float64) {
	if len(row) != len(p.spec.Columns) {
		panic(fmt.Sprintf("profile %s has %d columns, not %d", p.spec.Name, len(p.spec.Columns), len(row)))
	}
	if p.kept {
		p.values = append(p.values, row...)
	}
}

// Table is one profile of one case.
type Table struct {
	ProfileSpec
	Values []float64 // row after row, in SI
}

// Column returns the values of the named column, or nil.
func (t Table) Column(name string) []float64 {
	first := slices.IndexFunc(t.Columns, func(q Quantity) bool { return q.Name == name })
	var column []float64
	for i := first; first >= 0 && i < len(t.Values); i += len(t.Columns) {
		column = append(column, t.Values[i])
	}
	return column
}

// Details is what a case gives beside its outputs.
type Details struct {
	Profiles []Table // those that have rows
	Files    []File
}

// Profile returns the named profile, or an empty table.
func (d Details) Profile(name string) Table {
	for _, table := range d.Profiles {
		if table.Name == name {
			return table
		}
	}
	return Table{}
}
