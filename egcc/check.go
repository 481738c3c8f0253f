package egcc

import (
	"context"
	"errors"
)

var errPending = errors.New("the engines have not landed yet")

// Check finds an assignment or proves that there is none. It ignores costs.
// The error is for a malformed instance: when the context ends, the status is Unknown.
func Check(ctx context.Context, instance Instance, options Options) (Result, error) {
	return Result{}, errPending
}

// Minimize finds a cheapest assignment (Optimal). Cut short, it returns the
// best so far (Feasible) with a proven Bound, or Unknown.
func Minimize(ctx context.Context, instance Instance, options Options) (Result, error) {
	return Result{}, errPending
}

// Filter finds exactly the values and counts that occur in some assignment.
func Filter(ctx context.Context, instance Instance, options Options) (Support, error) {
	return Support{}, errPending
}

// Explain finds a conflict in an instance that was proved infeasible by other means.
func Explain(ctx context.Context, instance Instance, options Options) (*Conflict, error) {
	return nil, errPending
}
