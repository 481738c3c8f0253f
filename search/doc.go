// Package search finds the solutions of a [propagate.Store].
//
// [First] finds one solution, [All] yields each in turn, and [Minimize] and
// [Maximize] find a best one. Each leaves the domains as it found them and keeps
// nothing that it learnt, so a model can be extended and solved again.
//
// [Explain] says why a model has no solution, and [Options.Threads] uses several cores.
//
// The context and [Options.MaxNodes] cut a search short. That is not an error:
// [Result.Status] says what was proved by then. Errors are for mistakes in the
// model, in the options or in a brancher.
//
// The search learns a nogood from each failure and jumps back by it. By default it
// restarts, follows the propagators' hints, and turns to what took part in recent
// failures. An optimisation alternates that with a search of neighbourhoods of its
// best solution. A relaxation of the whole model takes turns with both, to bound
// the objective and to lead the way. No choice depends on the clock, so a seed repeats a run on a fresh store.
//
// [Branch] and [Sequence] build other orders, and any function that returns a
// [Decision] can be a [Brancher]. [Options.DepthFirst] gives a plain search.
package search
