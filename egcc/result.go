package egcc

import "fmt"

// Status says what a call has proved.
type Status int

const (
	// Unknown means that a limit or the context ended the call before any answer.
	Unknown Status = iota
	// Feasible means that there is an assignment.
	Feasible
	// Optimal means that there is an assignment and none is cheaper.
	Optimal
	// Infeasible means that there is no assignment.
	Infeasible
)

var statusNames = []string{"unknown", "feasible", "optimal", "infeasible"}

// String returns "unknown", "feasible", "optimal" or "infeasible".
func (s Status) String() string {
	if uint(s) >= uint(len(statusNames)) {
		return fmt.Sprintf("Status(%d)", int(s))
	}
	return statusNames[s]
}

// Placement says that some copies of a variable take a value.
type Placement struct {
	// Variable and Value are indexes into the instance.
	Variable, Value int
	// Copies is how many copies take the value.
	Copies int
}

// Result is the answer of [Check] or [Minimize].
type Result struct {
	Status Status
	// Assignment is ordered by variable, then by position in its domain. If every
	// variable is one copy that takes one value, Assignment[i] is that of variable i.
	Assignment []Placement
	// Counts has the number of copies on each value in Assignment.
	Counts []int
	// Cost is the cost of Assignment.
	Cost int
	// Bound is a proven lower bound on every assignment's cost. Only Minimize
	// sets it, along with an assignment.
	Bound int
	// Conflict explains an Infeasible status, unless Options.SkipConflict is set.
	Conflict *Conflict
	Stats    Stats
}

// Support is the answer of [Filter].
type Support struct {
	// Status is Feasible if Domains and Counts are exact, Unknown if they may
	// hold too much, and Infeasible if there is no assignment and they are nil.
	Status Status
	// Domains has, for each variable, the values that a copy of it takes in
	// some assignment, in the order of its domain.
	Domains [][]int
	// Counts has, for each value, the counts that it has in some assignment.
	Counts []CountSet
	// Conflict explains an Infeasible status, unless Options.SkipConflict is set.
	Conflict *Conflict
	Stats    Stats
}

// Conflict says why an instance has no assignment.
type Conflict struct {
	// Values lists values whose count sets cannot hold together with Rules, even with
	// every other value unrestricted. Both are empty if a variable is impossible by itself.
	Values []int
	// Rules lists the rules that take part, as indexes into Instance.Rules.
	Rules []int `json:",omitempty"`
	// Minimal says that none of Values and Rules can be dropped. It is false if shrinking was cut short.
	Minimal bool
	// Reason is a sentence for a person. Its wording may change between releases.
	Reason string
}

// Stats measures the work of a call. The same input gives the same figures.
type Stats struct {
	// Engine is the engine that answered, or the one asked for if none did.
	Engine Engine
	// Modules is the number of groups of interchangeable variables.
	Modules int
	// Steps is all the work, in the unit of Options.MaxSteps.
	Steps int
	// Nodes is the number of branching decisions.
	Nodes int
	// Forests is the number of cells, or of the paper's guesses, that were tried.
	Forests int
}
