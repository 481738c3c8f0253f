// Package propagate holds integer variables and the constraints that narrow them.
// Package search finds their solutions.
//
// A [Store] makes variables and takes constraints. Each constraint's method says
// how strongly it filters: domain consistency leaves only values that are in some
// solution of that constraint, and bounds consistency promises this of each
// variable's least and greatest value, as if no domain had holes. Those promises
// assume that no variable appears twice in the constraint. If one does, filtering
// may be weaker, and the solutions are still exactly right.
//
// Methods such as [Store.BoolOf], [Store.CountOf] and [Store.SumOf] return a new variable that is
// a function of others. [Store.Prefer] adds a soft constraint, and [Store.Penalty] sums them.
// [Store.Group] names constraints, so that search.Explain can say which ones conflict.
//
// # Adding a propagator
//
// Implement [Propagator] and pass it to [Store.Post]. Attach says which events
// wake it, and Propagate removes values:
//
//   - Read domains with [Var.Min], [Var.Contains], [Var.Values] and their like.
//   - Narrow them with [Var.SetMin], [Var.Remove] and their like. These return false
//     once the store has failed, and the run may then stop.
//   - Return [Active] when in doubt. [Stable] and [Entailed] save later runs.
//   - To work incrementally, use [Task.Track] and [Task.Changed], and write state
//     that must follow backtracking through [Task.Set].
//
// A search learns more from a propagator that gives reasons for its changes, on
// demand as an [Explainer] or at once through [Task.Because]. Both are optional.
//
// Then give package propagatetest the constraint as a predicate. It checks the
// propagator and its reasons against brute force at every node of a random search.
//
// The code is in internal/cp. Start with its package kernel.
package propagate
