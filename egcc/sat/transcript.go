package sat

import (
	"bytes"
	"errors"
	"fmt"
	"strconv"

	"github.com/goegcc/go-egcc/egcc"
)

// The exit codes of the SAT competitions.
const (
	exitSatisfiable   = 10
	exitUnsatisfiable = 20
)

// These bound a line of output, on which a whole model may stand.
const (
	longestComment  = 1 << 20
	bytesPerLiteral = 16
)

var errUnknownLine = errors.New(`expected a line that starts with "c", "s" or "v"`)

// transcript reads a solver's output as it is written, keeping one line at a time.
type transcript struct {
	variables int
	line      []byte
	lines     int
	status    egcc.Status
	model     []bool
	// stated says that a status line was read, and closed that the model's final 0 was.
	stated, closed bool
	err            error
}

// Write fails at the first line that is not in the format.
func (t *transcript) Write(data []byte) (int, error) {
	longest := longestComment + bytesPerLiteral*t.variables
	for piece := range bytes.Lines(data) {
		if t.err != nil {
			break
		}
		t.line = append(t.line, piece...)
		if len(t.line) > longest {
			t.err = fmt.Errorf("output line %d is longer than %d bytes", t.lines+1, longest)
		} else if piece[len(piece)-1] == '\n' {
			t.endLine()
		}
	}
	return len(data), t.err
}

func (t *transcript) endLine() {
	t.lines++
	line := bytes.TrimSpace(t.line)
	if err := t.read(line); err != nil {
		t.err = fmt.Errorf("output line %d (%.60q): %w", t.lines, line, err)
	}
	t.line = t.line[:0]
}

func (t *transcript) read(line []byte) error {
	if len(line) == 0 {
		return nil
	}
	kind := line[0]
	rest := line[1:]
	switch {
	case len(rest) > 0 && rest[0] != ' ' && rest[0] != '\t':
		return errUnknownLine
	case kind == 's' || string(line) == "c UNKNOWN": // CaDiCaL gives up in a comment.
		return t.readStatus(string(bytes.TrimSpace(rest)))
	case kind == 'c':
		return nil
	case kind == 'v':
		return t.readValues(rest)
	}
	return errUnknownLine
}

func (t *transcript) readStatus(word string) error {
	if t.stated {
		return errors.New("a second status")
	}
	t.stated = true
	switch word {
	case "SATISFIABLE":
		t.status = egcc.Feasible
	case "UNSATISFIABLE":
		t.status = egcc.Infeasible
	case "UNKNOWN", "INDETERMINATE":
	default:
		return errors.New("not a status")
	}
	return nil
}

func (t *transcript) readValues(values []byte) error {
	if t.model == nil {
		t.model = make([]bool, t.variables+1)
	}
	for field := range bytes.FieldsSeq(values) {
		member, err := strconv.Atoi(string(field))
		switch {
		case err != nil || member > t.variables || member < -t.variables:
			return fmt.Errorf("%.20q is not a literal of the formula", field)
		case t.closed:
			return errors.New("a literal after the end of the model")
		case member == 0:
			t.closed = true
		default:
			t.model[variableOf(literal(member))] = member > 0
		}
	}
	return nil
}

// finish checks that the output was complete and agrees with the exit code.
func (t *transcript) finish(exitCode int) error {
	if t.err == nil {
		t.endLine()
	}
	switch {
	case t.err != nil:
		return t.err
	case !t.stated:
		return errors.New(`it ended without an "s" line`)
	case exitCode == exitSatisfiable && t.status != egcc.Feasible, exitCode == exitUnsatisfiable && t.status != egcc.Infeasible:
		return fmt.Errorf(`the exit code %d contradicts its "s" line`, exitCode)
	case t.status == egcc.Feasible && t.model == nil:
		return errors.New("it printed no model: it may need a flag for that, such as gini's -model")
	case t.status == egcc.Feasible && !t.closed:
		return errors.New("the model is cut short")
	case t.status == egcc.Infeasible && t.model != nil:
		return errors.New("it printed a model for a formula that it calls unsatisfiable")
	}
	return nil
}
