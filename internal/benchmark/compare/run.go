package compare

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"time"

	"github.com/goegcc/go-egcc/internal/benchmark/peer"
	"github.com/goegcc/go-egcc/internal/benchmark/results"
	"github.com/goegcc/go-egcc/internal/system/subprocess"
)

// preparation is the time that a worker gets to load and encode, on top of its limit.
const preparation = 20 * time.Second

// runAll runs the solvers on the sources, one at a time, until the context ends.
func runAll(ctx context.Context, o options, sources []source, solvers []solver, progress io.Writer) (records []results.Record, err error) {
	beaten := map[[2]string]bool{}
	for index, source := range sources {
		instance, err := source.load()
		if err != nil {
			return records, err
		}
		t := task{Source: source, Limit: o.limit, Megabytes: o.megabytes}
		t.Record = results.Record{Series: source.Series, Instance: source.name(), Values: len(instance.Values), HasCosts: peer.HasCosts(instance)}
		for _, variable := range instance.Variables {
			t.Record.Variables += variable.NumCopies()
		}
		if t.Record.HasCosts {
			t.Limit = o.costLimit
		}
		t.Record.Limit = t.Limit.Seconds()
		for _, s := range solvers {
			// Starting Node takes seconds, so a quick run does it for every third instance.
			if t.Record.HasCosts && !s.minimizes || o.quick && s.library != "" && index%3 != 0 {
				continue
			}
			t.Record.Solver, t.Record.Outcome = s.name, results.Skipped
			record, key := t.Record, [2]string{source.Series, s.name}
			if !beaten[key] {
				if record, err = runChild(ctx, t); err != nil || ctx.Err() != nil {
					return records, err
				}
				// Every result of auto is wanted, however the last one went.
				beaten[key] = !record.Solved() && !o.noSkip && s.name != "auto"
				fmt.Fprintf(progress, "[%d/%d] %-26s %-26s %-11s %9.4f s\n", index+1, len(sources), record.Instance, s.name, record.Outcome, record.Solve)
			}
			records = append(records, record)
		}
	}
	return records, nil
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
	command.Stdin, command.Stdout, command.Env = bytes.NewReader(input), &output, append(os.Environ(), "TMPDIR="+folder)
	if err = subprocess.Run(command); err == nil {
		err = json.Unmarshal(output.Bytes(), &record)
	}
	if err != nil && ctx.Err() != nil {
		record.Outcome = results.Timeout
	} else if err != nil {
		record.Outcome, record.Note = classify(err), err.Error()
	}
	return record, nil
}
