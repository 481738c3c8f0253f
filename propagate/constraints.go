package propagate

import (
	"slices"

	"github.com/goegcc/go-egcc/egcc"
	"github.com/goegcc/go-egcc/internal/cp/constraint"
	"github.com/goegcc/go-egcc/internal/cp/journal"
	"github.com/goegcc/go-egcc/internal/cp/kernel"
)

// Relation compares a left side with a right side.
type Relation int

// String returns "=", "!=", "<=" or ">=".
func (r Relation) String() string { return kernel.Relation(r).String() }

// The relations. For a strict one, move the constant by 1.
const (
	Equal        = Relation(kernel.Equal)
	NotEqual     = Relation(kernel.NotEqual)
	LessEqual    = Relation(kernel.LessEqual)
	GreaterEqual = Relation(kernel.GreaterEqual)
)

// Linear requires that the sum of coefficients[i] × variables[i] stand in the
// relation to constant. Nil coefficients are all 1.
//
// Inequalities and NotEqual are domain consistent, and so is x − y = constant.
// Any other equation narrows bounds, to bounds consistency if every coefficient
// is 1 or −1. It is an error if the magnitudes of the terms and the constant could
// add up to more than [Limit].
func (s *Store) Linear(coefficients []int, variables []*Var, relation Relation, constant int) {
	coefficients, variables = keep(s, coefficients), keep(s, variables)
	journal.Post(s.inner(), "Linear", func(c *journal.Copy) {
		constraint.Linear(c.Store, coefficients, c.Vars(innerVars(variables)), kernel.Relation(relation), constant)
	})
}

// Sum requires that total be the sum of coefficients[i] × variables[i]. Nil
// coefficients are all 1. It filters as an equation of [Store.Linear] does, and total
// may start as wide as ±[Limit].
func (s *Store) Sum(coefficients []int, variables []*Var, total *Var) {
	coefficients, variables = keep(s, coefficients), keep(s, variables)
	journal.Post(s.inner(), "Sum", func(c *journal.Copy) {
		constraint.Sum(c.Store, coefficients, c.Vars(innerVars(variables)), c.Var(total.inner()))
	})
}

// Compare requires that x stand in the relation to y + offset. For x < y, use LessEqual and −1. It is domain consistent.
func (s *Store) Compare(x *Var, relation Relation, y *Var, offset int) {
	journal.Post(s.inner(), "Compare", func(c *journal.Copy) {
		constraint.Compare(c.Store, c.Var(x.inner()), kernel.Relation(relation), c.Var(y.inner()), offset)
	})
}

// Reify requires that truth be 1 if the [Store.Linear] constraint with the other
// arguments holds, and 0 if it does not.
//
// Once truth is fixed it filters as Linear does. Until then it judges by the
// bounds of the sum, and for x = constant and x − y = constant by the domains.
func (s *Store) Reify(truth *Var, coefficients []int, variables []*Var, relation Relation, constant int) {
	coefficients, variables = keep(s, coefficients), keep(s, variables)
	journal.Post(s.inner(), "Reify", func(c *journal.Copy) {
		constraint.Reify(c.Store, c.Var(truth.inner()), coefficients, c.Vars(innerVars(variables)), kernel.Relation(relation), constant)
	})
}

// Imply requires the [Store.Linear] constraint with the other arguments if the
// condition holds, and nothing if it does not. It is one half of [Store.Reify].
func (s *Store) Imply(condition Literal, coefficients []int, variables []*Var, relation Relation, constant int) {
	coefficients, variables = keep(s, coefficients), keep(s, variables)
	journal.Post(s.inner(), "Imply", func(c *journal.Copy) {
		constraint.Imply(c.Store, c.Literal(condition.inner()), coefficients, c.Vars(innerVars(variables)), kernel.Relation(relation), constant)
	})
}

// AnyOf requires that at least one of the literals hold. It is domain consistent.
func (s *Store) AnyOf(literals ...Literal) {
	kept := slices.Clone(literals) // Even a store that keeps no journal, so that the arguments stay on the stack.
	journal.Post(s.inner(), "AnyOf", func(c *journal.Copy) { c.Store.AnyOf(c.Literals(innerLiterals(kept))...) })
}

// Clause requires that some variable in positive be 1 or some variable in
// negative be 0. It confines them all to 0..1, and is domain consistent.
func (s *Store) Clause(positive, negative []*Var) {
	positive, negative = keep(s, positive), keep(s, negative)
	journal.Post(s.inner(), "Clause", func(c *journal.Copy) {
		constraint.Clause(c.Store, c.Vars(innerVars(positive)), c.Vars(innerVars(negative)))
	})
}

// Product requires that result equal x × y. It narrows bounds.
func (s *Store) Product(x, y, result *Var) {
	journal.Post(s.inner(), "Product", func(c *journal.Copy) {
		constraint.Product(c.Store, c.Var(x.inner()), c.Var(y.inner()), c.Var(result.inner()))
	})
}

// Quotient requires that result equal x / y, rounded towards 0 as in Go, and so
// that y differ from 0. It narrows bounds.
func (s *Store) Quotient(x, y, result *Var) {
	journal.Post(s.inner(), "Quotient", func(c *journal.Copy) {
		constraint.Quotient(c.Store, c.Var(x.inner()), c.Var(y.inner()), c.Var(result.inner()))
	})
}

// Remainder requires that result equal x % y, which has the sign of x as in Go,
// and so that y differ from 0. It narrows bounds.
func (s *Store) Remainder(x, y, result *Var) {
	journal.Post(s.inner(), "Remainder", func(c *journal.Copy) {
		constraint.Remainder(c.Store, c.Var(x.inner()), c.Var(y.inner()), c.Var(result.inner()))
	})
}

// Absolute requires that result be the absolute value of x. It is bounds consistent.
func (s *Store) Absolute(x, result *Var) {
	journal.Post(s.inner(), "Absolute", func(c *journal.Copy) { constraint.Absolute(c.Store, c.Var(x.inner()), c.Var(result.inner())) })
}

// Maximum requires that result be the greatest of the variables, of which there
// must be at least one. It is bounds consistent.
func (s *Store) Maximum(variables []*Var, result *Var) {
	variables = keep(s, variables)
	journal.Post(s.inner(), "Maximum", func(c *journal.Copy) {
		constraint.Maximum(c.Store, c.Vars(innerVars(variables)), c.Var(result.inner()))
	})
}

// Minimum requires that result be the least of the variables, of which there
// must be at least one. It is bounds consistent.
func (s *Store) Minimum(variables []*Var, result *Var) {
	variables = keep(s, variables)
	journal.Post(s.inner(), "Minimum", func(c *journal.Copy) {
		constraint.Minimum(c.Store, c.Vars(innerVars(variables)), c.Var(result.inner()))
	})
}

// Element requires that result equal entries[index], counting from 0. It is domain consistent, with one
// exception, which also holds for x − y = constant: a large domain stops taking the holes of others
// once they have crept into it round a cycle of such constraints.
func (s *Store) Element(index *Var, entries []*Var, result *Var) {
	entries = keep(s, entries)
	journal.Post(s.inner(), "Element", func(c *journal.Copy) {
		constraint.Element(c.Store, c.Var(index.inner()), c.Vars(innerVars(entries)), c.Var(result.inner()))
	})
}

// Lookup is [Store.Element] for entries that are constants.
func (s *Store) Lookup(index *Var, entries []int, result *Var) {
	entries = keep(s, entries)
	journal.Post(s.inner(), "Lookup", func(c *journal.Copy) {
		constraint.Lookup(c.Store, c.Var(index.inner()), entries, c.Var(result.inner()))
	})
}

// Table requires that the values of the variables form one of the rows. It is domain consistent.
func (s *Store) Table(variables []*Var, rows [][]int) {
	variables = keep(s, variables)
	rows = keepRows(s, rows)
	journal.Post(s.inner(), "Table", func(c *journal.Copy) { constraint.Table(c.Store, c.Vars(innerVars(variables)), rows) })
}

// AllDifferent requires that no two of the variables be equal. It is domain consistent.
func (s *Store) AllDifferent(variables []*Var) {
	variables = keep(s, variables)
	journal.Post(s.inner(), "AllDifferent", func(c *journal.Copy) { constraint.AllDifferent(c.Store, c.Vars(innerVars(variables))) })
}

// Inverse requires that forward[i] = j exactly when backward[j] = i, counting from
// 0: each list is a permutation, and the inverse of the other.
//
// Each side mirrors the domains of the other, which also keeps the values of a side
// apart. Adding [Store.AllDifferent] on one side makes it domain consistent.
func (s *Store) Inverse(forward, backward []*Var) {
	forward, backward = keep(s, forward), keep(s, backward)
	journal.Post(s.inner(), "Inverse", func(c *journal.Copy) {
		constraint.Inverse(c.Store, c.Vars(innerVars(forward)), c.Vars(innerVars(backward)))
	})
}

// Circuit requires that going from each node i to successors[i], counting from 0, make
// one tour of all the nodes. A single node is its own successor.
//
// It includes [Store.AllDifferent]. It also keeps a path from closing early, and fails
// if the possible arcs fall into parts that are joined at one node or none.
func (s *Store) Circuit(successors []*Var) {
	successors = keep(s, successors)
	journal.Post(s.inner(), "Circuit", func(c *journal.Copy) { constraint.Circuit(c.Store, c.Vars(innerVars(successors))) })
}

// Subcircuit is like [Store.Circuit], but the tour leaves out the nodes that are their
// own successors, which may be all of them.
func (s *Store) Subcircuit(successors []*Var) {
	successors = keep(s, successors)
	journal.Post(s.inner(), "Subcircuit", func(c *journal.Copy) { constraint.Subcircuit(c.Store, c.Vars(innerVars(successors))) })
}

// SlidingSum requires that every run of window consecutive variables add up to
// between low and high. It is bounds consistent on each window by itself.
// It is an error if the magnitudes in a window could add up to more than [Limit].
func (s *Store) SlidingSum(variables []*Var, window, low, high int) {
	variables = keep(s, variables)
	journal.Post(s.inner(), "SlidingSum", func(c *journal.Copy) {
		constraint.SlidingSum(c.Store, c.Vars(innerVars(variables)), window, low, high)
	})
}

// Cumulative requires that, at every time, the jobs that are running demand at most
// capacity in all. Job i runs from starts[i] until just before starts[i] + durations[i],
// and demands demands[i] meanwhile. No duration, demand or capacity may be negative.
// A job that is optional has 0 among the values of its demand or its duration.
//
// It reasons on the times at which each job is certain to run (time-tabling), and on the
// work that must fit into each window of time (overload checking and edge finding).
// The cost does not depend on the length of the schedule.
func (s *Store) Cumulative(starts, durations, demands []*Var, capacity *Var) {
	starts, durations, demands = keep(s, starts), keep(s, durations), keep(s, demands)
	journal.Post(s.inner(), "Cumulative", func(c *journal.Copy) {
		constraint.Cumulative(c.Store, c.Vars(innerVars(starts)), c.Vars(innerVars(durations)), c.Vars(innerVars(demands)), c.Var(capacity.inner()))
	})
}

// NoOverlap requires that no two jobs run at the same time. Job i runs from starts[i]
// until just before starts[i] + durations[i], so one of duration 0 fits anywhere.
//
// For up to 100 jobs that all take time, it adds a variable for each pair that says
// which comes first, for the search to decide and to learn about, and it checks overloads
// and finds edges. Otherwise it is [Store.Cumulative] with a capacity of 1.
func (s *Store) NoOverlap(starts, durations []*Var) {
	starts, durations = keep(s, starts), keep(s, durations)
	journal.Post(s.inner(), "NoOverlap", func(c *journal.Copy) {
		constraint.NoOverlap(c.Store, c.Vars(innerVars(starts)), c.Vars(innerVars(durations)))
	})
}

// Automaton reads a sequence of values. States are any integers. A state may have
// several transitions on one value, or none, which rejects the sequence.
type Automaton struct {
	Start       int
	Accepting   []int
	Transitions []Transition
}

// Transition leads from one state to another on reading a value.
type Transition struct {
	From, Value, To int
}

// Regular requires that the automaton accept the values of the variables, read in
// order. It is domain consistent, and takes space for each transition at each position.
func (s *Store) Regular(variables []*Var, automaton Automaton) {
	variables = keep(s, variables)
	kept := constraint.Automaton{Start: automaton.Start, Accepting: keep(s, automaton.Accepting)}
	kept.Transitions = make([]constraint.Transition, len(automaton.Transitions))
	for i, transition := range automaton.Transitions {
		kept.Transitions[i] = constraint.Transition(transition)
	}
	journal.Post(s.inner(), "Regular", func(c *journal.Copy) {
		constraint.Regular(c.Store, c.Vars(innerVars(variables)), kept)
	})
}

// ForbidSequence requires that no consecutive variables have these values in this order, such as
// a late shift and then an early one. It posts one [Store.AnyOf] for each position.
func (s *Store) ForbidSequence(variables []*Var, values ...int) {
	variables, values = keep(s, variables), keep(s, values)
	journal.Post(s.inner(), "ForbidSequence", func(c *journal.Copy) {
		constraint.ForbidSequence(c.Store, c.Vars(innerVars(variables)), values)
	})
}

// Runs is a rule on the length of runs. A run is a longest stretch of consecutive Variables that are all among Values.
type Runs struct {
	Variables []*Var
	Values    []int
	// Lengths has the lengths that a run may have, such as egcc.Between(2, 5).
	Lengths egcc.CountSet
	// OpenEnds says that a run at either end may go on beyond the variables, and so may be too short.
	OpenEnds bool
}

// Runs posts the rule, as a [Store.Regular]. It is domain consistent. It is an error if the variables have more than
// 65,536 values, or if variables × values × the longest length that matters pass 16 million.
func (s *Store) Runs(runs Runs) {
	runs.Variables, runs.Values = keep(s, runs.Variables), keep(s, runs.Values)
	journal.Post(s.inner(), "Runs", func(c *journal.Copy) {
		rule := constraint.Runs{Values: runs.Values, Lengths: runs.Lengths, OpenEnds: runs.OpenEnds}
		rule.Variables = c.Vars(innerVars(runs.Variables))
		constraint.PostRuns(c.Store, rule)
	})
}
