package compare

import "syscall"

// limitMemory limits this process and each that it starts. It limits data
// rather than address space, of which Go and WebAssembly reserve far more than they use.
func limitMemory(megabytes int) error {
	bytes := uint64(megabytes) << 20
	return syscall.Setrlimit(syscall.RLIMIT_DATA, &syscall.Rlimit{Cur: bytes, Max: bytes})
}
