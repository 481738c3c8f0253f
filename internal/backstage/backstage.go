// Package backstage is how packages search and propagatetest reach the parts of
// package propagate that its users do not need, so that those can stay unexported and change.
//
// It cannot import propagate, which imports it. So its type parameters stand for
// propagate's Store, Var and Literal.
package backstage

import (
	"context"
	"iter"
)

// Kernel has the functions that package propagate lends, each documented there.
type Kernel[Store, Var, Literal any] struct {
	NewLearner func(*Store) Learner[Var, Literal]
	Probe      func(store *Store, ctx context.Context, effort int) (possible bool, err error)
	Scopes     func(*Store) iter.Seq[[]*Var]
	Summands   func(*Var) iter.Seq2[*Var, float64]
	IsDerived  func(*Var) bool
	Identify   func(*Var) ID
}

// Learner learns from the failures of one store.
type Learner[Var, Literal any] interface {
	Begin() bool
	Decide(Literal)
	Learn(floor int) bool
	End()
	Forget()
	Involved() []Literal
	Phase(*Var) (value int, found bool)
	Reasons() iter.Seq2[Literal, []Literal]
}

// ID tells a variable from every other, whatever its store. It is comparable, and keeps no store alive.
type ID struct {
	Series *Series
	Index  int
}

// Series stands for the variables that a store has made since it last dropped any, and so reused an index.
type Series struct{ _ byte }

// lent is written once, while package propagate is initialised.
var lent any

// Lend is called by package propagate.
func Lend[Store, Var, Literal any](kernel Kernel[Store, Var, Literal]) { lent = kernel }

// Borrow returns what package propagate has lent.
func Borrow[Store, Var, Literal any]() Kernel[Store, Var, Literal] {
	return lent.(Kernel[Store, Var, Literal])
}
