package compare

import (
	"context"
	"time"

	"github.com/goegcc/go-egcc/egcc"
	"github.com/goegcc/go-egcc/egcc/sat"
	"github.com/goegcc/go-egcc/internal/benchmark/peer"
	"github.com/goegcc/go-egcc/internal/system/subprocess"
)

// solveNatively verifies the engine's assignment outside its time.
func solveNatively(engine egcc.Engine) func(context.Context, peer.Job) (peer.Answer, error) {
	return func(ctx context.Context, job peer.Job) (peer.Answer, error) {
		solve := egcc.Check
		if peer.HasCosts(job.Instance) {
			solve = egcc.Minimize
		}
		job.Start()
		started := time.Now()
		result, err := solve(ctx, job.Instance, egcc.Options{Engine: engine, SkipConflict: true})
		answer := peer.Answer{Status: result.Status, Time: time.Since(started)}
		if err == nil && answer.Found() {
			answer.Cost, err = egcc.Verify(job.Instance, result.Assignment)
		}
		return answer, err
	}
}

func filterNatively(ctx context.Context, job peer.Job) (egcc.Support, error) {
	job.Start()
	return egcc.Filter(ctx, job.Instance, egcc.Options{SkipConflict: true})
}

// throughSAT runs a program, or gophersat if that is nil.
type throughSAT struct {
	encoding sat.Encoding
	program  sat.Solver
}

func (t throughSAT) solve(ctx context.Context, job peer.Job) (peer.Answer, error) {
	result, err := sat.Check(subprocess.OnStart(ctx, job.Start), job.Instance, t.options(job))
	return peer.Answer{Status: result.Status}, err
}

func (t throughSAT) filter(ctx context.Context, job peer.Job) (egcc.Support, error) {
	return sat.Filter(subprocess.OnStart(ctx, job.Start), job.Instance, t.options(job))
}

func (t throughSAT) options(job peer.Job) sat.Options {
	options := sat.Options{Encoding: t.encoding, Solver: t.program, SkipConflict: true}
	if t.program == nil {
		options.Solver = announced{solver: sat.Gophersat(), start: job.Start}
	}
	return options
}

// announced calls start before it solves.
type announced struct {
	solver sat.Solver
	start  func()
}

func (a announced) Solve(ctx context.Context, formula *sat.Formula) (egcc.Status, []bool, error) {
	a.start()
	return a.solver.Solve(ctx, formula)
}
