package optimize

import "github.com/goegcc/go-egcc/internal/engine/work"

// Work that seldom pays may take one part in 1 + rest of the steps.
const (
	// A repair is what finds factors where the relaxation is no help, and a weak relaxation may have become strong.
	repairRest, relaxationRest = 4, 4
	// diveRest is multiplied by one more than the dives that have failed in a row.
	diveRest = 3
)

// throttle keeps some optional work to a share of all.
type throttle struct {
	// due is the step from which it may be done again.
	due int
}

func (r *throttle) isDue(meter *work.Meter) bool { return meter.Steps >= r.due }

// charge notes work that began at this step, and puts off the next by rest times as much.
func (r *throttle) charge(meter *work.Meter, start, rest int) {
	r.due = meter.Steps + rest*(meter.Steps-start)
}
