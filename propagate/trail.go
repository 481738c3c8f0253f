package propagate

// undo is one entry of the trail: a cell and what it held.
type undo struct {
	cell *int
	old  int
}

// level is what Pop needs beyond the trail.
type level struct {
	trail, variables, tasks int
	failed                  bool
	// pending holds the tasks that were still queued, which in a search is none.
	pending []*Task
}

// Push opens a level: everything done from now on is undone by the matching [Store.Pop].
func (s *Store) Push() {
	s.levels = append(s.levels, level{
		trail: len(s.trail), variables: len(s.variables), tasks: len(s.tasks),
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
	entries := s.trail[last.trail:]
	for i := len(entries) - 1; i >= 0; i-- {
		*entries[i].cell = entries[i].old
	}
	s.trail = s.trail[:last.trail]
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
	if *cell != value && len(s.levels) > 0 {
		s.trail = append(s.trail, undo{cell, *cell})
	}
	*cell = value
}

// save logs a variable's cells before their first change in a level.
func (x *Var) save() {
	s := x.store
	if x.savedAt != len(s.levels) {
		s.trail = append(s.trail, undo{&x.min, x.min}, undo{&x.max, x.max}, undo{&x.word, x.word}, undo{&x.savedAt, x.savedAt})
		x.savedAt = len(s.levels)
	}
}

func (s *Store) dropAdditions(last *level) {
	for i := len(s.tasks) - 1; i >= last.tasks; i-- {
		s.tasks[i].detach()
	}
	for _, x := range s.variables[last.variables:] {
		x.index = -1
	}
	s.tasks = s.tasks[:last.tasks]
	// Without spare capacity, new variables leave slices from Vars as they were.
	s.variables = s.variables[:last.variables:last.variables]
}
