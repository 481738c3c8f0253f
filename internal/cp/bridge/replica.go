package bridge

import (
	"context"

	"github.com/goegcc/go-egcc/propagate"
)

// Replica is a model built once more, for a search on another core.
// Brancher is that of package search, which imports this one.
type Replica[Brancher any] struct {
	// Store has the same variables, in the same order, and the same constraints as the store that is searched.
	Store *propagate.Store
	// Brancher, if set, is advice on the variables of Store.
	Brancher Brancher
}

type replicasKey struct{}

// WithReplicas gives a search one more thread for each replica. It is for a caller that builds its own
// copies, as the FlatZinc solver does to spare the memory of a journal. Users have search.Options.Threads.
func WithReplicas[Brancher any](ctx context.Context, replicas []Replica[Brancher]) context.Context {
	return context.WithValue(ctx, replicasKey{}, replicas)
}

// Replicas returns those of [WithReplicas], if any.
func Replicas[Brancher any](ctx context.Context) []Replica[Brancher] {
	replicas, _ := ctx.Value(replicasKey{}).([]Replica[Brancher])
	return replicas
}
