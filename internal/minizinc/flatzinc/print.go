package flatzinc

import (
	"fmt"
	"strconv"
	"time"

	"github.com/goegcc/go-egcc/propagate"
	"github.com/goegcc/go-egcc/search"
)

const (
	solutionLine      = "----------\n"
	completeLine      = "==========\n"
	unsatisfiableLine = "=====UNSATISFIABLE=====\n"
	unknownLine       = "=====UNKNOWN=====\n"
)

func (s *session) write(text []byte) {
	if s.writeErr == nil {
		_, s.writeErr = s.stdout.Write(text)
	}
}

// printSolution makes one write, so that a reader never waits on half a solution.
func (s *session) printSolution(solution search.Solution) {
	text := s.buffer[:0]
	for _, printed := range s.model.outputs {
		text = append(append(text, printed.name...), " = "...)
		if printed.dimensions != nil {
			text = appendArrayOpening(text, printed.dimensions)
		}
		for i, item := range printed.items {
			if i > 0 {
				text = append(text, ", "...)
			}
			number := item.number
			if item.kind == variableKind {
				number = solution.Value(s.variables[number])
			}
			if printed.isBool {
				text = strconv.AppendBool(text, number == 1)
			} else {
				text = strconv.AppendInt(text, int64(number), 10)
			}
		}
		if printed.dimensions != nil {
			text = append(text, "])"...)
		}
		text = append(text, ";\n"...)
	}
	s.buffer = append(text, solutionLine...)
	s.write(s.buffer)
}

func appendArrayOpening(text []byte, dimensions []span) []byte {
	text = fmt.Appendf(text, "array%dd(", len(dimensions))
	for _, indexes := range dimensions {
		text = fmt.Appendf(text, "%d..%d, ", indexes.low, indexes.high)
	}
	return append(text, '[')
}

func (s *session) printVerdict(result search.Result) {
	if result.Complete && s.unbounded && s.horizon.reached {
		s.warn("nothing is proved: an unbounded variable came near ±%d, the limit of integers here", propagate.Limit)
		result.Complete = false
	}
	switch solved := result.Stats.Solutions > 0; {
	case solved && result.Complete:
		s.write([]byte(completeLine))
	case result.Complete:
		s.write([]byte(unsatisfiableLine))
	case !solved:
		s.write([]byte(unknownLine))
	}
}

func (s *session) printStatistics(result search.Result, searchBegan time.Time) {
	var text []byte
	add := func(name string, figure any) { text = fmt.Appendf(text, "%%%%%%mzn-stat: %s=%v\n", name, figure) }
	seconds := func(duration time.Duration) string { return strconv.FormatFloat(duration.Seconds(), 'f', 6, 64) }
	add("initTime", seconds(searchBegan.Sub(s.began)))
	add("solveTime", seconds(time.Since(searchBegan)))
	add("solutions", result.Stats.Solutions)
	if s.model.goal.method != "satisfy" && result.Stats.Solutions > 0 {
		add("objective", result.Solution.Value(s.variable(s.model.goal.objective)))
	}
	add("variables", len(s.store.Vars()))
	add("propagations", s.store.Propagations())
	add("nodes", result.Stats.Nodes)
	add("failures", result.Stats.Failures)
	add("restarts", result.Stats.Restarts)
	add("peakDepth", result.Stats.MaxDepth)
	s.write(append(text, "%%%mzn-stat-end\n"...))
}
