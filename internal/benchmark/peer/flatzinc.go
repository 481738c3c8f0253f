package peer

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/goegcc/go-egcc/egcc"
)

// mostCopies bounds the model that has a variable for every copy.
const mostCopies = 200_000

// flatZinc is a model under construction. Variable i is named xi.
type flatZinc struct {
	variables, constraints strings.Builder
	size                   int
	goal                   string
	// impossible says that a domain is empty, which FlatZinc cannot state.
	impossible bool
}

func (f *flatZinc) String() string { return f.variables.String() + f.constraints.String() + f.goal }

// declare adds a variable whose domain is given by the ends of its runs.
func (f *flatZinc) declare(ends []int) int {
	if len(ends) == 2 {
		fmt.Fprintf(&f.variables, "var %d..%d: x%d;\n", ends[0], ends[1], f.size)
	} else {
		var members []int
		for run := range slices.Chunk(ends, 2) {
			for member := run[0]; member <= run[1]; member++ {
				members = append(members, member)
			}
		}
		fmt.Fprintf(&f.variables, "var {%s}: x%d;\n", list("", members), f.size)
	}
	f.impossible = f.impossible || len(ends) == 0
	f.size++
	return f.size - 1
}

func (f *flatZinc) require(r row) {
	post := func(relation string, weights []int, bound int) {
		fmt.Fprintf(&f.constraints, "constraint int_lin_%s([%s],[%s],%d);\n", relation, list("", weights), list("x", r.Columns), bound)
	}
	if r.Low == r.High {
		post("eq", r.Weights, r.Low)
		return
	}
	negated := make([]int, len(r.Weights))
	for index, weight := range r.Weights {
		negated[index] = -weight
	}
	post("le", r.Weights, r.High)
	post("le", negated, -r.Low)
}

func list(prefix string, numbers []int) string {
	texts := make([]string, len(numbers))
	for index, number := range numbers {
		texts[index] = prefix + strconv.Itoa(number)
	}
	return strings.Join(texts, ",")
}

// search halves the counts that fail most, upper half first, and then fixes the rest.
func search(counts, rest []int, restOrder string) string {
	return fmt.Sprintf("solve :: seq_search([int_search([%s],dom_w_deg,indomain_reverse_split,complete),int_search([%s],%s,complete)])",
		list("x", counts), list("x", rest), restOrder)
}

func cardinalityFlatZinc(instance egcc.Instance) (*flatZinc, error) {
	model, takers := &flatZinc{}, make([]int, len(instance.Values))
	var choices, values, counts []int
	for _, variable := range instance.Variables {
		take := runs(variable.Takes(), len(variable.Domain))
		switch {
		case len(take) == 0:
			return &flatZinc{impossible: true}, nil
		case take[0] != take[len(take)-1]:
			return nil, fmt.Errorf("%w: a take is not a single number", ErrUnsupported)
		case variable.NumCopies()*take[0] > mostCopies-len(choices):
			return nil, fmt.Errorf("%w: it needs more than %d variables", ErrUnsupported, mostCopies)
		case take[0] == 0:
			continue
		}
		domain := runs(egcc.Counts(variable.Domain...), largest)
		for index := range variable.NumCopies() * take[0] {
			// A copy's choices increase, which makes them distinct and breaks their symmetry.
			if choices = append(choices, model.declare(domain)); index%take[0] > 0 {
				fmt.Fprintf(&model.constraints, "constraint int_lt(x%d,x%d);\n", model.size-2, model.size-1)
			}
		}
		for _, value := range variable.Domain {
			takers[value] += variable.NumCopies()
		}
	}
	for index, value := range instance.Values {
		values, counts = append(values, index), append(counts, model.declare(runs(value.Counts, takers[index])))
	}
	if len(choices) > 0 {
		fmt.Fprintf(&model.constraints, "constraint gecode_global_cardinality_closed([%s],[%s],[%s]) :: domain;\n",
			list("x", choices), list("", values), list("x", counts))
	}
	total := sumOf(counts)
	total.Low, total.High = len(choices), len(choices)
	model.require(total)
	model.goal = search(counts, choices, "first_fail,indomain_min") + " satisfy;\n"
	return model, nil
}

func linearFlatZinc(linear *linearModel, hasCosts bool) *flatZinc {
	model := &flatZinc{impossible: linear.Impossible}
	var edges, counts []int
	var cost row
	for index, column := range linear.Columns {
		if model.declare(column.Domain); column.Flow {
			edges = append(edges, index)
		} else {
			counts = append(counts, index)
		}
		cost = cost.plus(column.Cost, index)
	}
	for _, row := range linear.Rows {
		model.require(row)
	}
	model.goal = search(counts, edges, "dom_w_deg,indomain_reverse_split")
	if !hasCosts {
		model.goal += " satisfy;\n"
		return model
	}
	total := model.declare([]int{-largest, largest})
	model.require(cost.plus(-1, total))
	fmt.Fprintf(&model.variables, "var int: cost :: output_var = x%d;\n", total)
	model.goal += fmt.Sprintf(" minimize x%d;\n", total)
	return model
}
