package peer

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"

	"github.com/goegcc/go-egcc/egcc"
	"github.com/goegcc/go-egcc/internal/system/subprocess"
)

// GecodeProgram is Gecode's FlatZinc interpreter.
const GecodeProgram = "fzn-gecode"

// GecodeCardinality gives each copy its own variables, under Gecode's global
// cardinality constraint at domain strength, and branches on the counts first.
func GecodeCardinality(ctx context.Context, job Job) (Answer, error) {
	model, err := cardinalityFlatZinc(job.Instance)
	if err != nil {
		return Answer{}, err
	}
	return runGecode(ctx, job, model)
}

// GecodeLinear solves the linear model, and branches on the counts first.
func GecodeLinear(ctx context.Context, job Job) (Answer, error) {
	model, err := newLinearModel(job.Instance, formulation{})
	if err != nil {
		return Answer{}, err
	}
	return runGecode(ctx, job, linearFlatZinc(model, HasCosts(job.Instance)))
}

func runGecode(ctx context.Context, job Job, model *flatZinc) (Answer, error) {
	const name = "model.fzn"
	if model.impossible {
		return Answer{Status: egcc.Infeasible}, nil
	}
	folder, err := writeFolder(map[string][]byte{name: []byte(model.String())})
	if err != nil {
		return Answer{}, err
	}
	defer os.RemoveAll(folder)
	// To Gecode, a limit of 0 means none.
	limit := strconv.FormatInt(job.Limit.Milliseconds()+1, 10)
	var output bytes.Buffer
	command := subprocess.Command(ctx, GecodeProgram, "-s", "-time", limit, filepath.Join(folder, name))
	command.Stdout = &output
	job.Start()
	if err := subprocess.Run(command); err != nil {
		return Answer{}, err
	}
	return readGecode(output.Bytes())
}

var (
	gecodeTime = regexp.MustCompile(`solveTime=([0-9.e+-]+)`)
	gecodeCost = regexp.MustCompile(`cost = (-?\d+);`)
)

func readGecode(output []byte) (Answer, error) {
	seconds, err := strconv.ParseFloat(lastMatch(gecodeTime, output), 64)
	if err != nil {
		return Answer{}, fmt.Errorf("%s printed no statistics: %q", GecodeProgram, tail(output))
	}
	answer := Answer{Status: gecodeStatus(output), Time: duration(seconds)}
	if cost := lastMatch(gecodeCost, output); cost != "" {
		answer.Cost, err = strconv.Atoi(cost)
	}
	return answer, err
}

func gecodeStatus(output []byte) egcc.Status {
	switch {
	case bytes.Contains(output, []byte("=UNSATISFIABLE=")):
		return egcc.Infeasible
	case bytes.Contains(output, []byte("==========")):
		return egcc.Optimal
	case bytes.Contains(output, []byte("----------")):
		return egcc.Feasible
	}
	return egcc.Unknown
}
