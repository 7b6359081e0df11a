package sweep

import (
	"fmt"
	"runtime/debug"
)

const (
	programName = "boltsweep"
	release     = "1.0.0"
)

// Version returns the program's release, and its commit if the build knows it.
func Version() string {
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, setting := range info.Settings {
			if setting.Key == "vcs.revision" {
				return fmt.Sprintf("%s+%.12s", release, setting.Value)
			}
		}
	}
	return release
}
