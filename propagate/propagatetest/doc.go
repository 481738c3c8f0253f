// Package propagatetest checks a propagator against brute force.
//
// Describe the constraint by a predicate and a way to post it. [Check] then
// searches at random and verifies, at every node, that no solution is lost, that
// no wrong assignment is accepted, that filtering is as strong as claimed, and
// that backtracking restores the domains. Some calls are interrupted on the way,
// and some constraints are posted only after domains have shrunk.
//
// Some of the searches record their changes as a learning search does. At the end
// of each branch, Check asks for the reason of every change and of the failure,
// whether it comes from an Explainer or from Task.Because. It verifies that each
// literal of a reason held at the time, and that no solution satisfies the reason
// without the change.
package propagatetest
