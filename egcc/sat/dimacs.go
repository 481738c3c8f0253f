package sat

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"strconv"
)

// writeBufferSize keeps the system calls few for a formula of many megabytes.
const writeBufferSize = 1 << 16

const dimacsLegend = `c An extended global cardinality constraint. Indexes count from 0.
c Interchangeable variables form a group. The variable map has these lines:
c   value VALUE NAME
c   member GROUP VARIABLE COPIES NAME
c   edge GROUP VALUE BASE LITERAL...
c BASE plus the number of true literals is how many copies in the group take the value.
`

// WriteDIMACS writes the formula in the DIMACS CNF format. Comments at the top
// map its variables to those of the instance.
func (f *Formula) WriteDIMACS(w io.Writer) error {
	out := bufio.NewWriterSize(w, writeBufferSize)
	f.layout.writeMap(out)
	return f.writeClauses(context.Background(), out)
}

// writeMap leaves errors to the writer, which reports them again when flushed.
func (l layout) writeMap(out *bufio.Writer) {
	fmt.Fprint(out, dimacsLegend)
	for index, value := range l.instance.Values {
		fmt.Fprintf(out, "c value %d %+q\n", index, value.Name)
	}
	for index, rule := range l.instance.Rules {
		fmt.Fprintf(out, "c rule %d %+q\n", index, rule.Name)
	}
	// Each row is a group.
	group := 0
	for _, module := range l.modules {
		if len(module.rows) == 0 {
			continue // The instance is infeasible at first sight, and nothing was encoded.
		}
		l.writeMembers(out, module, group)
		for _, row := range module.rows {
			for position, edge := range row {
				writeEdge(out, group, module.values[position], edge)
			}
			group++
		}
	}
}

func (l layout) writeMembers(out *bufio.Writer, module *module, firstGroup int) {
	const format = "c member %d %d %d %+q\n"
	for _, member := range module.members {
		name := l.instance.Variables[member.variable].Name
		if module.shape != rowPerCopy {
			fmt.Fprintf(out, format, firstGroup, member.variable, member.copies, name)
			continue
		}
		for slot := member.first; slot < member.first+member.copies; slot++ {
			fmt.Fprintf(out, format, firstGroup+slot, member.variable, 1, name)
		}
	}
}

func writeEdge(out *bufio.Writer, group, value int, edge unary) {
	line := fmt.Appendf(out.AvailableBuffer(), "c edge %d %d %d", group, value, edge.low)
	for _, bit := range edge.bits {
		line = append(line, ' ')
		line = strconv.AppendInt(line, int64(bit), 10)
	}
	_, _ = out.Write(append(line, '\n'))
}

func (f *Formula) writeClauses(ctx context.Context, out *bufio.Writer) error {
	fmt.Fprintf(out, "p cnf %d %d\n", f.variables, f.clauses)
	for index, member := range f.literals {
		if index%checkEvery == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		separator := byte(' ')
		if member == endOfClause {
			separator = '\n'
		}
		text := strconv.AppendInt(out.AvailableBuffer(), int64(member), 10)
		if _, err := out.Write(append(text, separator)); err != nil {
			return err
		}
	}
	return out.Flush()
}
