package decompose

import (
	"slices"

	"github.com/goegcc/go-egcc/internal/cp/kernel"
	"github.com/goegcc/go-egcc/internal/engine/intset"
)

// findTotals looks at the roots that are in one row only. If such a root costs nothing, it just widens what
// the row allows, and that may leave the row with nothing to say. If it has a cost or holes, it is the row's total.
func (n *normalForm) findTotals(objective *kernel.Var) {
	// uses counts the rows of each root, and more than one if it is in a relation.
	uses := make([]int, len(n.variables))
	for root, isInRelation := range n.isInRelation() {
		uses[root] = 2 * oneIf(isInRelation)
	}
	for _, r := range n.rows {
		for g := range r.groups() {
			uses[g.root()]++
		}
	}
	const passes = 3 // The cost, subtotals, and counts.
	for range passes {
		n.rows = slices.DeleteFunc(n.rows, func(r *row) bool {
			isNeedless := n.eliminateSlack(r, uses, objective)
			if isNeedless {
				for g := range r.groups() {
					uses[g.root()]--
				}
			}
			return isNeedless
		})
	}
	for _, r := range n.rows {
		if total := n.ownRoot(r, uses); total != nil && total.canBeListed() && r.allowed.IsInterval() {
			r.total = total
		}
	}
}

// ownRoot returns the widest root that is in no other constraint and looks like a result, or nil.
func (n *normalForm) ownRoot(r *row, uses []int) *variable {
	var own *variable
	for g := range r.groups() {
		v := &n.variables[g.root()]
		isTest := len(g) == 1 && !g.isLinear()
		if uses[g.root()] != 1 || isTest || (v.Size() == 2 && !kernel.IsDerived(v.Var)) {
			continue
		}
		if own == nil || v.Max()-v.Min() > own.Max()-own.Min() {
			own = v
		}
	}
	return own
}

// eliminateSlack takes a root without cost out of its only row. It reports whether the row can go.
func (n *normalForm) eliminateSlack(r *row, uses []int, objective *kernel.Var) (isNeedless bool) {
	if n.alwaysHolds(r) {
		return true
	}
	if objective != nil && r.isEquation() {
		// The search bounds the objective itself.
		if root := int32(objective.Index()); uses[root] == 1 && len(r.groupOf(root)) > 0 && len(n.cost.groupOf(root)) == 0 {
			return true
		}
	}
	slack := n.ownRoot(r, uses)
	if slack == nil || !r.allowed.IsInterval() {
		return false
	}
	root := int32(slack.Index())
	g := r.groupOf(root)
	hasHoles := slack.Size() <= slack.Max()-slack.Min() || slack.isExcluded != nil
	if !g.isUnit() || len(n.cost.groupOf(root)) > 0 || (hasHoles && slack.canBeListed()) {
		return false
	}
	var spans []intset.Span
	for low, high := range slack.Ranges() {
		least, greatest := min(g[0].weight*low, g[0].weight*high), max(g[0].weight*low, g[0].weight*high)
		spans = append(spans, intset.NewSpan(r.allowed.Min()-greatest, r.allowed.Max()-least, 1))
	}
	r.allowed = intset.New(spans)
	r.expression = r.without(root)
	return n.alwaysHolds(r)
}
