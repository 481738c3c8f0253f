package peer

import (
	"bytes"
	"context"
	"fmt"
	"math"
	"os"
	"regexp"
	"strconv"
	"time"

	"github.com/goegcc/go-egcc/egcc"
	"github.com/goegcc/go-egcc/internal/system/subprocess"
)

// HiGHSProgram is the command of native HiGHS.
const HiGHSProgram = "highs"

// Costs are whole, so a gap below 1 is a proof.
const highsOptions = "mip_rel_gap = 0\nmip_abs_gap = 0.999\ntime_limit = %f\n"

const (
	// highsRounding is the longest time that HiGHS reports as zero, as it prints hundredths of a second.
	highsRounding = 5 * time.Millisecond
	// costTolerance is how far below a whole number rounding errors may leave a cost.
	costTolerance = 1e-3
)

// HiGHS solves the linear model as a mixed-integer program, with a Boolean for each part of a count set.
func HiGHS(ctx context.Context, job Job) (Answer, error) {
	return runHiGHS(ctx, job, formulation{mostSelectors: math.MaxInt})
}

// HiGHSDirect solves the same program in its textbook form. Either may be several times faster than the other.
func HiGHSDirect(ctx context.Context, job Job) (Answer, error) {
	return runHiGHS(ctx, job, formulation{mostSelectors: math.MaxInt, isDirect: true})
}

func runHiGHS(ctx context.Context, job Job, way formulation) (Answer, error) {
	model, err := newLinearModel(job.Instance, way)
	switch {
	case err != nil:
		return Answer{}, err
	case model.impossible:
		return Answer{Status: egcc.Infeasible}, nil
	case len(model.Columns) == 0:
		return Answer{Status: egcc.Optimal}, nil
	}
	folder, err := writeFolder(map[string][]byte{
		"model.mps":   model.mps(way.isDirect),
		"options.txt": fmt.Appendf(nil, highsOptions, job.Limit.Seconds()),
	})
	if err != nil {
		return Answer{}, err
	}
	defer os.RemoveAll(folder)
	var log bytes.Buffer
	command := subprocess.Command(ctx, HiGHSProgram, "--options_file", "options.txt", "model.mps")
	command.Dir = folder
	command.Stdout = &log
	job.Start()
	started := time.Now()
	runErr := subprocess.Run(command)
	whole := time.Since(started)
	// HiGHS exits with 1 after a mere warning, such as its time limit, so the log decides.
	answer, err := readHiGHS(log.Bytes())
	if err != nil && runErr != nil {
		return Answer{}, runErr
	}
	if answer.Time == 0 {
		answer.Time = min(highsRounding, whole)
	}
	return answer, err
}

// A program without integers is reported in other words.
var (
	highsStatus  = regexp.MustCompile(`(?m)^(?:  Status|Model status +:) +(.*\S)`)
	highsCost    = regexp.MustCompile(`(?m)^(?:  Primal bound|Objective value +:) +(\S+)`)
	highsTime    = regexp.MustCompile(`(?m)^(?:  Timing|HiGHS run time +:) +(\S+)`)
	highsMixed   = []byte("Solving report")
	highsVersion = regexp.MustCompile(`HiGHS version (\S+)`)
)

func readHiGHS(log []byte) (Answer, error) {
	seconds, err := strconv.ParseFloat(lastMatch(highsTime, log), 64)
	if err != nil {
		return Answer{}, fmt.Errorf("%s printed no report: %q", HiGHSProgram, tail(log))
	}
	answer := Answer{Time: duration(seconds)}
	cost, err := strconv.ParseFloat(lastMatch(highsCost, log), 64)
	hasCost := err == nil && !math.IsInf(cost, 0)
	switch status := lastMatch(highsStatus, log); {
	case status == "Infeasible" || status == "Primal infeasible or unbounded":
		answer.Status = egcc.Infeasible
	case status == "Optimal" && hasCost:
		answer.Status = egcc.Optimal
	case status != "Time limit reached":
		return Answer{}, fmt.Errorf("%s ended with the status %q", HiGHSProgram, status)
	case hasCost && bytes.Contains(log, highsMixed):
		answer.Status = egcc.Feasible
	}
	if answer.Found() {
		// If the edges are fractional, whole ones cost no more.
		answer.Cost = int(math.Floor(cost + costTolerance))
	}
	return answer, nil
}

// HiGHSVersion returns the version of the program on the path.
func HiGHSVersion(ctx context.Context) (string, error) {
	var output bytes.Buffer
	command := subprocess.Command(ctx, HiGHSProgram, "--version")
	command.Stdout = &output
	err := subprocess.Run(command)
	return lastMatch(highsVersion, output.Bytes()), err
}

// lastMatch returns the group of a pattern's last match, or "" if there is none.
func lastMatch(pattern *regexp.Regexp, text []byte) string {
	matches := pattern.FindAllSubmatch(text, -1)
	if matches == nil {
		return ""
	}
	return string(matches[len(matches)-1][1])
}

// tail returns the end of a program's output, for an error.
func tail(output []byte) []byte {
	const kept = 200
	return output[max(0, len(output)-kept):]
}
