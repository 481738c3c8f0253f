package peer

import (
	"fmt"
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

// declare adds a variable, and returns its index.
func (f *flatZinc) declare(domain []run) int {
	index := f.size
	f.size++
	f.impossible = f.impossible || len(domain) == 0
	if len(domain) == 1 {
		fmt.Fprintf(&f.variables, "var %d..%d: x%d;\n", domain[0].Low, domain[0].High, index)
		return index
	}
	var members []int
	for _, run := range domain {
		for member := run.Low; member <= run.High; member++ {
			members = append(members, member)
		}
	}
	fmt.Fprintf(&f.variables, "var {%s}: x%d;\n", list("", members), index)
	return index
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
	if len(instance.Rules) > 0 {
		return nil, fmt.Errorf("%w: it has rules", ErrUnsupported)
	}
	model := &flatZinc{}
	takers := make([]int, len(instance.Values))
	var choices []int
	for _, variable := range instance.Variables {
		take := runsOf(variable.Takes(), len(variable.Domain))
		switch {
		case len(take) == 0:
			return &flatZinc{impossible: true}, nil
		case take[0].Low != take[len(take)-1].High:
			return nil, fmt.Errorf("%w: a take is not a single number", ErrUnsupported)
		case variable.NumCopies()*take[0].Low > mostCopies-len(choices):
			return nil, fmt.Errorf("%w: it needs more than %d variables", ErrUnsupported, mostCopies)
		case take[0].Low == 0:
			continue
		}
		choices = append(choices, model.declareChoices(variable, take[0].Low)...)
		for _, value := range variable.Domain {
			takers[value] += variable.NumCopies()
		}
	}
	var values, counts []int
	for index, value := range instance.Values {
		values = append(values, index)
		counts = append(counts, model.declare(runsOf(value.Counts, takers[index])))
	}
	if len(choices) > 0 {
		fmt.Fprintf(&model.constraints, "constraint gecode_global_cardinality_closed([%s],[%s],[%s]) :: domain;\n",
			list("x", choices), list("", values), list("x", counts))
	}
	model.require(sumOf(counts...).within(len(choices), len(choices)))
	model.goal = search(counts, choices, "first_fail,indomain_min") + " satisfy;\n"
	return model, nil
}

// declareChoices adds take variables for each copy. They increase, which makes them distinct and breaks their symmetry.
func (f *flatZinc) declareChoices(variable egcc.Variable, take int) []int {
	domain := runsOf(egcc.Counts(variable.Domain...), largest)
	var choices []int
	for range variable.NumCopies() {
		for rank := range take {
			choice := f.declare(domain)
			choices = append(choices, choice)
			if rank > 0 {
				fmt.Fprintf(&f.constraints, "constraint int_lt(x%d,x%d);\n", choice-1, choice)
			}
		}
	}
	return choices
}

func linearFlatZinc(linear *linearModel, hasCosts bool) *flatZinc {
	model := &flatZinc{impossible: linear.impossible}
	var edges, counts []int
	var cost row
	for index, column := range linear.Columns {
		model.declare(column.Domain)
		if column.isEdge {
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
	total := model.declare([]run{{Low: -largest, High: largest}})
	model.require(cost.plus(-1, total).within(0, 0))
	fmt.Fprintf(&model.variables, "var int: cost :: output_var = x%d;\n", total)
	model.goal += fmt.Sprintf(" minimize x%d;\n", total)
	return model
}
