// Package release builds all that is handed to users: the page, the command for each platform, and their checksums.
package release

import (
	"context"
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/goegcc/go-egcc/internal/page"
	"github.com/goegcc/go-egcc/internal/system/toolchain"
)

const (
	pageName      = "egcc.html"
	checksumsName = "SHA256SUMS"
)

// Platforms are those that a release has a command for.
var Platforms = []toolchain.Platform{
	{System: "linux", Processor: "amd64"},
	{System: "linux", Processor: "arm64"},
	{System: "darwin", Processor: "amd64"},
	{System: "darwin", Processor: "arm64"},
	{System: "windows", Processor: "amd64"},
}

// file is one file of a release.
type file struct {
	name    string
	content []byte
	mode    os.FileMode
}

// Build writes a release of a git clone into a folder, and logs each file as it starts on it.
// It writes nothing until everything is compiled.
func Build(ctx context.Context, source toolchain.Source, platforms []toolchain.Platform, folder string, log io.Writer) error {
	commit, err := source.CheckedOut(ctx)
	if err != nil {
		return fmt.Errorf("a release is built from a git clone: %w", err)
	}
	source.Commit = commit
	fmt.Fprintln(log, "commit", commit)

	fmt.Fprintln(log, pageName)
	markup, err := page.Build(ctx, source)
	if err != nil {
		return err
	}
	files := []file{{name: pageName, content: markup, mode: 0o666}}
	for _, platform := range platforms {
		name := commandName(platform)
		fmt.Fprintln(log, name)
		program, err := source.Compile(ctx, "cmd/egcc", platform)
		if err != nil {
			return err
		}
		files = append(files, file{name: name, content: program, mode: 0o777})
	}
	return write(folder, append(files, checksums(files)))
}

func commandName(platform toolchain.Platform) string {
	name := fmt.Sprintf("egcc-%s-%s", platform.System, platform.Processor)
	if platform.System == "windows" {
		name += ".exe"
	}
	return name
}

// checksums lists the files as sha256sum does.
func checksums(files []file) file {
	list := file{name: checksumsName, mode: 0o666}
	for _, listed := range files {
		list.content = fmt.Appendf(list.content, "%x  %s\n", sha256.Sum256(listed.content), listed.name)
	}
	return list
}

func write(folder string, files []file) error {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	for _, written := range files {
		if err := os.WriteFile(filepath.Join(folder, written.name), written.content, written.mode); err != nil {
			return err
		}
	}
	return nil
}
