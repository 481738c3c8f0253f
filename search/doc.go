// Package search finds the solutions of a [propagate.Store] by depth-first search.
//
// [First] finds one solution, [All] yields each in turn, and [Minimize] and
// [Maximize] find a best one by branch and bound. Each leaves the domains as it
// found them, so a model can be extended and solved again.
//
// The context and [Options.MaxNodes] cut a search short. That is not an error:
// [Result.Status] says what was proved by then. Errors are for mistakes in the
// model, in the options or in a brancher.
//
// The default search picks variables by dom/wdeg and tries first the value that a
// propagator hints at. [Branch] and [Sequence] build other orders, and any function
// that returns a [Decision] can be a [Brancher].
package search
