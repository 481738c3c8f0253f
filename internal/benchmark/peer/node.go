package peer

import (
	"bytes"
	"context"
	_ "embed"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/goegcc/go-egcc/egcc"
	"github.com/goegcc/go-egcc/internal/system/subprocess"
)

//go:embed solve.cjs
var script []byte

// The npm packages that hold the solvers.
const (
	HiGHSPackage = "highs"
	CPSATPackage = "or-tools-wasm"
)

// HiGHS solves a mixed-integer program whose edges are continuous.
func HiGHS(ctx context.Context, job Job) (Answer, error) {
	return solveInNode(ctx, job, HiGHSPackage, math.MaxInt)
}

// CPSAT solves the linear model. A value that is closed or in a range gets a
// Boolean, which helps the relaxation, and other sets are domains.
func CPSAT(ctx context.Context, job Job) (Answer, error) {
	// Optimising its code takes Node about ten seconds of processor, which a short run never wins back.
	if job.Limit <= 10*time.Second {
		return solveInNode(ctx, job, CPSATPackage, 2, "--liftoff-only")
	}
	return solveInNode(ctx, job, CPSATPackage, 2)
}

// PackageVersion returns the version of an npm package that Node finds from
// the current folder or through NODE_PATH.
func PackageVersion(ctx context.Context, name string) (string, error) {
	reply, err := runScript(ctx, nil, nil, func() {}, "version", name)
	return reply.Version, err
}

func solveInNode(ctx context.Context, job Job, name string, mostSelectors int, nodeFlags ...string) (Answer, error) {
	model, err := newLinearModel(job.Instance, mostSelectors)
	if err != nil {
		return Answer{}, err
	}
	if model.Impossible {
		return Answer{Status: egcc.Infeasible}, nil
	}
	input, err := json.Marshal(model)
	if err != nil {
		return Answer{}, err
	}
	reply, err := runScript(ctx, nodeFlags, input, job.Start, "solve", name, fmt.Sprint(job.Limit.Seconds()))
	if err != nil {
		return Answer{}, err
	}
	status := map[string]egcc.Status{"feasible": egcc.Feasible, "optimal": egcc.Optimal, "infeasible": egcc.Infeasible}[reply.Status]
	return Answer{Status: status, Cost: int(math.Round(reply.Cost)), Time: time.Duration(reply.Seconds * float64(time.Second))}, nil
}

type scriptReply struct {
	Version, Status string
	Cost, Seconds   float64
}

// runScript returns the script's reply, and calls start at its first byte of output.
func runScript(ctx context.Context, nodeFlags []string, input []byte, start func(), arguments ...string) (reply scriptReply, err error) {
	folder, err := os.MkdirTemp("", "egcc-node-")
	if err != nil {
		return reply, err
	}
	defer os.RemoveAll(folder)
	path := filepath.Join(folder, "solve.cjs")
	if err := os.WriteFile(path, script, 0o600); err != nil {
		return reply, err
	}
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	output := &scriptOutput{start: start, stop: stop}
	command := subprocess.Command(ctx, "node", slices.Concat(nodeFlags, []string{path}, arguments)...)
	command.Stdin, command.Stdout = bytes.NewReader(input), output
	if err := subprocess.Run(command); err != nil && !output.isComplete() {
		return reply, err
	}
	if err := json.Unmarshal(output.text, &reply); err != nil {
		return reply, fmt.Errorf("node printed %.80q: %w", output.text, err)
	}
	return reply, nil
}

type scriptOutput struct {
	start, stop func()
	text        []byte
}

func (o *scriptOutput) isComplete() bool { return bytes.HasSuffix(o.text, []byte("}\n")) }

func (o *scriptOutput) Write(data []byte) (int, error) {
	if len(o.text) == 0 {
		o.start()
	}
	if o.text = append(o.text, data...); o.isComplete() {
		o.stop()
	}
	return len(data), nil
}
