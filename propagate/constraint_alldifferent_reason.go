package propagate

import "slices"

// hallRecord is the matching of a run that pruned or failed.
type hallRecord struct {
	matched []hallMember
	// stuck is the variable that found no value, if the run failed.
	stuck *Var
}

// hallReason is the working memory of a reason.
type hallReason struct {
	// outside has the matched variables that are not in the Hall set so far.
	outside   []hallMember
	variables []*Var
	values    []int
}

// record keeps the matching for the reasons of this run.
func (p *hallSets) record(task *Task, stuck *Var) {
	if !task.Explaining() {
		return
	}
	record := p.records.push(task)
	record.stuck = stuck
	record.matched = record.matched[:0]
	for i, member := range p.small {
		if p.owners.get(member.value) == int32(i) {
			record.matched = append(record.matched, *member)
		}
	}
}

// Explain names the smallest Hall set that holds the removed value, or that the
// variable without a value is confined to: its variables had no other values.
func (p *hallSets) Explain(reason *Reason, change Literal) {
	record := p.records.of(reason)
	set := &p.reason
	set.outside = append(set.outside[:0], record.matched...)
	set.variables = set.variables[:0]
	set.values = set.values[:0]
	if change.Var == nil {
		set.variables = append(set.variables, record.stuck)
	} else {
		set.takeOwners(func(value int) bool { return !change.Admits(value) })
	}
	for i := 0; i < len(set.variables); i++ {
		x := set.variables[i]
		set.takeOwners(func(value int) bool { return reason.Contains(x, value) })
	}
	p.addTakenValues(reason, change.Var)
	slices.Sort(set.values)
	for _, x := range set.variables {
		denial{Reason: reason}.excludeAllBut(x, set.values)
	}
}

// takeOwners moves the variables whose matched values are wanted into the Hall set.
func (r *hallReason) takeOwners(isWanted func(value int) bool) {
	rest := r.outside[:0]
	for _, member := range r.outside {
		if isWanted(member.value) {
			r.variables = append(r.variables, member.x)
			r.values = append(r.values, member.value)
		} else {
			rest = append(rest, member)
		}
	}
	r.outside = rest
}

// addTakenValues extends the Hall set by the fixed variables whose values several of
// its variables had lost. One literal then stands for each of those losses.
func (p *hallSets) addTakenValues(reason *Reason, changed *Var) {
	set := &p.reason
	for _, member := range p.members {
		x := member.x
		if x == changed || !reason.IsFixed(x) {
			continue
		}
		value := reason.Min(x)
		if set.hadTwice(reason, value) && !slices.Contains(set.values, value) && !slices.Contains(set.variables, x) {
			set.values = append(set.values, value)
			reason.addValue(x)
		}
	}
}

// hadTwice reports whether two variables of the Hall set had a value at the root.
func (r *hallReason) hadTwice(reason *Reason, value int) bool {
	found := false
	for _, x := range r.variables {
		if !reason.hadValue(x, value, rootTime) {
			continue
		}
		if found {
			return true
		}
		found = true
	}
	return false
}
