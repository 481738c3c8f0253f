package propagate

// The sizes of the trail's pages, in entries: a small store stays small, and a large one wastes at most 1 MB.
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
		x.saveCells()
	}
}

func (x *Var) saveCells() {
	entries := (*[4]undo)(x.store.trail.extend(4))
	entries[0] = undo{&x.min, x.min}
	entries[1] = undo{&x.max, x.max}
	entries[2] = undo{&x.word, x.word}
	entries[3] = undo{&x.savedAt, x.savedAt}
	x.savedAt = x.store.Depth()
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
		size := min(max(2*cap(t.top), firstPage), largestPage)
		t.pages = append(t.pages, make([]undo, size))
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
