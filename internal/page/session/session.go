// Package session answers the page. It hands the organiser's files and flags to package
// plan, as the command does, and lays out what comes back for the front end to draw.
//
// The types here are sent as JSON, and web/types.js repeats them. No list is ever null.
package session

import (
	"context"
	"errors"

	"github.com/goegcc/go-egcc/internal/organise/plan"
)

// Session remembers the last plan, for downloading. The zero value has none.
type Session struct {
	last *plan.Plan
}

// Outcome is the answer to a search.
type Outcome struct {
	// Reading has the sizes of a clash marked.
	Reading Reading `json:"reading"`
	// Plan is nil if the reading has a question or a slip.
	Plan *Plan `json:"plan"`
}

// Read shows how the input is read.
func Read(input Input) Reading {
	return read(input).view()
}

// Solve reads the input and finds its best plan, or the best so far when the context ends.
func (s *Session) Solve(ctx context.Context, input Input, onProgress func(sentence string)) (Outcome, error) {
	s.last = nil
	r := read(input)
	if !r.isReady() {
		return Outcome{Reading: r.view()}, nil
	}
	found, err := r.job.Solve(ctx, plan.Run{OnProgress: onProgress})
	if err != nil {
		return Outcome{}, err
	}
	s.last = found
	shown := r.planView(found)
	return Outcome{Reading: r.view(), Plan: &shown}, nil
}

// Save returns the last plan as a file, in the format that the name ends in.
func (s *Session) Save(name string) ([]byte, error) {
	if s.last == nil {
		return nil, errors.New("there is no plan to save; find the best plan again")
	}
	return s.last.File(name)
}

// list returns a copy that JSON writes as a list even if it is empty.
func list[T any](items []T) []T {
	return append([]T{}, items...)
}

// each returns the list of the items' views.
func each[Item, View any](items []Item, view func(Item) View) []View {
	views := make([]View, len(items))
	for index, item := range items {
		views[index] = view(item)
	}
	return views
}
