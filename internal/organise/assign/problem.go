// Package assign finds the best way to place people in options.
//
// It settles these aims one after another, each among the plans that are best
// by the earlier ones: the fewest empty places, the fewest places that were not
// chosen, the best worst choice, the least cost, the fewest moves, and priority.
// A lottery breaks the ties that remain.
package assign

import "github.com/goegcc/go-egcc/egcc"

// Problem is what an organiser asks for.
type Problem struct {
	People  []Person
	Options []egcc.Value
	// Rules has People as its variables and Options as its values.
	Rules []egcc.Rule
	// AllowUnassigned lets places stay empty, and Fill lets people get what they did not choose.
	AllowUnassigned, Fill bool
	// Fair makes the worst choice given as good as possible, before the total cost.
	Fair bool
	// MoveCost is added to the cost for each person who loses a previous place.
	MoveCost int
	Seed     uint64
}

// Person is somebody to place. The name is distinct, and is their ticket in the lottery.
type Person struct {
	Name    string
	Choices []Choice
	// Places is how many different options the person is to get.
	Places int
	// Priority counts from 0, which is favoured most.
	Priority int
	// Previous has the person's places in an earlier plan. Any one of a place's options keeps it.
	Previous [][]int
}

// Choice is an option that a person accepts.
type Choice struct {
	Option, Cost int
	// Pinned keeps a place that is not the solver's doing out of the worst choice given.
	Pinned bool
}

// Run adjusts how a problem is solved. The zero value is a good default.
type Run struct {
	Engine  egcc.Engine
	Threads int
	// Decide, if set, stands in for [egcc.Check].
	Decide func(egcc.Instance) (egcc.Result, error)
	// OnProgress, if set, is called on the caller's goroutine.
	OnProgress func(Progress)
}

// Stage is the aim that is being settled.
type Stage int

// The stages, in their order.
const (
	Placing Stage = iota
	Choosing
	Levelling
	Costing
	Keeping
	Favouring
)

// Progress is the state of a run. Cost and Bound are known only if HasCost is set.
type Progress struct {
	Stage       Stage
	HasCost     bool
	Cost, Bound int
}

// Solution is the outcome of a run.
type Solution struct {
	// Status is Optimal if every aim up to the cost was proved.
	Status egcc.Status
	// Places has each person's options, in ascending order.
	Places [][]int
	// Cost is that of the choices given, without MoveCost. No plan that is as good
	// by the earlier aims, and by MoveCost, costs less than Bound.
	Cost, Bound int
	// Reached is the stage at which the run gave up, if Complete is false.
	Reached  Stage
	Complete bool
	Stats    egcc.Stats
}

// Found reports whether there is a plan.
func (s Solution) Found() bool { return s.Status == egcc.Feasible || s.Status == egcc.Optimal }

// Assignment returns the places in the terms of [Problem.Instance].
func (s Solution) Assignment() []egcc.Placement {
	var assignment []egcc.Placement
	for person, options := range s.Places {
		for _, option := range options {
			assignment = append(assignment, egcc.Placement{Variable: person, Value: option, Copies: 1})
		}
	}
	return assignment
}

// Instance states the problem's hard conditions in its own order, without costs.
func (p Problem) Instance() egcc.Instance {
	instance := egcc.Instance{Values: p.Options, Rules: p.Rules, Variables: make([]egcc.Variable, 0, len(p.People))}
	everything := egcc.Scope{}.Indexes(len(p.Options))
	for _, person := range p.People {
		variable := egcc.Variable{Name: person.Name, Take: exactly(person.Places), Domain: everything}
		if p.AllowUnassigned {
			variable.Take = egcc.Between(0, person.Places)
		}
		if !p.Fill {
			variable.Domain = person.chosen()
		}
		instance.Variables = append(instance.Variables, variable)
	}
	return instance
}

func (p Person) chosen() []int {
	options := make([]int, len(p.Choices))
	for position, choice := range p.Choices {
		options[position] = choice.Option
	}
	return options
}
