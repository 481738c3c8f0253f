package sat

import (
	"context"
	"reflect"
	"time"
)

// giniSearch is the part of gini's inter.Solve that controls a search in the background.
type giniSearch interface {
	// Test returns the verdict if the search is over.
	Test() (verdict int, done bool)
	// Stop ends the search and returns its verdict.
	Stop() int
}

// Gini's Wait would lock out Stop, so the search is polled: soon at first, for
// the many short rounds of filtering, and then seldom enough to cost nothing.
const (
	firstPoll   = 20 * time.Microsecond
	slowestPoll = 4 * time.Millisecond
)

// runUnbroken searches by gini's GoSolve until there is a verdict or the context
// ends. If the solver has no such method, it returns undecided at once.
func runUnbroken(ctx context.Context, solver any) (verdict int) {
	goSolve := reflect.ValueOf(solver).MethodByName("GoSolve")
	start, found := getter(goSolve)
	if !found || !goSolve.Type().Out(0).Implements(reflect.TypeFor[giniSearch]()) {
		return giniUndecided
	}
	search := start().Interface().(giniSearch)
	for pause := firstPoll; ; pause = min(2*pause, slowestPoll) {
		select {
		case <-ctx.Done():
			return search.Stop()
		case <-time.After(pause):
		}
		if verdict, done := search.Test(); done {
			return verdict
		}
	}
}

// Each call of Try starts the search again, so slices of one length can starve it. Growing
// fourfold wastes at most a third of the last slice on the earlier ones; faster growth
// would leave a cancelled search running for longer.
const (
	firstSlice   = 250 * time.Millisecond
	sliceGrowth  = 4
	longestSlice = 1000 * time.Hour
)

// runInSlices calls try until there is a verdict or the context has ended.
func runInSlices(ctx context.Context, try func(time.Duration) int) (verdict int) {
	slice := firstSlice
	if ctx.Done() == nil {
		slice = longestSlice // Nothing can end this context.
	}
	for verdict == giniUndecided && ctx.Err() == nil {
		if deadline, limited := ctx.Deadline(); limited {
			slice = min(slice, max(time.Until(deadline), time.Millisecond))
		}
		verdict = try(slice)
		slice = min(sliceGrowth*slice, longestSlice)
	}
	return verdict
}
