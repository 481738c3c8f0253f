package propagate

import (
	"cmp"
	"context"
	"slices"
)

// Element requires that result equal entries[index], counting from 0. It is domain consistent.
func (s *Store) Element(index *Var, entries []*Var, result *Var) {
	if !s.owns("Element", entries...) || !s.owns("Element", index, result) {
		return
	}
	if !slices.ContainsFunc(entries, func(x *Var) bool { return !x.IsFixed() }) {
		constants := make([]int, len(entries))
		for i, x := range entries {
			constants[i] = x.min
		}
		s.Lookup(index, constants, result)
	} else if index.SetMin(0) && index.SetMax(len(entries)-1) {
		s.Post(&element{index: index, entries: slices.Clone(entries[:index.max+1]), result: result})
	}
}

// Lookup is [Store.Element] for entries that are constants.
func (s *Store) Lookup(index *Var, entries []int, result *Var) {
	if !s.owns("Lookup", index, result) || !index.SetMin(0) || !index.SetMax(len(entries)-1) {
		return
	}
	cells := make([]int, 0, 2*index.Size())
	rows := make([][]int, 0, index.Size())
	for i := range index.Values() {
		cells = append(cells, i, entries[i])
		rows = append(rows, cells[len(cells)-2:])
	}
	s.Table([]*Var{index, result}, rows)
}

type element struct {
	index, result *Var
	entries       []*Var
	covered       []span
}

func (p *element) Attach(task *Task) {
	task.Watch(DomainChanged, p.index, p.result)
	for i := range p.index.Values() {
		task.Watch(DomainChanged, p.entries[i])
	}
}

func (p *element) Propagate(context.Context, *Task) Outcome {
	if !p.index.IsFixed() {
		if p.result.max-p.result.min < wordBits {
			p.filterWord()
		} else {
			p.filterRanges()
		}
	}
	if p.index.IsFixed() {
		chosen := pair{x: p.result, y: p.entries[p.index.min]}
		return chosen.keepEqual()
	}
	return Stable
}

// filterWord drops the entries that cannot equal the result, and the results that no entry has.
func (p *element) filterWord() {
	first := p.result.min
	wanted, covered := p.result.window(first), uint(0)
	for i := range p.index.Values() {
		shared := p.entries[i].window(first) & wanted
		if covered |= shared; shared == 0 {
			p.index.Remove(i)
		}
	}
	p.result.removeBits(first, ^covered)
}

// filterRanges is filterWord for a result of any width.
func (p *element) filterRanges() {
	p.covered = p.covered[:0]
	for i := range p.index.Values() {
		if candidate := (pair{x: p.result, y: p.entries[i]}); !candidate.meets() {
			p.index.Remove(i)
			continue
		}
		for low, high := range p.entries[i].Ranges() {
			p.covered = append(p.covered, span{low, high})
		}
	}
	slices.SortFunc(p.covered, func(a, b span) int { return cmp.Compare(a.low, b.low) })
	uncovered := p.result.min
	for _, run := range p.covered {
		p.result.RemoveRange(uncovered, run.low-1)
		uncovered = max(uncovered, run.high+1)
	}
	p.result.RemoveRange(uncovered, Limit)
}
