package matching

import "github.com/goegcc/go-egcc/internal/engine/bitset"

// Downstream makes a set hold a column and all that it leads to. No variable that is matched in it can leave it.
func (m *Matching) Downstream(column int, set bitset.Set) {
	m.updateExits()
	clear(set)
	set.Add(column)
	queue := append(m.paths.queue[:0], column)
	for head := 0; head < len(queue); head++ {
		for index, exits := range m.exits.Row(queue[head]) {
			for next := range bitset.InWord(index, exits&^set[index]) {
				set.Add(next)
				queue = append(queue, next)
			}
		}
	}
	m.Steps += len(queue) * m.Words
}

// NotUpstream makes a set hold the columns that do not lead to this one. No variable that is matched in it can leave it.
func (m *Matching) NotUpstream(column int, set bitset.Set) {
	m.updateExits()
	set.Fill(len(m.Load))
	set.Remove(column)
	queue := append(m.paths.queue[:0], column)
	for head := 0; head < len(queue); head++ {
		for previous := range set.All() {
			if m.exits.Has(previous, queue[head]) {
				set.Remove(previous)
				queue = append(queue, previous)
			}
		}
	}
	m.Steps += len(queue) * len(m.Load)
}
