package compare

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"time"

	"github.com/goegcc/go-egcc/egcc"
	"github.com/goegcc/go-egcc/internal/benchmark/peer"
	"github.com/goegcc/go-egcc/internal/benchmark/results"
	"github.com/goegcc/go-egcc/internal/system/subprocess"
)

const (
	// preparation is the time that a worker gets to load and encode, on top of its limit.
	preparation = 20 * time.Second
	// quickSample is how seldom a quick run starts a solver that takes seconds to start.
	quickSample = 3
)

// race runs solvers one at a time, and collects their records.
type race struct {
	options
	solvers  []solver
	progress io.Writer
	// beaten marks the solvers that have left an instance of a series unsolved.
	beaten  map[entry]bool
	records []results.Record
}

// entry is a solver in a series.
type entry struct {
	series, solver string
	filters        bool
}

// runAll goes through the sources until the context ends.
func (r *race) runAll(ctx context.Context, sources []source) error {
	for index, source := range sources {
		instance, err := source.load()
		if err != nil {
			return err
		}
		t := r.newTask(source, instance)
		for _, s := range r.solvers {
			sampledOut := r.quick && s.startsSlowly && index%quickSample != 0
			if sampledOut || !s.takes(t.Record) {
				continue
			}
			t.Record.Solver = s.name
			record, err := r.runUnlessBeaten(ctx, t)
			if err != nil || ctx.Err() != nil {
				return err
			}
			r.records = append(r.records, record)
			r.show(record, index+1, len(sources))
		}
	}
	return nil
}

func (r *race) newTask(source source, instance egcc.Instance) task {
	record := results.Record{
		Series:   source.Series,
		Instance: source.name(),
		Values:   len(instance.Values),
		Rules:    len(instance.Rules),
		Filters:  source.Filters,
		HasCosts: !source.Filters && peer.HasCosts(instance),
	}
	for _, variable := range instance.Variables {
		record.Variables += variable.NumCopies()
	}
	limit := r.limit
	if record.HasCosts {
		limit = r.costLimit
	}
	record.Limit = limit.Seconds()
	return task{Source: source, Record: record, Limit: limit, Megabytes: r.megabytes}
}

func (r *race) runUnlessBeaten(ctx context.Context, t task) (results.Record, error) {
	key := entry{series: t.Record.Series, solver: t.Record.Solver, filters: t.Record.Filters}
	if r.beaten[key] {
		t.Record.Outcome = results.Skipped
		return t.Record, nil
	}
	record, err := runChild(ctx, t)
	// Every result of auto is wanted, however the last one went.
	r.beaten[key] = !record.Solved() && !r.noSkip && key.solver != egcc.Auto.String()
	return record, err
}

func (r *race) show(record results.Record, number, total int) {
	if record.Outcome == results.Skipped {
		return
	}
	name := record.Instance
	if record.Filters {
		name = "filter " + name
	}
	fmt.Fprintf(r.progress, "[%d/%d] %-30s %-26s %-11s %9.4f s\n", number, total, name, record.Solver, record.Outcome, record.Solve)
}

// runChild runs a task in a copy of this program. A child that dies gives an outcome, not an error.
func runChild(ctx context.Context, t task) (results.Record, error) {
	record := t.Record
	self, err := os.Executable()
	if err != nil {
		return record, err
	}
	input, err := json.Marshal(t)
	if err != nil {
		return record, err
	}
	// A killed child cannot remove its own files.
	folder, err := os.MkdirTemp("", "egcc-bench-")
	if err != nil {
		return record, err
	}
	defer os.RemoveAll(folder)
	ctx, cancel := context.WithTimeout(ctx, t.Limit+preparation)
	defer cancel()
	var output bytes.Buffer
	command := subprocess.Command(ctx, self, workerArgument)
	command.Stdin = bytes.NewReader(input)
	command.Stdout = &output
	command.Env = append(os.Environ(), "TMPDIR="+folder)
	err = subprocess.Run(command)
	if err == nil {
		err = json.Unmarshal(output.Bytes(), &record)
	}
	switch {
	case err != nil && ctx.Err() != nil:
		record.Outcome = results.Timeout
	case err != nil:
		record.Outcome = classify(err)
		record.Note = err.Error()
	}
	return record, nil
}
