package cli

import (
	"fmt"
	"io"
	"strings"
	"text/tabwriter"
	"unicode"

	"github.com/goegcc/go-egcc/egcc"
)

const (
	// A report is for a person, so its tables and their cells are cut to these.
	maxReportRows = 40
	maxCellLength = 70
)

// printable keeps users' text from acting on a terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			return ' '
		case unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r):
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

// report builds text whose tables line up.
type report struct {
	strings.Builder
}

func (r *report) line(format string, arguments ...any) {
	r.WriteString(printable(fmt.Sprintf(format, arguments...)) + "\n")
}

// table writes a header and at most limit rows, and says how many it left out.
func (r *report) table(header []string, rows, limit int, row func(index int) []string) {
	if rows == 0 {
		return
	}
	r.line("")
	columns := tabwriter.NewWriter(r, 0, 0, 2, ' ', 0)
	for index := -1; index < min(rows, limit); index++ {
		cells := header
		if index >= 0 {
			cells = row(index)
		}
		for i, cell := range cells {
			if cells[i] = printable(cell); len([]rune(cell)) > maxCellLength {
				cells[i] = string([]rune(cells[i])[:maxCellLength-1]) + "…"
			}
		}
		fmt.Fprintln(columns, strings.TrimRight(strings.Join(cells, "\t"), "\t"))
	}
	columns.Flush()
	if rows > limit {
		r.line("… and %d more; --json lists them all.", rows-limit)
	}
}

func (r *report) writeTo(w io.Writer) error {
	_, err := io.WriteString(w, r.String())
	return err
}

func (r *report) infeasible(instance egcc.Instance, conflict *egcc.Conflict) {
	r.line("Infeasible: there is no assignment.")
	r.line("%s", conflict.Reason)
	r.table([]string{"in conflict", "allowed"}, len(conflict.Values), maxReportRows, func(index int) []string {
		value := instance.Values[conflict.Values[index]]
		return []string{value.Name, value.Counts.String()}
	})
	r.table([]string{"rule in conflict", "kind", "allowed"}, len(conflict.Rules), maxReportRows, func(index int) []string {
		rule := instance.Rules[conflict.Rules[index]]
		return []string{rule.Name, rule.Kind.String(), rule.Counts.String()}
	})
	if !conflict.Minimal {
		r.line("A smaller conflict may exist.")
	}
}

const stoppedText = "Unknown: stopped before finding an assignment or proving that there is none."

func writeResultReport(w io.Writer, instance egcc.Instance, result answer) error {
	var r report
	switch {
	case result.Status == egcc.Unknown:
		r.line(stoppedText)
	case result.Status == egcc.Infeasible:
		r.infeasible(instance, result.Conflict)
	case result.Status == egcc.Optimal:
		r.line("Optimal: cost %d, proved least.", result.Cost)
	case result.hasBound:
		r.line("Feasible: cost %d, not proved least. No assignment costs less than %d.", result.Cost, result.Bound)
	case result.hasCost:
		r.line("Feasible: cost %d, not proved least.", result.Cost)
	default:
		r.line("Feasible.")
	}
	if !result.found() {
		return r.writeTo(w)
	}
	r.table([]string{"value", "count", "allowed"}, len(instance.Values), maxReportRows, func(index int) []string {
		return []string{instance.Values[index].Name, fmt.Sprint(result.Counts[index]), instance.Values[index].Counts.String()}
	})
	r.table([]string{"variable", "takes"}, len(instance.Variables), maxReportRows, func(index int) []string {
		var own []egcc.Placement
		var taken []string
		own, result.Assignment = placementsOf(index, result.Assignment)
		for _, placement := range own {
			name := instance.Values[placement.Value].Name
			if instance.Variables[index].Copies > 1 {
				name = fmt.Sprintf("%s ×%d", name, placement.Copies)
			}
			taken = append(taken, name)
		}
		return []string{instance.Variables[index].Name, strings.Join(taken, ", ")}
	})
	return r.writeTo(w)
}

func writeSupportReport(w io.Writer, instance egcc.Instance, support egcc.Support) error {
	var r report
	if support.Status == egcc.Infeasible {
		r.infeasible(instance, support.Conflict)
		return r.writeTo(w)
	}
	var narrowed []int
	for index, domain := range support.Domains {
		if len(domain) < len(instance.Variables[index].Domain) {
			narrowed = append(narrowed, index)
		}
	}
	if support.Status == egcc.Unknown {
		r.line("Unknown: stopped early. Nothing supported is missing below, but more may be unsupported.")
	} else {
		r.line("Feasible. Each count and value below occurs in some solution.")
	}
	r.table([]string{"value", "counts"}, len(instance.Values), maxReportRows, func(index int) []string {
		return []string{instance.Values[index].Name, support.Counts[index].String()}
	})
	r.table([]string{"variable", "keeps"}, len(narrowed), maxReportRows, func(index int) []string {
		var names []string
		for _, value := range support.Domains[narrowed[index]] {
			names = append(names, instance.Values[value].Name)
		}
		return []string{instance.Variables[narrowed[index]].Name, strings.Join(names, ", ")}
	})
	r.line("")
	r.line("%d of %d variables keep their whole domain.", len(instance.Variables)-len(narrowed), len(instance.Variables))
	return r.writeTo(w)
}
