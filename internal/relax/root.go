package relax

import (
	"math"

	"github.com/goegcc/go-egcc/internal/relax/master"
)

const (
	// rootBatch is how many sweeps the root gets between two bounds.
	rootBatch = 10
	// The first dive waits for firstSweeps, or in a large model for firstWork, which is some seconds.
	firstSweeps, firstWork = 60, 4e9
	// rootShare is its part of the work from then on, until it has converged. The rest looks for solutions and proofs.
	rootShare = 0.1
	// restartSweeps is how often its penalty is raised again. With a low one, the multipliers can creep along a ridge for thousands of sweeps.
	restartSweeps = 60
	// refilterShare is the part of the gap that is left when the root is filtered again.
	refilterShare = 0.75
)

// rootPenalty may fall low, for an accurate bound.
var rootPenalty = master.Penalty{First: 2, Least: 0.02}

// root is the relaxation of the whole model. It keeps the solutions that are as good as the best, for neighbourhoods to start from.
type root struct {
	snapshot snapshot
	// bound is proved for every solution that is better than the best, by the root or by the prover.
	bound int
	// value is the root's best bound, with its fraction.
	value float64
	// filteredAt is the greatest cost that the last filtering kept.
	filteredAt int

	sweeps, work int
	isConverged  bool
}

// isAccurate reports whether the prices are good enough for a proof to start from.
func (root *root) isAccurate() bool { return root.isConverged || root.sweeps >= firstSweeps }

func (r *Relaxation) isRootDue() bool {
	root := &r.root
	isStarting := !root.isAccurate() && root.work < firstWork
	if isStarting || (!root.isConverged && float64(root.work) < rootShare*float64(r.Steps())) {
		return true
	}
	kept := r.keptCost()
	return kept < root.filteredAt && float64(kept)-root.value < refilterShare*(float64(root.filteredAt)-root.value)
}

// keptCost returns the greatest cost that the root keeps.
func (r *Relaxation) keptCost() int { return min(r.cutoff()+1, r.greatestCost) }

// workOnRoot takes a batch of sweeps unless it has converged, proves a bound, and filters the store by it.
func (r *Relaxation) workOnRoot() error {
	root := &r.root
	r.restore(root.snapshot)
	if possible, err := r.synchronize(); !possible || err != nil {
		return orDone(err)
	}
	isFirst := root.sweeps == 0
	if isFirst {
		// Where the links are soft, any columns make a solution, and in a large model that is welcome at once.
		if _, err := r.round(r.cutoff()); err != nil {
			return err
		}
	}
	progress, err := r.sweepRoot()
	if err != nil {
		return err
	}
	root.filteredAt = r.keptCost()
	dual, possible, err := r.tighten(root.filteredAt)
	if !possible || err != nil {
		return orDone(err)
	}
	root.snapshot = r.save()
	if isFirst || dual.Value() > root.value {
		root.value = dual.Value()
	}
	const absoluteTolerance, relativeTolerance = 0.02, 1e-6
	distance := progress.Error + math.Abs(progress.Value-root.value)
	root.isConverged = root.isConverged || distance < absoluteTolerance+relativeTolerance*math.Abs(root.value)
	r.raiseBound(dual.Ceiling())
	_, err = r.round(r.cutoff())
	return err
}

func (r *Relaxation) sweepRoot() (master.Progress, error) {
	if r.root.isConverged {
		return master.Progress{}, nil
	}
	if r.root.sweeps%restartSweeps == 0 {
		r.master.SetPenalty(rootPenalty)
	}
	r.root.sweeps += rootBatch
	o, err := r.solve(effort{leastSweeps: rootBatch, mostSweeps: rootBatch}, r.cutoff())
	if o.isRefuted {
		return o.Progress, orDone(err)
	}
	return o.Progress, err
}

func (r *Relaxation) raiseBound(bound int) {
	if bound > r.root.bound {
		r.root.bound = bound
		r.host.RaiseBound(min(bound, r.cutoff()+1))
	}
}
