// Package propagatetest checks a propagator against brute force.
//
// Describe the constraint by a predicate and a way to post it. [Check] then
// searches at random and verifies, at every node, that no solution is lost, that
// no wrong assignment is accepted, that filtering is as strong as claimed, and
// that backtracking restores the domains. Some calls are interrupted on the way,
// and some constraints are posted only after domains have shrunk.
package propagatetest
