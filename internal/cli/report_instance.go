package cli

import (
	"fmt"
	"io"
	"strings"

	"github.com/goegcc/go-egcc/egcc"
)

func (r *report) infeasible(instance egcc.Instance, conflict *egcc.Conflict) {
	r.line(infeasibleText)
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

const (
	infeasibleText = "Infeasible: there is no assignment."
	stoppedText    = "Unknown: stopped before finding an assignment or proving that there is none."
)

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
	if result.found() {
		r.assignment(instance, result.Result)
	}
	return r.writeTo(w)
}

func (r *report) assignment(instance egcc.Instance, result egcc.Result) {
	r.table([]string{"value", "count", "allowed"}, len(instance.Values), maxReportRows, func(index int) []string {
		value := instance.Values[index]
		return []string{value.Name, fmt.Sprint(result.Counts[index]), value.Counts.String()}
	})
	cursor := placementCursor{rest: result.Assignment}
	r.table([]string{"variable", "takes"}, len(instance.Variables), maxReportRows, func(index int) []string {
		variable := instance.Variables[index]
		var taken []string
		for _, placement := range cursor.next(index) {
			name := instance.Values[placement.Value].Name
			if variable.Copies > 1 {
				name = fmt.Sprintf("%s ×%d", name, placement.Copies)
			}
			taken = append(taken, name)
		}
		return []string{variable.Name, strings.Join(taken, ", ")}
	})
}

func writeSupportReport(w io.Writer, instance egcc.Instance, support egcc.Support) error {
	var r report
	switch support.Status {
	case egcc.Infeasible:
		r.infeasible(instance, support.Conflict)
	case egcc.Unknown:
		r.line("Unknown: stopped early. Nothing supported is missing below, but more may be unsupported.")
		r.support(instance, support)
	default:
		r.line("Feasible. Each count and value below occurs in some solution.")
		r.support(instance, support)
	}
	return r.writeTo(w)
}

func (r *report) support(instance egcc.Instance, support egcc.Support) {
	r.table([]string{"value", "counts"}, len(instance.Values), maxReportRows, func(index int) []string {
		return []string{instance.Values[index].Name, support.Counts[index].String()}
	})
	var narrowed []int
	for index, domain := range support.Domains {
		if len(domain) < len(instance.Variables[index].Domain) {
			narrowed = append(narrowed, index)
		}
	}
	r.table([]string{"variable", "keeps"}, len(narrowed), maxReportRows, func(index int) []string {
		var names []string
		for _, value := range support.Domains[narrowed[index]] {
			names = append(names, instance.Values[value].Name)
		}
		return []string{instance.Variables[narrowed[index]].Name, strings.Join(names, ", ")}
	})
	r.line("")
	r.line("%d of %d variables keep their whole domain.", len(instance.Variables)-len(narrowed), len(instance.Variables))
}
