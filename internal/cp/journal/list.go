package journal

import (
	"iter"

	"github.com/goegcc/go-egcc/internal/cp/kernel"
)

// pageSize keeps the journal of a small model small, and the index of a large one short.
const pageSize = 64

// list loses, when a level of the store is popped, what was added in it. It grows by
// pages, since copying one long slice as it grows would be a quarter of the time to build a model.
type list[T any] struct {
	pages  []*[pageSize]T
	length int
}

func (l *list[T]) at(position int) *T { return &l.pages[position/pageSize][position%pageSize] }

func (l *list[T]) add(store *kernel.Store, item T) {
	if l.length == len(l.pages)*pageSize {
		l.pages = append(l.pages, new([pageSize]T))
	}
	*l.at(l.length) = item
	store.Set(&l.length, l.length+1)
}

func (l *list[T]) all() iter.Seq2[int, *T] {
	return func(yield func(int, *T) bool) {
		for position := range l.length {
			if !yield(position, l.at(position)) {
				return
			}
		}
	}
}
