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

//go:embed cpsat.cjs
var script []byte

// CPSATPackage is the npm package that holds the WebAssembly build of CP-SAT.
const CPSATPackage = "or-tools-wasm"

const (
	// cpsatSelectors gives a Boolean to a value that is closed or in a range, which helps the relaxation. Other sets are domains.
	cpsatSelectors = 2
	// optimisingTime is about the processor time that Node takes to optimise CP-SAT's code. A shorter run never wins it back.
	optimisingTime = 10 * time.Second
)

var cpsatStatuses = map[string]egcc.Status{"FEASIBLE": egcc.Feasible, "OPTIMAL": egcc.Optimal, "INFEASIBLE": egcc.Infeasible}

// CPSAT solves the linear model.
func CPSAT(ctx context.Context, job Job) (Answer, error) {
	model, err := newLinearModel(job.Instance, formulation{mostSelectors: cpsatSelectors})
	if err != nil {
		return Answer{}, err
	}
	if model.impossible {
		return Answer{Status: egcc.Infeasible}, nil
	}
	input, err := json.Marshal(model)
	if err != nil {
		return Answer{}, err
	}
	call := scriptCall{arguments: []string{"solve", fmt.Sprint(job.Limit.Seconds())}, input: input, start: job.Start}
	if job.Limit <= optimisingTime {
		call.nodeFlags = []string{"--liftoff-only"}
	}
	reply, err := call.run(ctx)
	if err != nil {
		return Answer{}, err
	}
	return Answer{Status: cpsatStatuses[reply.Status], Cost: int(math.Round(reply.Cost)), Time: duration(reply.Seconds)}, nil
}

// CPSATVersion returns the version of the package that Node finds from the current folder or through NODE_PATH.
func CPSATVersion(ctx context.Context) (string, error) {
	reply, err := scriptCall{arguments: []string{"version"}, start: func() {}}.run(ctx)
	return reply.Version, err
}

// scriptCall is one run of the script.
type scriptCall struct {
	nodeFlags, arguments []string
	input                []byte
	// start is called at the first byte of output.
	start func()
}

type scriptReply struct {
	Version, Status string
	Cost, Seconds   float64
}

func (c scriptCall) run(ctx context.Context) (reply scriptReply, err error) {
	const name = "cpsat.cjs"
	folder, err := writeFolder(map[string][]byte{name: script})
	if err != nil {
		return reply, err
	}
	defer os.RemoveAll(folder)
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	output := &scriptOutput{start: c.start, stop: stop}
	command := subprocess.Command(ctx, "node", slices.Concat(c.nodeFlags, []string{filepath.Join(folder, name)}, c.arguments)...)
	command.Stdin = bytes.NewReader(c.input)
	command.Stdout = output
	if err := subprocess.Run(command); err != nil && !output.isComplete() {
		return reply, err
	}
	if err := json.Unmarshal(output.text, &reply); err != nil {
		return reply, fmt.Errorf("node printed %q: %w", tail(output.text), err)
	}
	return reply, nil
}

// scriptOutput ends the script once its reply is complete.
type scriptOutput struct {
	start, stop func()
	text        []byte
}

func (o *scriptOutput) isComplete() bool { return bytes.HasSuffix(o.text, []byte("}\n")) }

func (o *scriptOutput) Write(data []byte) (int, error) {
	if len(o.text) == 0 {
		o.start()
	}
	o.text = append(o.text, data...)
	if o.isComplete() {
		o.stop()
	}
	return len(data), nil
}
