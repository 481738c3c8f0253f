package propagate

// holeTree keeps holes in a binary tree that halves the domain at each step and
// has nodes only where there are holes. Each operation takes logarithmic time.
type holeTree struct {
	store *Store
	whole span
	root  int
}

// holeNode stands for a span. Its children mean nothing if all the span is missing.
type holeNode struct {
	missing     int
	left, right int
}

// nodePool lends nodes, which backtracking takes back. Node 0 stands for any span without holes.
type nodePool struct {
	nodes []*holeNode
	used  int
}

func (t *holeTree) newNode() int {
	pool := &t.store.nodes
	t.store.Set(&pool.used, pool.used+1)
	if len(pool.nodes) <= pool.used {
		block := make([]holeNode, pool.used+1)
		for i := range block {
			pool.nodes = append(pool.nodes, &block[i])
		}
	}
	*pool.nodes[pool.used] = holeNode{}
	return pool.used
}

func (t *holeTree) node(index int) *holeNode { return t.store.nodes.nodes[index] }

func (t *holeTree) contains(value int) bool { return t.missing(value, value) == 0 }

func (t *holeTree) next(value int) int {
	member, _ := t.first(t.root, t.whole, value, false)
	return member
}

func (t *holeTree) nextHole(value int) int {
	if hole, found := t.first(t.root, t.whole, value, true); found {
		return hole
	}
	return t.whole.high + 1
}

// first finds the least hole, or the least member, that is at least from.
func (t *holeTree) first(index int, within span, from int, hole bool) (int, bool) {
	node := t.node(index)
	if within.high < from {
		return 0, false
	}
	if node.missing == 0 || node.missing == within.size() {
		return max(from, within.low), hole == (node.missing != 0)
	}
	left, right := within.halves()
	if value, found := t.first(node.left, left, from, hole); found {
		return value, true
	}
	return t.first(node.right, right, from, hole)
}

func (t *holeTree) previous(value int) int {
	member, _ := t.last(t.root, t.whole, value)
	return member
}

// last finds the greatest member that is at most from.
func (t *holeTree) last(index int, within span, from int) (int, bool) {
	node := t.node(index)
	if within.low > from || node.missing == within.size() {
		return 0, false
	}
	if node.missing == 0 {
		return min(from, within.high), true
	}
	left, right := within.halves()
	if value, found := t.last(node.right, right, from); found {
		return value, true
	}
	return t.last(node.left, left, from)
}

func (t *holeTree) window(first int) uint {
	return ^t.holeBits(t.root, t.whole, span{first, first + wordBits - 1})
}

func (t *holeTree) holeBits(index int, within, wanted span) uint {
	node := t.node(index)
	shared := within.overlap(wanted)
	switch {
	case shared == 0 || node.missing == 0:
		return 0
	case node.missing == within.size():
		return within.windowAt(wanted.low)
	}
	left, right := within.halves()
	return t.holeBits(node.left, left, wanted) | t.holeBits(node.right, right, wanted)
}

func (t *holeTree) missing(low, high int) int { return t.count(t.root, t.whole, span{low, high}) }

func (t *holeTree) count(index int, within, wanted span) int {
	node := t.node(index)
	shared := within.overlap(wanted)
	switch {
	case shared == 0 || node.missing == 0:
		return 0
	case node.missing == within.size():
		return shared
	case shared == within.size():
		return node.missing
	}
	left, right := within.halves()
	return t.count(node.left, left, wanted) + t.count(node.right, right, wanted)
}

func (t *holeTree) remove(low, high int) int { return t.punch(&t.root, t.whole, span{low, high}) }

func (t *holeTree) punch(link *int, within, wanted span) int {
	shared := within.overlap(wanted)
	if shared == 0 {
		return 0
	}
	if *link == 0 {
		t.store.Set(link, t.newNode())
	}
	node := t.node(*link)
	fresh := within.size() - node.missing
	if fresh > 0 && shared < within.size() {
		left, right := within.halves()
		fresh = t.punch(&node.left, left, wanted) + t.punch(&node.right, right, wanted)
	}
	t.store.Set(&node.missing, node.missing+fresh)
	return fresh
}
