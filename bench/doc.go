// Package bench generates the instances that the project is measured on.
//
// A [Spec] names a family, a size and a seed, and [Generate] always turns it
// into the same instance. [ReduceClique] is the reduction from partitioned
// clique that shows where fixed-parameter tractability ends.
//
// The command egcc-bench runs the comparison with other solvers.
package bench
