package propagate

const (
	firstPage   = 64
	largestPage = 1 << 16
)

// undo is one entry of the trail: a cell and what it held.
type undo struct {
	cell *int
	old  int
}

// trail is one stack of entries. It is kept in pages so that growing copies nothing.
type trail struct {
	// top is pages[page], whose length there is out of date.
	top   []undo
	page  int
	pages [][]undo
}

// level is what Pop returns to.
type level struct {
	page, entries                     int
	variables, tasks, watched, hinted int
	failed                            bool
	// pending holds the tasks that were still queued, which in a search is none.
	pending []*Task
}

// Push opens a level: everything done from now on is undone by the matching [Store.Pop].
func (s *Store) Push() {
	s.levels = append(s.levels, level{
		page: s.trail.page, entries: len(s.trail.top),
		variables: len(s.variables), tasks: len(s.tasks), watched: len(s.watched), hinted: len(s.hinted),
		failed: s.failed, pending: s.queue.list(),
	})
}

// Pop returns to the state at the last open [Store.Push]. Variables and
// constraints added since then are dropped. With no open level it does nothing.
func (s *Store) Pop() {
	if len(s.levels) == 0 {
		return
	}
	last := &s.levels[len(s.levels)-1]
	s.levels = s.levels[:len(s.levels)-1]
	s.queue.clear()
	s.trail.rewind(last.page, last.entries)
	s.failed = last.failed
	if len(s.tasks) > last.tasks || len(s.variables) > last.variables {
		s.dropAdditions(last)
	}
	for _, task := range last.pending {
		task.restart()
	}
}

// Depth returns the number of open levels.
func (s *Store) Depth() int { return len(s.levels) }

// Set stores value in *cell, and has [Store.Pop] put the old value back. Any
// int that does not move in memory can be reversible state.
func (s *Store) Set(cell *int, value int) {
	if *cell != value {
		s.overwrite(cell, value)
	}
}

func (s *Store) overwrite(cell *int, value int) {
	if len(s.levels) > 0 {
		s.trail.extend(1)[0] = undo{cell, *cell}
	}
	*cell = value
}

// save logs a variable's cells before their first change in a level.
func (x *Var) save() {
	if x.savedAt != len(x.store.levels) {
		x.log()
	}
}

func (x *Var) log() {
	entries := x.store.trail.extend(4)
	entries[3], entries[2] = undo{&x.savedAt, x.savedAt}, undo{&x.word, x.word}
	entries[1], entries[0] = undo{&x.max, x.max}, undo{&x.min, x.min}
	x.savedAt = len(x.store.levels)
}

// extend returns count new entries for the caller to fill.
func (t *trail) extend(count int) []undo {
	if cap(t.top)-len(t.top) < count {
		t.turnPage()
	}
	start := len(t.top)
	t.top = t.top[:start+count]
	return t.top[start:]
}

func (t *trail) turnPage() {
	if len(t.pages) > 0 {
		t.pages[t.page] = t.top
		t.page++
	}
	if t.page == len(t.pages) {
		t.pages = append(t.pages, make([]undo, min(max(2*cap(t.top), firstPage), largestPage)))
	}
	t.top = t.pages[t.page][:0]
}

func (t *trail) rewind(page, entries int) {
	for ; t.page > page; t.page-- {
		restore(t.top)
		t.top = t.pages[t.page-1]
	}
	restore(t.top[entries:])
	t.top = t.top[:entries]
}

func restore(entries []undo) {
	for i := len(entries) - 1; i >= 0; i-- {
		*entries[i].cell = entries[i].old
	}
}

// dropAdditions forgets the variables and tasks of a level. Their watches and hints are the newest on each variable.
func (s *Store) dropAdditions(last *level) {
	for _, x := range s.watched[last.watched:] {
		x.watches = x.watches[:len(x.watches)-1]
		x.weight--
	}
	for _, x := range s.hinted[last.hinted:] {
		x.hints = x.hints.older
	}
	for _, x := range s.variables[last.variables:] {
		x.index = -1
	}
	s.tasks, s.watched, s.hinted = s.tasks[:last.tasks], s.watched[:last.watched], s.hinted[:last.hinted]
	// Without spare capacity, new variables leave slices from Vars as they were.
	s.variables = s.variables[:last.variables:last.variables]
}
