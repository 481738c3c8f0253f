package main

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"github.com/goegcc/go-egcc/egcc"
)

// dialect is how one solver's FlatZinc spells the two global constraints.
type dialect struct {
	cardinality, annotation string
	isGecode                bool
}

// model is written once and spelled for each solver, so that all search the same tree.
type model struct {
	name string
	// timed models have interval counts and an objective, and are compared by nodes a second.
	timed bool
	build func(w *writer)
}

type writer struct {
	dialect
	random                    *rand.Rand
	declarations, constraints strings.Builder
	variables                 int
	decisions                 []string
}

func list[T any](items []T) string {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = fmt.Sprint(item)
	}
	return strings.Join(texts, ",")
}

func (w *writer) variable(domain []int) string {
	name := "x" + strconv.Itoa(w.variables)
	w.variables++
	fmt.Fprintf(&w.declarations, "var {%s}: %s;\n", list(slices.Sorted(slices.Values(domain))), name)
	return name
}

func (w *writer) decision(domain []int) string {
	w.decisions = append(w.decisions, w.variable(domain))
	return w.decisions[len(w.decisions)-1]
}

// count restricts the number of variables on each of the values 1, 2, ...
func (w *writer) count(variables []string, sets ...string) {
	var values []int
	var counts []string
	for index, text := range sets {
		var members []int
		set := egcc.MustParseCountSet(text)
		for member, found := set.Next(0); found && member <= len(variables); member, found = set.Next(member + 1) {
			members = append(members, member)
		}
		values, counts = append(values, index+1), append(counts, w.variable(members))
	}
	fmt.Fprintf(&w.constraints, "constraint %s([%s],[%s],[%s])%s;\n", w.cardinality, list(variables), list(values), list(counts), w.annotation)
}

// The values of a roster.
const (
	off = iota + 1
	early
	late
	night
)

// rest forbids an early shift after a late one, anything but a night or a day off after a night, and a fourth night.
func (w *writer) rest(days []string) {
	table := [][4]int{{1, 1, 2, 3}, {1, 0, 2, 3}, {1, 0, 0, 4}, {1, 0, 0, 5}, {1, 0, 0, 0}}
	var dense, triples []int
	for state, row := range table {
		for value, next := range row {
			if dense = append(dense, next); next > 0 {
				triples = append(triples, state+1, value+1, next)
			}
		}
	}
	if w.isGecode {
		fmt.Fprintf(&w.constraints, "constraint gecode_regular([%s],5,4,[%s],1,1..5);\n", list(days), list(dense))
	} else {
		fmt.Fprintf(&w.constraints, "constraint egcc_regular([%s],[%s],1,1..5);\n", list(days), list(triples))
	}
}

// text returns the model. Its search takes the decisions in order, least value first.
func (m model) text(d dialect, seed uint64) string {
	w := &writer{dialect: d, random: rand.New(rand.NewPCG(seed, 1))}
	m.build(w)
	goal := "satisfy"
	if m.timed {
		weights := make([]int, len(w.decisions))
		for i := range weights {
			weights[i] = w.random.IntN(19) - 9
		}
		w.declarations.WriteString("var -1000000..1000000: total;\n")
		fmt.Fprintf(&w.constraints, "constraint int_lin_eq([%s,-1],[%s,total],0);\n", list(weights), list(w.decisions))
		goal = "minimize total"
	}
	return fmt.Sprintf("%s%ssolve :: int_search([%s],input_order,indomain_min,complete) %s;\n", &w.declarations, &w.constraints, list(w.decisions), goal)
}

// assignment gives each person three choices, and keeps a tenth as many random pairs apart.
func assignment(people, options int, sizes func(random *rand.Rand, mean int) string) func(*writer) {
	return func(w *writer) {
		for range people {
			domain := w.random.Perm(options)[:3]
			w.decision([]int{domain[0] + 1, domain[1] + 1, domain[2] + 1})
		}
		sets := make([]string, options)
		for option := range sets {
			sets[option] = sizes(w.random, people/options)
		}
		w.count(w.decisions, sets...)
		for range people / 10 {
			pair := w.random.Perm(people)
			fmt.Fprintf(&w.constraints, "constraint int_ne(%s,%s);\n", w.decisions[pair[0]], w.decisions[pair[1]])
		}
	}
}

// roster is filled day by day. Everybody refuses one shift on a fifth of the days.
func roster(staff, days int, heads [4]string, nights string) func(*writer) {
	return func(w *writer) {
		plans := make([][]string, staff)
		for range days {
			for person := range plans {
				domain := []int{off, early, late, night}
				if refused := w.random.IntN(15); refused < 3 {
					domain = slices.Delete(domain, refused+1, refused+2)
				}
				plans[person] = append(plans[person], w.decision(domain))
			}
			w.count(w.decisions[len(w.decisions)-staff:], heads[:]...)
		}
		for _, plan := range plans {
			w.rest(plan)
			w.count(plan, "0..", "0..", "0..", nights)
		}
	}
}

func models() []model {
	interval := func(_ *rand.Rand, mean int) string { return fmt.Sprintf("%d..%d", mean-1, mean+1) }
	closing := func(random *rand.Rand, mean int) string {
		low := mean + 1 + random.IntN(3)
		return fmt.Sprintf("0,%d..%d", low, low+1)
	}
	crews := func(random *rand.Rand, mean int) string { return fmt.Sprintf("0..%d/%d", 2*mean, 4+random.IntN(3)) }
	return []model{
		{"assignment 60×6, intervals", true, assignment(60, 6, interval)},
		{"assignment 300×20, intervals", true, assignment(300, 20, interval)},
		{"assignment 400×100, intervals", true, assignment(400, 100, interval)},
		{"roster 12×14, intervals", true, roster(12, 14, [4]string{"3..5", "3..4", "2..3", "2"}, "0..5")},
		{"roster 30×28, intervals", true, roster(30, 28, [4]string{"8..12", "8..10", "6..8", "3..4"}, "0..8")},
		{"assignment 60×10, closing", false, assignment(60, 10, closing)},
		{"assignment 150×20, closing", false, assignment(150, 20, closing)},
		{"assignment 61×8, crews", false, assignment(61, 8, crews)},
		{"assignment 151×15, crews", false, assignment(151, 15, crews)},
		{"roster 20×7, holes", false, roster(20, 7, [4]string{"3..9", "4,8", "3,6,9", "0,4"}, "0,2..4")},
		{"roster 31×14, holes", false, roster(31, 14, [4]string{"5,10", "6,9,12", "4,8,12", "2,5,7"}, "0,2..8")},
	}
}
