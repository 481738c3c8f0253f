package flatzinc

import (
	"context"

	"github.com/goegcc/go-egcc/internal/minizinc/syntax"
	"github.com/goegcc/go-egcc/propagate"
	"github.com/goegcc/go-egcc/search"
)

// incumbent is the best solution that any worker has found.
type incumbent struct {
	finder    *worker
	solution  search.Solution
	objective int
}

func (s *session) isBetter(a, b int) bool {
	if s.model.Goal.Method == syntax.Maximize {
		return a > b
	}
	return a < b
}

func (s *session) printsEachImprovement() bool { return s.all || s.intermediate || s.limitsSolutions }

func (s *session) optimize(ctx context.Context, w *worker, stop func()) (err error) {
	options := w.options
	options.OnImprovement = func(solution search.Solution) {
		s.mutex.Lock()
		defer s.mutex.Unlock()
		s.offer(w, solution)
		if s.hasEnough() {
			stop()
		}
	}
	if len(s.workers) > 1 {
		options.Suggest = s.newsFor(w)
	}
	find := search.Minimize
	if s.model.Goal.Method == syntax.Maximize {
		find = search.Maximize
	}
	w.result, err = find(ctx, w.problem.Store, w.objective, options)
	return err
}

// offer keeps a worker's solution if it is the best of all.
func (s *session) offer(w *worker, solution search.Solution) {
	objective := solution.Value(w.objective)
	if s.best != nil && !s.isBetter(objective, s.best.objective) {
		return
	}
	if s.hasEnough() {
		w.isAhead = true
		return
	}
	s.best = &incumbent{finder: w, solution: solution, objective: objective}
	s.solutions++
	if s.printsEachImprovement() {
		s.write(w.format(solution))
	}
}

// newsFor returns a function that passes each best solution of another worker on, once.
func (s *session) newsFor(w *worker) func() map[*propagate.Var]int {
	var passed *incumbent
	return func() map[*propagate.Var]int {
		s.mutex.Lock()
		best := s.best
		s.mutex.Unlock()
		if best == passed || best.finder == w {
			return nil
		}
		passed = best
		values := make(map[*propagate.Var]int, len(w.variables))
		for i, x := range w.variables {
			values[x] = best.solution.Value(best.finder.variables[i])
		}
		return values
	}
}

// objectiveBound returns the tightest bound on the objective that a worker has proved.
func (s *session) objectiveBound() int {
	bound := s.workers[0].result.Bound
	for _, w := range s.workers {
		if s.isBetter(bound, w.result.Bound) {
			bound = w.result.Bound
		}
	}
	return bound
}
