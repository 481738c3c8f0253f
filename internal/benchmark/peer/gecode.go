package peer

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"regexp"
	"strconv"
	"time"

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
	model, err := newLinearModel(job.Instance, 0)
	if err != nil {
		return Answer{}, err
	}
	return runGecode(ctx, job, linearFlatZinc(model, HasCosts(job.Instance)))
}

func runGecode(ctx context.Context, job Job, model *flatZinc) (Answer, error) {
	if model.impossible {
		return Answer{Status: egcc.Infeasible}, nil
	}
	file, err := os.CreateTemp("", "egcc-*.fzn")
	if err != nil {
		return Answer{}, err
	}
	defer os.Remove(file.Name())
	_, err = file.WriteString(model.String())
	if err := errors.Join(err, file.Close()); err != nil {
		return Answer{}, err
	}
	var output bytes.Buffer
	command := subprocess.Command(ctx, GecodeProgram, "-s", "-time", strconv.Itoa(int(job.Limit.Milliseconds()+1)), file.Name())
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

func readGecode(output []byte) (answer Answer, err error) {
	for _, marker := range []struct {
		text   string
		status egcc.Status
	}{{"----------", egcc.Feasible}, {"==========", egcc.Optimal}, {"=UNSATISFIABLE=", egcc.Infeasible}} {
		if bytes.Contains(output, []byte(marker.text)) {
			answer.Status = marker.status
		}
	}
	if costs := gecodeCost.FindAllSubmatch(output, -1); costs != nil {
		if answer.Cost, err = strconv.Atoi(string(costs[len(costs)-1][1])); err != nil {
			return Answer{}, err
		}
	}
	match := gecodeTime.FindSubmatch(output)
	if match == nil {
		return Answer{}, fmt.Errorf("%s printed no statistics: %.80q", GecodeProgram, output)
	}
	seconds, err := strconv.ParseFloat(string(match[1]), 64)
	answer.Time = time.Duration(seconds * float64(time.Second))
	return answer, err
}
