package search

import (
	"context"
	"runtime"
	"slices"
	"sync"

	"github.com/goegcc/go-egcc/internal/cp/bridge"
	"github.com/goegcc/go-egcc/internal/cp/journal"
	"github.com/goegcc/go-egcc/internal/cp/kernel"
	"github.com/goegcc/go-egcc/internal/cp/parallel"
	"github.com/goegcc/go-egcc/propagate"
)

type replica = bridge.Replica[Brancher]

// portfolio is several searches of one model, each with a store and a seed of its own.
// They share their best solution, and the first to finish stops the others.
type portfolio struct {
	goal
	options Options
	// members has first the caller's store and then the replicas, and variables has those of each.
	members   []replica
	variables [][]*propagate.Var
	// ids are the identities of the caller's variables, which every shared solution has.
	ids []kernel.ID

	// mutex guards the rest while the members search.
	mutex sync.Mutex
	best  Solution
	// finder is the member that found the best solution, and improvements counts the best solutions.
	finder, improvements int
	// leastCost is the last bound that was passed on.
	leastCost int
}

// solve is perform on as many cores as the options ask for.
func solve(ctx context.Context, store *propagate.Store, options Options, goal goal, search func(*job) error) (Result, error) {
	if err := validate(store, options, goal); err != nil {
		return Result{}, err
	}
	replicas := bridge.Replicas[Brancher](ctx)
	if len(replicas) == 0 {
		replicas = replicate(ctx, (*kernel.Store)(store), min(options.Threads, runtime.GOMAXPROCS(0))-1)
	}
	if len(replicas) == 0 {
		return perform(ctx, store, options, goal, search)
	}
	p := &portfolio{goal: goal, options: options, leastCost: -propagate.Limit, members: append([]replica{{Store: store}}, replicas...)}
	p.listVariables()
	return p.race(ctx, search)
}

// replicate returns so many copies of a model, or none if it cannot be copied.
func replicate(ctx context.Context, store *kernel.Store, count int) []replica {
	if count <= 0 || store.IsMuted() {
		return nil
	}
	calls := journal.Of(store)
	parts := calls.Parts()
	replicas := make([]replica, count)
	_ = parallel.Run(count, func(number int) error { // The search reports the end of the context.
		twin, err := calls.Replay(ctx, parts)
		if err == nil && twin.IsTwin() {
			replicas[number].Store = (*propagate.Store)(twin.Store)
		}
		return err
	})
	return slices.DeleteFunc(replicas, func(r replica) bool { return r.Store == nil })
}

func (p *portfolio) listVariables() {
	for _, member := range p.members {
		p.variables = append(p.variables, member.Store.Vars())
	}
	for _, x := range p.variables[0] {
		p.ids = append(p.ids, kernel.Identify((*kernel.Var)(x)))
	}
}

func (p *portfolio) race(ctx context.Context, search func(*job) error) (Result, error) {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	results := make([]Result, len(p.members))
	err := parallel.Run(len(p.members), func(member int) (err error) {
		defer stop()
		results[member], err = perform(ctx, p.members[member].Store, p.optionsOf(member), p.goalOf(member), search)
		if results[member].HasSolution() {
			p.offer(member, results[member].Solution)
		}
		return err
	})
	if err != nil {
		return Result{}, err
	}
	return p.merge(results), nil
}

func (p *portfolio) goalOf(member int) goal {
	if !p.optimizes() {
		return goal{}
	}
	return goal{objective: p.variables[member][p.objective.Index()], sign: p.sign}
}

// optionsOf leaves the first member as the caller has set it, and lets the others search freely.
func (p *portfolio) optionsOf(member int) Options {
	options := p.options
	if member > 0 {
		own := p.variables[member]
		options = Options{
			Brancher: p.members[member].Brancher,
			Free:     true,
			Start:    map[*propagate.Var]int{},
			MaxNodes: p.options.MaxNodes,
			Seed:     p.options.Seed + uint64(member),
		}
		for _, x := range p.options.Variables {
			options.Variables = append(options.Variables, own[x.Index()])
		}
		for x, value := range p.options.Start {
			options.Start[own[x.Index()]] = value
		}
	}
	options.OnImprovement = func(solution Solution) { p.offer(member, solution) }
	options.OnBound = p.offerBound
	options.Suggest = p.newsFor(member, options.Suggest)
	return options
}

// offer keeps a member's solution if it is the first, or the best of all.
func (p *portfolio) offer(member int, solution Solution) {
	solution.variables = p.ids
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.best.exists() && (!p.optimizes() || p.cost(solution) >= p.cost(p.best)) {
		return
	}
	p.best = solution
	p.finder = member
	p.improvements++
	if p.optimizes() && p.options.OnImprovement != nil {
		p.options.OnImprovement(solution)
	}
}

// offerBound passes on a member's bound if it is the tightest of all.
func (p *portfolio) offerBound(bound int) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.sign*bound > p.leastCost && p.options.OnBound != nil {
		p.leastCost = p.sign * bound
		p.options.OnBound(bound)
	}
}

// newsFor returns an Options.Suggest that passes on each best solution of another member once, and else asks the caller's.
func (p *portfolio) newsFor(member int, callers func() map[*propagate.Var]int) func() map[*propagate.Var]int {
	passed := 0
	return func() map[*propagate.Var]int {
		p.mutex.Lock()
		defer p.mutex.Unlock()
		if passed < p.improvements && p.finder != member {
			passed = p.improvements
			return p.bestFor(member)
		}
		if callers == nil {
			return nil
		}
		return callers()
	}
}

func (p *portfolio) bestFor(member int) map[*propagate.Var]int {
	values := make(map[*propagate.Var]int, len(p.ids))
	for i, x := range p.variables[member] {
		values[x] = p.best.values[i]
	}
	return values
}

// merge takes the best solution, the tightest bound and all the work.
func (p *portfolio) merge(results []Result) Result {
	merged := Result{Solution: p.best, Stats: Stats{Solutions: p.improvements}}
	leastCost := -propagate.Limit
	for _, result := range results {
		merged.Complete = merged.Complete || result.Complete
		merged.Stats.addWork(result.Stats)
		leastCost = max(leastCost, p.sign*result.Bound)
	}
	return p.conclude(merged, leastCost)
}

// addWork adds the figures of another search, apart from its solutions.
func (s *Stats) addWork(other Stats) {
	s.Nodes += other.Nodes
	s.Failures += other.Failures
	s.Restarts += other.Restarts
	s.Nogoods += other.Nogoods
	s.Propagations += other.Propagations
	s.MaxDepth = max(s.MaxDepth, other.MaxDepth)
}
