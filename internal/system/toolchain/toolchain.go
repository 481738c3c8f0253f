// Package toolchain finds this module's source, and compiles it with the go command.
package toolchain

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime/debug"
	"strings"
)

const module = "github.com/goegcc/go-egcc"

// Source is a copy of the module.
type Source struct {
	// Folder holds go.mod.
	Folder string
	// Commit, if set, is named in the version of every program built from the source.
	Commit string
}

// Platform is an operating system and a processor, as GOOS and GOARCH name them.
type Platform struct {
	System, Processor string
}

// FindSource returns the copy that this program was downloaded as, or else
// the one that the current folder lies in or depends on.
func FindSource(ctx context.Context) (Source, error) {
	arguments := []string{"list", "-m", "-json", module}
	// Only a downloaded module has a checksum.
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Sum != "" {
		arguments = []string{"mod", "download", "-json", module + "@" + info.Main.Version}
	}
	printed, err := output(exec.CommandContext(ctx, "go", arguments...))
	if err != nil {
		return Source{}, fmt.Errorf("cannot find the source of %s; run this in a clone of it, with Go installed: %w", module, err)
	}
	var found struct{ Dir string }
	if err := json.Unmarshal([]byte(printed), &found); err != nil {
		return Source{}, fmt.Errorf("cannot read the answer of the go command: %w", err)
	}
	if found.Dir == "" {
		return Source{}, fmt.Errorf("the source of %s is not downloaded; run 'go mod download' first", module)
	}
	return Source{Folder: found.Dir}, nil
}

// Run runs a program in the source's folder, and returns what it prints.
func (s Source) Run(ctx context.Context, program string, arguments ...string) (string, error) {
	command := exec.CommandContext(ctx, program, arguments...)
	command.Dir = s.Folder
	return output(command)
}

// CheckedOut names the commit that is checked out, with a mark if the source differs from it.
func (s Source) CheckedOut(ctx context.Context) (string, error) {
	// A copy of the source may lie within somebody else's repository, whose commit would mislead.
	if _, err := os.Stat(filepath.Join(s.Folder, ".git")); err != nil {
		return "", fmt.Errorf("%s is not a clone", s.Folder)
	}
	commit, err := s.Run(ctx, "git", "rev-parse", "HEAD")
	if err != nil {
		return "", err
	}
	changes, err := s.Run(ctx, "git", "status", "--porcelain")
	if err != nil {
		return "", err
	}
	if changes != "" {
		commit += "+modified"
	}
	return commit, nil
}

// Compile builds a main package, given by its path in the module, and returns the program.
func (s Source) Compile(ctx context.Context, mainPackage string, platform Platform) ([]byte, error) {
	folder, err := os.MkdirTemp("", "egcc-build")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(folder)
	file := filepath.Join(folder, "program")
	linkerFlags := "-s -w"
	if s.Commit != "" {
		linkerFlags += fmt.Sprintf(" -X %s/internal/system/version.commit=%s", module, s.Commit)
	}
	command := exec.CommandContext(ctx, "go", "build", "-trimpath", "-ldflags", linkerFlags, "-o", file, "./"+mainPackage)
	command.Dir = s.Folder
	command.Env = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+platform.System, "GOARCH="+platform.Processor)
	if _, err := output(command); err != nil {
		return nil, err
	}
	return os.ReadFile(file)
}

// output runs a command. An error carries the command's own complaint.
func output(command *exec.Cmd) (string, error) {
	var complaint bytes.Buffer
	command.Stderr = &complaint
	printed, err := command.Output()
	if err != nil {
		name := strings.Join(command.Args[:2], " ")
		return "", fmt.Errorf("%s: %w\n%s", name, err, bytes.TrimSpace(complaint.Bytes()))
	}
	return strings.TrimSpace(string(printed)), nil
}
