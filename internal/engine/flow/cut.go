package flow

import "github.com/goegcc/go-egcc/internal/engine/factor"

// Cut explains the last Repair, which must have been Infeasible. It appends
// views that sum to 0 in every flow, though their bounds sum to excess > 0.
// The excess is 0 if the meter stops it.
func (n *Network) Cut(views []factor.View) (cut []factor.View, excess int) {
	s := &n.search
	if len(s.sources) > 1 {
		s.sources = s.sources[:1] // What one source reaches is a smaller proof.
		n.layer(0)
	}
	defer n.forget()
	if n.meter.Stopped() {
		return nil, 0
	}
	for _, node := range s.reached {
		s.depth[node] = 1
	}
	for _, node := range s.reached {
		room := n.room(node)
		excess -= n.slack[room]
		if !n.isLeak(room) {
			views = append(views, room)
		}
		for _, link := range n.Links(node) {
			if s.depth[link.To] == 0 {
				views = append(views, link.View.Times(n.falling(node)))
			}
		}
	}
	n.meter.Spend(2 * len(views))
	return views, excess
}
