package sat

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"strconv"
)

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
	out := bufio.NewWriterSize(w, 1<<16)
	f.layout.writeMap(out)
	return f.writeClauses(context.Background(), out)
}

// writeMap leaves errors to the writer, which reports them again when flushed.
func (l layout) writeMap(out *bufio.Writer) {
	fmt.Fprint(out, dimacsLegend)
	for index, value := range l.instance.Values {
		fmt.Fprintf(out, "c value %d %+q\n", index, value.Name)
	}
	group := 0
	for _, module := range l.modules {
		if len(module.rows) == 0 {
			continue // The instance is infeasible at first sight, and nothing was encoded.
		}
		for _, member := range module.members {
			name := l.instance.Variables[member.variable].Name
			if module.shape != scattered {
				fmt.Fprintf(out, "c member %d %d %d %+q\n", group, member.variable, member.copies, name)
				continue
			}
			for slot := member.first; slot < member.first+member.copies; slot++ {
				fmt.Fprintf(out, "c member %d %d 1 %+q\n", group+slot, member.variable, name)
			}
		}
		for _, row := range module.rows {
			for position, edge := range row {
				line := fmt.Appendf(out.AvailableBuffer(), "c edge %d %d %d", group, module.values[position], edge.low)
				for _, bit := range edge.bits {
					line = strconv.AppendInt(append(line, ' '), int64(bit), 10)
				}
				_, _ = out.Write(append(line, '\n'))
			}
			group++
		}
	}
}

func (f *Formula) writeClauses(ctx context.Context, out *bufio.Writer) error {
	fmt.Fprintf(out, "p cnf %d %d\n", f.variables, f.clauses)
	for index, member := range f.literals {
		if index%checkEvery == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		separator := byte(' ')
		if member == 0 {
			separator = '\n'
		}
		if _, err := out.Write(append(strconv.AppendInt(out.AvailableBuffer(), int64(member), 10), separator)); err != nil {
			return err
		}
	}
	return out.Flush()
}
