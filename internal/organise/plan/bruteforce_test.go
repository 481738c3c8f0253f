package plan

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/goegcc/go-egcc/egcc"
)

const randomSchools = 1200

func TestEveryCombinationOfWishesMatchesBruteForce(t *testing.T) {
	feasible := 0
	for seed := range uint64(randomSchools) {
		random := rand.New(rand.NewPCG(seed, 0))
		s := randomSchool(random)
		files := s.sheets(random)
		about := []any{"seed %d: %q\n%s\n%s\n%s", seed, s.arguments(), files.choices, files.options, files.previous}
		plan := files.solve(t, s.arguments()...)
		want := s.bestScore(nil)
		if want == nil {
			require.Equal(t, egcc.Infeasible, plan.Status, about...)
			require.NotEmpty(t, plan.Clash.Reason, about...)
			continue
		}
		feasible++
		require.Equal(t, egcc.Optimal, plan.Status, about...)
		require.True(t, plan.TiesProved, about...)
		seats := s.seatsOf(plan)
		for index, own := range seats {
			require.True(t, s.suits(s.pupils[index], own), about...)
		}
		require.True(t, s.allows(seats), about...)
		require.Equal(t, want, s.score(seats), about...)

		shuffled := s.sheets(random).solve(t, s.arguments()...)
		require.Equal(t, seats, s.seatsOf(shuffled), about...)
	}
	require.Greater(t, feasible, randomSchools/3)
}

// bestScore tries every way to seat the pupils who have no seats yet. It is nil if none is allowed.
func (s *school) bestScore(seats [][]int) (best []int) {
	if len(seats) == len(s.pupils) {
		if !s.allows(seats) {
			return nil
		}
		return s.score(seats)
	}
	for _, own := range subsetsUpToTwo(len(s.sessions)) {
		if !s.suits(s.pupils[len(seats)], own) {
			continue
		}
		score := s.bestScore(append(seats, own))
		if score != nil && (best == nil || slices.Compare(score, best) < 0) {
			best = score
		}
	}
	return best
}

func subsetsUpToTwo(count int) [][]int {
	subsets := [][]int{nil}
	for last := range count {
		subsets = append(subsets, []int{last})
		for first := range last {
			subsets = append(subsets, []int{first, last})
		}
	}
	return subsets
}

// suits judges one pupil's sessions by themselves.
func (s *school) suits(p pupil, own []int) bool {
	if len(own) > s.wanted(p) || len(own) < s.wanted(p) && !s.on["allow-unassigned"] {
		return false
	}
	hasPin := p.pin == none
	for i, index := range own {
		e := s.sessions[index]
		hasPin = hasPin || e.club == p.pin
		isOffered := s.on["fill"] || e.club == p.pin || slices.Contains(p.clubs, e.club)
		isOpen := !s.on["eligible"] || e.years == p.year || len(e.years) != 1
		first := s.sessions[own[0]]
		collides := i > 0 && s.on["slot"] && (first.slot == e.slot || first.club == e.club)
		if !isOffered || !isOpen || collides {
			return false
		}
	}
	return hasPin
}

// allows judges what the pupils' seats do to each other.
func (s *school) allows(seats [][]int) bool {
	members := make([][]pupil, len(s.sessions))
	for index, own := range seats {
		p := s.pupils[index]
		if s.on["together"] && p.friend != none && !slices.Equal(own, seats[p.friend]) {
			return false
		}
		for _, e := range own {
			members[e] = append(members[e], p)
		}
	}
	loads := map[int]int{}
	runs := map[int]int{}
	open := 0
	for index, e := range s.sessions {
		size := len(members[index])
		if !e.sizes.Contains(size) || !s.allowsCompany(members[index]) {
			return false
		}
		loads[e.supervisor] += size
		runs[e.supervisor] += min(size, 1)
		open += min(size, 1)
	}
	for supervisor, load := range loads {
		if s.on["supervisor"] && (!s.supervisorSizes.Contains(load) || s.runs > 0 && runs[supervisor] > s.runs) {
			return false
		}
	}
	return s.maxOpen == 0 || open <= s.maxOpen
}

func (s *school) allowsCompany(members []pupil) bool {
	labels := map[string]int{}
	for _, p := range members {
		labels[p.rivals]++
		labels[p.class]++
	}
	if s.on["apart"] && max(labels["red"], labels["blue"]) > 1 {
		return false
	}
	return !s.on["mix"] || s.mix.Contains(labels["a"]) && (s.mixOnly == "a" || s.mix.Contains(labels["b"]))
}

// tally is how some pupils fared.
type tally struct {
	empty, filled, cost, worst, movers, moves int
}

func (s *school) addTo(sum *tally, p pupil, own []int) {
	sum.empty += s.wanted(p) - len(own)
	for _, index := range own {
		club := s.sessions[index].club
		rank := slices.Index(p.clubs, club)
		cost := max(rank, 0)
		if s.objective == Squared {
			cost *= cost
		}
		sum.cost += cost
		if club != p.pin && rank < 0 {
			sum.filled++
		}
		if club != p.pin && s.objective == Fair {
			sum.worst = max(sum.worst, cost)
		}
	}
	lost := 0
	for _, had := range p.previous {
		if s.on["previous"] && !slices.Contains(own, had) {
			lost++
		}
	}
	sum.moves += lost
	sum.movers += min(lost, 1)
}

// score returns the aims in their order. Less is better.
func (s *school) score(seats [][]int) []int {
	var all tally
	var levels [3]tally
	for index, p := range s.pupils {
		s.addTo(&all, p, seats[index])
		if s.on["priority"] {
			s.addTo(&levels[p.priority], p, seats[index])
		}
	}
	return []int{
		all.empty, all.filled, all.worst, all.cost + s.moveCost*all.movers, all.movers, all.moves,
		levels[0].empty, levels[1].empty, levels[0].filled, levels[1].filled, levels[0].cost, levels[1].cost,
	}
}
