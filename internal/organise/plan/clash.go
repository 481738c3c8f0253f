package plan

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/goegcc/go-egcc/egcc"
)

// explanationSteps, about a second, may go into narrowing a clash, on top of the work that found it.
const explanationSteps = 200_000_000

// Clash says why there is no plan.
type Clash struct {
	Reason string
	// Parts cannot all hold together. Minimal says that any fewer of them can.
	Parts   []Part
	Minimal bool
	// Remedies are the ways out that change no size and no rule.
	Remedies []Remedy
	conflict *egcc.Conflict
}

// Part is the sizes of an option, or a rule.
type Part struct {
	// Text says what it demands, and Advice how to loosen it.
	Text, Advice string
	// Option is an index into the survey's options, or -1 for a rule. Flag is the one that made the rule.
	Option int
	Flag   string
}

// Remedy is a way out of a clash, and the arguments that take it, if there are any.
type Remedy struct {
	Text  string
	Flags []string
}

// explain words the proof that there is no plan, which took the given steps.
func (j *Job) explain(ctx context.Context, steps int) (*Clash, error) {
	instance := j.instance()
	conflict, err := j.findStuck(ctx, instance)
	if conflict == nil && err == nil {
		conflict, err = j.findConflict(ctx, instance, explanationSteps+steps)
	}
	if err != nil {
		return nil, err
	}
	clash := &Clash{Reason: conflict.Reason, Minimal: conflict.Minimal, conflict: conflict}
	trials := &trials{ctx: ctx, steps: trialSteps}
	clash.Remedies = j.remedies(trials)
	for _, option := range conflict.Values {
		clash.Parts = append(clash.Parts, Part{
			Text:   sizesDemand(instance.Values[option]),
			Advice: trials.adviseOnSizes(instance, option),
			Option: option,
		})
	}
	for _, rule := range conflict.Rules {
		clash.Parts = append(clash.Parts, Part{
			Text:   instance.Rules[rule].Name,
			Advice: trials.adviseOnRule(instance, rule, j.wishes[rule]),
			Option: -1,
			Flag:   j.wishes[rule].flag,
		})
	}
	return clash, nil
}

func sizesDemand(option egcc.Value) string { return option.Name + " takes " + amount(option.Counts) }

func (j *Job) findConflict(ctx context.Context, instance egcc.Instance, steps int) (*egcc.Conflict, error) {
	conflict, err := egcc.Explain(ctx, instance, egcc.Options{MaxSteps: steps})
	if err != nil || len(conflict.Rules) == 0 {
		return conflict, err
	}
	var demands []string
	for _, rule := range conflict.Rules {
		demands = append(demands, instance.Rules[rule].Name)
	}
	for _, option := range conflict.Values {
		demands = append(demands, sizesDemand(instance.Values[option]))
	}
	if len(demands) > namesShown {
		demands = append(demands[:namesShown], fmt.Sprintf("and %d more", len(demands)-namesShown))
	}
	opening := "With these choices, these cannot all hold: "
	if len(demands) == 1 {
		opening = "With these choices, this cannot hold: "
	}
	conflict.Reason = opening + strings.Join(demands, "; ") + "." + j.background(instance, conflict)
	return conflict, nil
}

// background adds the choices that bear on a conflict: those of the few people that its
// rules name, and who can go nowhere but to the options that it limits.
func (j *Job) background(instance egcc.Instance, conflict *egcc.Conflict) string {
	limited := make([]bool, len(instance.Values))
	mark(limited, conflict.Values)
	named := make([]bool, len(instance.Variables))
	for _, index := range conflict.Rules {
		switch rule := instance.Rules[index]; {
		case rule.Variables.IsAll() && rule.Kind != egcc.EachVariable:
			mark(limited, rule.Values.Indexes(len(limited)))
		case rule.Kind == egcc.EachValue:
			mark(named, rule.Variables.Indexes(len(named)))
		}
	}
	text := ""
	if people := indexesOf(named, true); len(people) <= namesShown && !j.settings.Fill {
		for _, person := range people {
			variable := instance.Variables[person]
			text += fmt.Sprintf(" %s needs %s among %s.", variable.Name, countPlaces(j.problem.People[person].Places), j.listOptions(variable.Domain))
		}
	}
	var confined []int
	for person, variable := range instance.Variables {
		hasWayOut := slices.ContainsFunc(variable.Domain, func(option int) bool { return !limited[option] })
		if !hasWayOut && !variable.Take.Contains(0) {
			confined = append(confined, person)
		}
	}
	if len(confined) > 0 {
		text += fmt.Sprintf(" %s (%s) can only go to %s.", countPeople(len(confined)), j.listPeople(confined), j.listOptions(indexesOf(limited, true)))
	}
	return text
}

// findStuck looks for people who could not be placed even if they were alone, since
// a conflict of rules that bind everybody would not say whose choices to mend.
func (j *Job) findStuck(ctx context.Context, instance egcc.Instance) (*egcc.Conflict, error) {
	var first *egcc.Conflict
	var stuck []int
	for person, rules := range j.personalRules() {
		if variable := instance.Variables[person]; len(rules) == 0 && len(variable.Domain) >= j.problem.People[person].Places {
			continue
		}
		result, err := egcc.Check(ctx, alone(instance, person, rules), egcc.Options{SkipConflict: first != nil})
		if err != nil {
			return nil, err
		}
		if result.Status != egcc.Infeasible {
			continue
		}
		stuck = append(stuck, person)
		if first != nil {
			continue
		}
		first = result.Conflict
		for i, rule := range first.Rules {
			first.Rules[i] = rules[rule]
		}
		first.Reason = j.describeStuck(instance, person, first)
	}
	if len(stuck) > 1 {
		first.Reason += fmt.Sprintf(" There is no way to place %s either.", j.listPeople(stuck[1:]))
	}
	return first, nil
}

func (j *Job) describeStuck(instance egcc.Instance, person int, conflict *egcc.Conflict) string {
	if len(conflict.Rules) == 0 {
		return conflict.Reason
	}
	var demands []string
	for _, rule := range conflict.Rules {
		demands = append(demands, instance.Rules[rule].Name)
	}
	variable := instance.Variables[person]
	return fmt.Sprintf("%s cannot get %s among %s, because %s.",
		variable.Name, countPlaces(j.problem.People[person].Places), j.listOptions(variable.Domain), listed(demands))
}

// personalRules returns, for each person, the rules that bind them apart from all others.
func (j *Job) personalRules() [][]int {
	rulesOf := make([][]int, len(j.problem.People))
	for index, rule := range j.problem.Rules {
		if !j.wishes[index].personal {
			continue
		}
		for _, person := range rule.Variables.Indexes(len(rulesOf)) {
			rulesOf[person] = append(rulesOf[person], index)
		}
	}
	return rulesOf
}

// alone returns the instance of one person under some rules, with room everywhere.
func alone(instance egcc.Instance, person int, rules []int) egcc.Instance {
	single := egcc.Instance{
		Variables: instance.Variables[person : person+1],
		Values:    slices.Repeat([]egcc.Value{{Counts: anyCount}}, len(instance.Values)),
	}
	for _, index := range rules {
		rule := instance.Rules[index]
		rule.Variables = egcc.Scope{}
		single.Rules = append(single.Rules, rule)
	}
	return single
}
