//go:build !linux

package subprocess

import "os/exec"

func confine(*exec.Cmd) {}
