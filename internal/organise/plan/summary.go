package plan

import (
	"fmt"
	"slices"
	"strings"

	"github.com/goegcc/go-egcc/egcc"
	"github.com/goegcc/go-egcc/internal/organise/assign"
	"github.com/goegcc/go-egcc/internal/organise/survey"
	"github.com/goegcc/go-egcc/internal/organise/survey/lexicon"
)

const (
	notChosen = "not chosen"
	// mostBars is the length of a chart above which the choices that nobody got are left out.
	mostBars = 40
)

// seat is how a person came by one of their options.
type seat struct {
	// mark is the rank or score, if the option was chosen.
	mark                  float64
	chosen, pinned, moved bool
}

func (p *Plan) seat(person, option int) seat {
	j := p.job
	var s seat
	choices := j.Survey.People[person].Choices
	if at := slices.IndexFunc(choices, func(choice survey.Choice) bool { return choice.Option == option }); at >= 0 {
		s.chosen = true
		s.mark = choices[at].Mark
	}
	s.pinned = slices.ContainsFunc(j.problem.People[person].Choices, func(choice assign.Choice) bool { return choice.Option == option && choice.Pinned })
	s.moved = j.hasMoved(person, p.solution.Places[person]) && !slices.Contains(slices.Concat(j.problem.People[person].Previous...), option)
	return s
}

func (s seat) isFilled() bool { return !s.chosen && !s.pinned }

func (s seat) note() string {
	var notes []string
	if s.pinned {
		notes = append(notes, "pinned")
	}
	if s.isFilled() {
		notes = append(notes, "filled")
	}
	if s.moved {
		notes = append(notes, "moved")
	}
	return strings.Join(notes, ", ")
}

func (j *Job) markLabel(mark float64) string {
	if j.Survey.Scores {
		return fmt.Sprint("score ", mark)
	}
	return lexicon.Ordinal(int(mark)) + " choice"
}

// summarise fills in a plan that was found.
func (p *Plan) summarise() {
	p.Cost = p.solution.Cost
	p.Bound = p.solution.Bound
	p.TiesProved = p.solution.Complete
	p.listGroups()
	for person := range p.solution.Places {
		p.listPerson(person)
	}
	p.listSupervisors()
	p.chart()
	people := len(p.solution.Places)
	p.Headline = fmt.Sprintf("Placed %d of %d people. %s", people-len(p.Unplaced), people, p.verdict())
	p.remark()
	p.warnOfShortLists()
}

func (p *Plan) listGroups() {
	for _, option := range p.job.Survey.Options {
		group := Group{
			Title:          title(option),
			Name:           option.Name,
			Slot:           option.Slot,
			Allowed:        option.Sizes.String(),
			AllowedInWords: amount(option.Sizes),
			Most:           -1,
		}
		if most, isLimited := greatest(option.Sizes); isLimited {
			group.Most = most
		}
		p.Groups = append(p.Groups, group)
	}
}

func (p *Plan) listPerson(person int) {
	j := p.job
	name := j.Survey.People[person].Name
	options := p.solution.Places[person]
	filled := false
	for _, option := range options {
		s := p.seat(person, option)
		member := Member{Name: name, Got: notChosen, Note: s.note(), person: person}
		if s.chosen {
			member.Got = j.markLabel(s.mark)
		}
		group := &p.Groups[option]
		group.Members = append(group.Members, member)
		group.Size++
		filled = filled || s.isFilled()
	}
	if len(options) < j.problem.People[person].Places {
		p.Unplaced = append(p.Unplaced, name)
	}
	if filled {
		p.Filled = append(p.Filled, name)
	}
	if j.hasMoved(person, options) {
		p.Moved = append(p.Moved, name)
	}
}

func (p *Plan) listSupervisors() {
	for _, boss := range p.job.supervisors {
		sizes := boss.sizes
		if sizes.IsZero() {
			sizes = anyCount
		}
		load := Load{Name: boss.name, Allowed: sizes.String(), AllowedInWords: amount(sizes)}
		for _, option := range boss.options {
			group := &p.Groups[option]
			load.Size += group.Size
			if group.Supervisor != "" {
				group.Supervisor += "; "
			}
			group.Supervisor += boss.name
		}
		p.Supervisors = append(p.Supervisors, load)
	}
}

// chart counts each rank or score, down to the worst that was given.
func (p *Plan) chart() {
	got := map[string]int{}
	for _, group := range p.Groups {
		for _, member := range group.Members {
			got[member.Got]++
		}
	}
	for _, mark := range p.job.marks() {
		label := p.job.markLabel(mark)
		p.Bars = append(p.Bars, Bar{label, got[label]})
	}
	isEmpty := func(bar Bar) bool { return bar.Count == 0 }
	for len(p.Bars) > 0 && isEmpty(p.Bars[len(p.Bars)-1]) {
		p.Bars = p.Bars[:len(p.Bars)-1]
	}
	if len(p.Bars) > mostBars {
		p.Bars = slices.DeleteFunc(p.Bars, isEmpty)
	}
	if got[notChosen] > 0 {
		p.Bars = append(p.Bars, Bar{notChosen, got[notChosen]})
	}
}

func (p *Plan) verdict() string {
	settings := p.job.settings
	cost := fmt.Sprint(p.Cost)
	if settings.MoveCost > 0 {
		cost += fmt.Sprintf(", plus %d for each who moves", settings.MoveCost)
	}
	switch {
	case p.Status != egcc.Optimal && p.Bound > 0:
		return fmt.Sprintf("Stopped early, so not proved best: the cost is %s, and the best costs at least %d.", cost, p.Bound)
	case p.Status != egcc.Optimal:
		return fmt.Sprintf("Stopped early, so not proved best: the cost is %s.", cost)
	case settings.Objective == Fair:
		return fmt.Sprintf("Proved best: the worst choice given cannot be better, and the cost is %s.", cost)
	}
	return fmt.Sprintf("Proved best, at cost %s.", cost)
}

func (p *Plan) remark() {
	say := func(format string, arguments ...any) {
		p.Remarks = append(p.Remarks, fmt.Sprintf(format, arguments...))
	}
	if len(p.Filled) > 0 {
		say("Put where there was room: %s.", listed(p.Filled))
	}
	if len(p.Moved) > 0 {
		say("%s moved from the previous plan: %s.", countPeople(len(p.Moved)), listed(p.Moved))
	} else if p.job.previousTable != nil {
		say("Nobody moved from the previous plan.")
	}
	if p.Status == egcc.Optimal && !p.TiesProved {
		if p.solution.Reached == assign.Keeping {
			say("It was not proved that no plan of this cost moves fewer.")
		} else {
			say("It was not proved that no plan of this cost serves the priorities better.")
		}
	}
	say("Ties were broken by lottery, with seed %d.", p.Seed)
}

// UnplacedLabel heads the list of the unplaced.
func (p *Plan) UnplacedLabel() string {
	if slices.ContainsFunc(p.job.problem.People, func(person assign.Person) bool { return person.Places > 1 }) {
		return "Not fully placed"
	}
	return "Not placed"
}
