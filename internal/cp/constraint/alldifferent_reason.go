package constraint

import (
	"cmp"
	"slices"

	"github.com/goegcc/go-egcc/internal/cp/explain"
	"github.com/goegcc/go-egcc/internal/cp/kernel"
	"github.com/goegcc/go-egcc/internal/cp/valueset"
	"github.com/goegcc/go-egcc/internal/engine/bitset"
)

// hallRecord is the matching of a run that pruned or failed.
type hallRecord struct {
	matched []hallMember
	// stuck is the variable that found no value, if the run failed.
	stuck *kernel.Var
}

// hallReason is the working memory of a reason.
type hallReason struct {
	// matched has the matched values in increasing order. outside has those that
	// are not in the Hall set so far, and joining those that are about to be.
	matched          []int
	outside, joining bitset.Set
	// variables and values are the Hall set.
	variables []*kernel.Var
	values    []int
}

// record keeps the matching for the reasons of this run.
func (p *hallSets) record(task *kernel.Task, stuck *kernel.Var) {
	if !task.Explaining() {
		return
	}
	record := p.records.Push(task)
	record.stuck = stuck
	record.matched = record.matched[:0]
	for i, member := range p.small {
		if p.owners.get(member.value) == int32(i) {
			record.matched = append(record.matched, *member)
		}
	}
}

// Explain names the smallest Hall set that holds the removed value, or that the
// variable without a value is confined to: its variables had no other values (Downing, Feydy and Stuckey 2012).
func (p *hallSets) Explain(reason *kernel.Reason, change kernel.Literal) {
	record := p.records.Of(reason)
	set := &p.reason
	set.start(record)
	if change.Var == nil {
		set.variables = append(set.variables, record.stuck)
	} else {
		position, _ := slices.BinarySearch(set.matched, change.Low)
		set.join(record, position)
	}
	for i := 0; i < len(set.variables); i++ {
		copy(set.joining, set.outside)
		valueset.KeepPast(reason, set.joining, set.variables[i], set.matched, kernel.TimeOf(reason))
		for position := range set.joining.All() {
			set.join(record, position)
		}
	}
	p.addTakenValues(reason, change.Var)
	slices.Sort(set.values)
	for _, x := range set.variables {
		explain.Denial{Reason: reason}.ExcludeAllBut(x, set.values)
	}
}

// start sorts a record by value, and empties the Hall set.
func (r *hallReason) start(record *hallRecord) {
	slices.SortFunc(record.matched, func(a, b hallMember) int { return cmp.Compare(a.value, b.value) })
	r.matched = r.matched[:0]
	for _, member := range record.matched {
		r.matched = append(r.matched, member.value)
	}
	r.outside.Fill(len(r.matched))
	r.variables = r.variables[:0]
	r.values = r.values[:0]
}

// join moves a matched value and its variable into the Hall set.
func (r *hallReason) join(record *hallRecord, position int) {
	r.outside.Remove(position)
	r.variables = append(r.variables, record.matched[position].x)
	r.values = append(r.values, record.matched[position].value)
}

// addTakenValues extends the Hall set by the fixed variables whose values several of
// its variables had lost. One literal then stands for each of those losses.
// Latin squares fail 2.7 times as often without it.
func (p *hallSets) addTakenValues(reason *kernel.Reason, changed *kernel.Var) {
	set := &p.reason
	for _, member := range p.members {
		x := member.x
		if x == changed || !reason.IsFixed(x) {
			continue
		}
		value := reason.Min(x)
		if set.hadTwice(reason, value) && !slices.Contains(set.values, value) && !slices.Contains(set.variables, x) {
			set.values = append(set.values, value)
			reason.Add(x.Equals(value))
		}
	}
}

// hadTwice reports whether two variables of the Hall set had a value at the root.
func (r *hallReason) hadTwice(reason *kernel.Reason, value int) bool {
	found := false
	for _, x := range r.variables {
		if !kernel.HadValue(reason, x, value, kernel.RootTime) {
			continue
		}
		if found {
			return true
		}
		found = true
	}
	return false
}
