package propagate

import "slices"

// code numbers an atom or its negation. An atom is a literal that some clause
// mentions, in the form x ≤ v, x = v or low ≤ x ≤ high.
type code int32

func (c code) not() code { return c ^ 1 }

func (c code) atom() int { return int(c >> 1) }

func (c code) isNegated() bool { return c&1 != 0 }

func codeOfAtom(atom int) code { return code(2 * atom) }

// atomTable keeps the truth of atoms in step with the domains, so that clauses
// read one byte for a literal. A variable has only the atoms that are in use,
// however wide it is.
type atomTable struct {
	atoms []Literal
	// holds says for each code whether it is true.
	holds []bool
	// byVar is indexed by Var.Index, and may be shorter than the list of variables.
	byVar []varAtoms
	// decided has, for each depth of the store, the codes that became true there.
	decided [][]code
	// fresh has, from position head on, the true codes whose clauses are yet to be visited.
	fresh []code
	head  int
}

type varAtoms struct {
	// points has the atoms x ≤ v and x = v, sorted by v.
	points []pointAtom
	ranges []code
}

type pointAtom struct {
	value   int
	code    code
	isBound bool
}

// literal returns what a code stands for.
func (t *atomTable) literal(c code) Literal {
	if c.isNegated() {
		return t.atoms[c.atom()].Not()
	}
	return t.atoms[c.atom()]
}

func (t *atomTable) isOpen(c code) bool { return !t.holds[c] && !t.holds[c.not()] }

// intern returns the code of a literal that the variable's first domain leaves open.
// A new atom starts as open.
func (t *atomTable) intern(literal Literal) code {
	literal = literal.canonical()
	if literal.Outside || literal.IsLowerBound() {
		return t.internAtom(literal.Not()).not()
	}
	return t.internAtom(literal)
}

func (t *atomTable) internAtom(atom Literal) code {
	for len(t.byVar) <= atom.Var.index {
		t.byVar = append(t.byVar, varAtoms{})
	}
	known := &t.byVar[atom.Var.index]
	if atom.IsUpperBound() || atom.Low == atom.High {
		return t.internPoint(known, atom)
	}
	for _, c := range known.ranges {
		if t.atoms[c.atom()] == atom {
			return c
		}
	}
	c := t.newAtom(atom)
	known.ranges = append(known.ranges, c)
	return c
}

func (t *atomTable) internPoint(known *varAtoms, atom Literal) code {
	isBound := atom.IsUpperBound()
	at := known.firstFrom(atom.High)
	for ; at < len(known.points) && known.points[at].value == atom.High; at++ {
		if known.points[at].isBound == isBound {
			return known.points[at].code
		}
	}
	c := t.newAtom(atom)
	known.points = slices.Insert(known.points, at, pointAtom{atom.High, c, isBound})
	return c
}

func (t *atomTable) newAtom(atom Literal) code {
	atom.Var.hasAtoms = true
	t.atoms = append(t.atoms, atom)
	t.holds = append(t.holds, false, false)
	return codeOfAtom(len(t.atoms) - 1)
}

// firstFrom returns the position of the first point whose value is at least the given one.
func (v *varAtoms) firstFrom(value int) int {
	low, high := 0, len(v.points)
	for low < high {
		middle := int(uint(low+high) / 2)
		if v.points[middle].value < value {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return low
}

// observe decides the atoms that a change to x has settled. Its points lie in touched.
func (t *atomTable) observe(x *Var, touched span) {
	if x.index >= len(t.byVar) || x.index < 0 {
		return
	}
	known := &t.byVar[x.index]
	for _, point := range known.points[known.firstFrom(touched.low):] {
		if point.value > touched.high {
			break
		}
		if t.isOpen(point.code) {
			t.judgePoint(x, point)
		}
	}
	for _, c := range known.ranges {
		t.judge(c)
	}
}

// judgePoint is judge for the common atoms.
func (t *atomTable) judgePoint(x *Var, point pointAtom) {
	switch {
	case point.isBound && x.max <= point.value:
		t.decide(point.code, x.store.Depth())
	case point.isBound && x.min > point.value:
		t.decide(point.code.not(), x.store.Depth())
	case point.isBound:
	case !x.Contains(point.value):
		t.decide(point.code.not(), x.store.Depth())
	case x.IsFixed():
		t.decide(point.code, x.store.Depth())
	}
}

// judge decides an open atom if its variable's domain does.
func (t *atomTable) judge(c code) {
	atom := t.atoms[c.atom()]
	switch {
	case !t.isOpen(c):
	case atom.IsTrue():
		t.decide(c, atom.Var.store.Depth())
	case atom.IsFalse():
		t.decide(c.not(), atom.Var.store.Depth())
	}
}

func (t *atomTable) decide(c code, depth int) {
	t.assume(c, depth)
	t.fresh = append(t.fresh, c)
}

// assume makes a code true from the given depth on, without a visit to its clauses.
func (t *atomTable) assume(c code, depth int) {
	for len(t.decided) <= depth {
		t.decided = append(t.decided, nil)
	}
	t.holds[c] = true
	t.decided[depth] = append(t.decided[depth], c)
}

func (t *atomTable) hasFresh() bool { return t.head < len(t.fresh) }

func (t *atomTable) clearFresh() {
	t.fresh = t.fresh[:0]
	t.head = 0
}

// refresh has the clauses of every true code visited again.
func (t *atomTable) refresh() {
	for _, codes := range t.decided {
		t.fresh = append(t.fresh, codes...)
	}
}

// undo opens the atoms that were decided at a depth.
func (t *atomTable) undo(depth int) {
	t.clearFresh()
	if depth >= len(t.decided) {
		return
	}
	for _, c := range t.decided[depth] {
		t.holds[c] = false
	}
	t.decided[depth] = t.decided[depth][:0]
}

// dropAtoms keeps only the oldest atoms. The others must be open.
func (t *atomTable) dropAtoms(kept int) {
	firstDropped := codeOfAtom(kept)
	for _, atom := range t.atoms[kept:] {
		known := &t.byVar[atom.Var.index]
		at := known.firstFrom(atom.High)
		for at < len(known.points) && known.points[at].value == atom.High {
			if known.points[at].code >= firstDropped {
				known.points = slices.Delete(known.points, at, at+1)
			} else {
				at++
			}
		}
		known.ranges = slices.DeleteFunc(known.ranges, func(c code) bool { return c >= firstDropped })
	}
	t.atoms = t.atoms[:kept]
	t.holds = t.holds[:firstDropped]
}
