// Package sat decides instances of package egcc, rules included, with a SAT solver.
//
// [Check] and [Filter] mirror their namesakes in egcc. They encode the instance
// with one of three cardinality encodings, run a [Solver], and verify every
// assignment that they decode. Options.NativeSteps makes SAT a fallback that
// runs only when the native engine has spent its budget.
//
// There are three back ends: [Gophersat] is embedded and is the default,
// [Program] runs any DIMACS solver, and [Gini] attaches gini in process without
// this module importing it. [Encode] gives the formula itself.
package sat
