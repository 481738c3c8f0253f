package factor

// Groups is a union-find structure. An entry is a parent, or at a root the group's size negated.
type Groups []int32

// NewGroups returns size groups of one.
func NewGroups(size int) Groups {
	groups := make(Groups, size)
	groups.Reset()
	return groups
}

// Reset separates all members again.
func (g Groups) Reset() {
	for member := range g {
		g[member] = -1
	}
}

// Find returns the root of a member's group.
func (g Groups) Find(member int32) int32 {
	for g[member] >= 0 {
		if grandparent := g[g[member]]; grandparent >= 0 {
			g[member] = grandparent
		}
		member = g[member]
	}
	return member
}

// Size returns the size of the group with this root.
func (g Groups) Size(root int32) int { return int(-g[root]) }

// Join merges two members' groups and reports whether they were apart.
func (g Groups) Join(a, b int32) bool {
	larger, smaller := g.Find(a), g.Find(b)
	if larger == smaller {
		return false
	}
	if g.Size(larger) < g.Size(smaller) {
		larger, smaller = smaller, larger
	}
	g[larger] += g[smaller]
	g[smaller] = larger
	return true
}
