//go:build !linux

package compare

// limitMemory does nothing: only Linux limits the data that a process maps.
func limitMemory(int) error { return nil }
