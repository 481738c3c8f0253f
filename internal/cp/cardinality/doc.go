// Package cardinality propagates the extended global cardinality constraint, by up to three
// propagators that share one matching of variables to columns, a column being a counted value.
//
//   - flowFilter (flow.go, prune.go) is Régin's filter on the bounds of the counts.
//   - exactFilter (exact.go, dive.go, filter.go, pool.go, engine.go, budget.go) adds the holes of the counts.
//   - costFilter (cost.go, edges.go, cheapest.go, relax.go, plan.go, rules.go, hints.go) bounds the cost.
//
// Each explains a change by refuting its opposite on the domains of that time (past.go):
// by cuts.go and holes.go, and for a cost by prices.go.
package cardinality
