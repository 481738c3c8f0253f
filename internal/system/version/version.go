// Package version names the source that the running program was built from.
package version

import (
	"fmt"
	"runtime/debug"
)

// commit is set by the linker in a release. Go's own record is no substitute:
// it is missing from a build in a linked work tree.
var commit string

// String returns the module's version, followed in a release by its commit.
func String() string {
	module := "(unknown)"
	if info, ok := debug.ReadBuildInfo(); ok {
		module = info.Main.Version
	}
	if commit == "" {
		return module
	}
	return fmt.Sprintf("%s commit %s", module, commit)
}
