// Package install installs egcc as a MiniZinc solver: a configuration that names
// this program, and a library that hands global constraints to it.
package install

import (
	"context"
	"embed"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"strings"

	"github.com/goegcc/go-egcc/internal/system/flags"
	"github.com/goegcc/go-egcc/internal/system/textfile"
)

//go:embed library/*.mzn
var library embed.FS

const (
	libraryFolder = "egcc-library"
	exitBadInput  = 2
)

// configuration is MiniZinc's .msc format.
type configuration struct {
	ID             string   `json:"id"`
	Name           string   `json:"name"`
	Description    string   `json:"description"`
	Version        string   `json:"version"`
	Library        string   `json:"mznlib"`
	Executable     []string `json:"executable"`
	Tags           []string `json:"tags"`
	Flags          []string `json:"stdFlags"`
	SupportsFzn    bool     `json:"supportsFzn"`
	NeedsSolns2Out bool     `json:"needsSolns2Out"`
}

// Command is "egcc minizinc".
func Command(_ context.Context, arguments []string, _ io.Reader, stdout, stderr io.Writer) (exitCode int) {
	set := flags.New("minizinc")
	folder := set.String("dir", "", "install into this `folder`, not the one where MiniZinc looks for this user's solvers")
	err := set.Parse(arguments)
	switch {
	case errors.Is(err, flag.ErrHelp):
		fmt.Fprintf(stdout, "Usage: egcc minizinc [flags]\n\n%s", set.Help())
		return 0
	case err != nil:
		err = fmt.Errorf("%w; see 'egcc help minizinc'", err)
	case len(set.Operands()) > 0:
		err = fmt.Errorf("minizinc installs the solver and takes no file; after that, run: minizinc --solver egcc %q", set.Operands()[0])
	default:
		err = run(*folder, stdout)
	}
	if err != nil {
		fmt.Fprintln(stderr, "egcc:", err)
		return exitBadInput
	}
	return 0
}

func run(folder string, stdout io.Writer) error {
	executable, err := os.Executable()
	if err != nil {
		return fmt.Errorf("cannot find this program: %w", err)
	}
	if strings.Contains(executable, string(filepath.Separator)+"go-build") {
		return errors.New("'go run' leaves no lasting program for MiniZinc to call: run 'go install ./cmd/egcc', then 'egcc minizinc'")
	}
	advice := "With that folder in MZN_SOLVER_PATH, run"
	if folder == "" {
		advice = "Now run"
		folder, err = userFolder()
		if err != nil {
			return fmt.Errorf("%w; name a folder with --dir", err)
		}
	}
	if err := install(folder, executable); err != nil {
		return fmt.Errorf("cannot install into %s: %w", folder, err)
	}
	_, err = fmt.Fprintf(stdout, "Installed egcc.msc in %s\n%s: minizinc --solver egcc model.mzn\n", folder, advice)
	return err
}

// userFolder is where MiniZinc looks for this user's solvers.
func userFolder() (string, error) {
	if runtime.GOOS == "windows" {
		data, err := os.UserConfigDir()
		return filepath.Join(data, "MiniZinc", "solvers"), err
	}
	home, err := os.UserHomeDir()
	return filepath.Join(home, ".minizinc", "solvers"), err
}

// install writes the configuration last, so that MiniZinc never finds one without its library.
func install(folder, executable string) error {
	if err := os.MkdirAll(filepath.Join(folder, libraryFolder), 0o755); err != nil {
		return err
	}
	files, err := fs.ReadDir(library, "library")
	if err != nil {
		return err
	}
	for _, file := range files {
		text, err := library.ReadFile("library/" + file.Name())
		if err != nil {
			return err
		}
		if err := textfile.Save(filepath.Join(folder, libraryFolder, file.Name()), text); err != nil {
			return err
		}
	}
	text, err := configure(executable)
	if err != nil {
		return err
	}
	return textfile.Save(filepath.Join(folder, "egcc.msc"), text)
}

func configure(executable string) ([]byte, error) {
	version := "0.0.0"
	if info, ok := debug.ReadBuildInfo(); ok && strings.HasPrefix(info.Main.Version, "v") {
		version = info.Main.Version[1:]
	}
	var text strings.Builder
	encoder := json.NewEncoder(&text)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(configuration{
		ID:             "go-egcc.egcc",
		Name:           "egcc",
		Description:    "Constraint solver with exact cardinality filtering",
		Version:        version,
		Library:        "./" + libraryFolder,
		Executable:     []string{executable, "fzn"},
		Tags:           []string{"cp", "lcg", "int", "restart"},
		Flags:          []string{"-a", "-n", "-i", "-f", "-s", "-r", "-t", "-p", "-v"},
		SupportsFzn:    true,
		NeedsSolns2Out: true,
	})
	return []byte(text.String()), err
}
