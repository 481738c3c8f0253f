package sat

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"slices"

	"github.com/goegcc/go-egcc/egcc"
	"github.com/goegcc/go-egcc/internal/system/subprocess"
)

// Program returns a back end that runs a DIMACS solver, without a shell, with
// the path of a temporary CNF file after the given arguments:
//
//	sat.Program("cadical", "-q")
//	sat.Program("gini", "-satcomp", "-model", "-timeout", "1h")
//
// The program must answer in the format of the SAT competitions: an "s" line,
// the model in "v" lines, and the exit code 10, 20 or 0. Anything else is an
// error. It is killed when the context ends. Concurrent calls are safe.
func Program(name string, arguments ...string) Solver {
	return program{name: name, arguments: slices.Clone(arguments)}
}

type program struct {
	name      string
	arguments []string
}

func (p program) Solve(ctx context.Context, formula *Formula) (egcc.Status, []bool, error) {
	found, err := p.run(ctx, formula)
	switch {
	case err == nil:
		return found.status, found.model, nil
	case ctx.Err() != nil:
		return egcc.Unknown, nil, nil
	}
	return egcc.Unknown, nil, fmt.Errorf("SAT solver %q: %w", p.name, err)
}

func (p program) run(ctx context.Context, formula *Formula) (*transcript, error) {
	if _, err := exec.LookPath(p.name); err != nil {
		return nil, err
	}
	path, err := writeTemporary(ctx, formula)
	if err != nil {
		return nil, err
	}
	defer os.Remove(path)
	output := &transcript{variables: formula.variables}
	command := subprocess.Command(ctx, p.name, append(slices.Clip(p.arguments), path)...)
	command.Stdout = output
	runErr := subprocess.Run(command)
	if output.err != nil {
		return nil, output.err // It ended the run, so it explains any other failure.
	}
	code, err := exitCode(runErr)
	if err != nil {
		return nil, err
	}
	return output, output.finish(code)
}

// writeTemporary writes a CNF file, which the caller removes unless there is an error.
func writeTemporary(ctx context.Context, formula *Formula) (path string, err error) {
	file, err := os.CreateTemp("", "egcc-*.cnf")
	if err != nil {
		return "", err
	}
	writeErr := formula.writeClauses(ctx, bufio.NewWriterSize(file, writeBufferSize))
	if err := errors.Join(writeErr, file.Close()); err != nil {
		_ = os.Remove(file.Name()) // The first error says more.
		return "", err
	}
	return file.Name(), nil
}

// exitCode tells a solver's verdict from its failure, both of which come as errors.
func exitCode(runErr error) (int, error) {
	exit, exited := errors.AsType[*exec.ExitError](runErr)
	if exited && (exit.ExitCode() == exitSatisfiable || exit.ExitCode() == exitUnsatisfiable) {
		return exit.ExitCode(), nil
	}
	return 0, runErr
}
