package work

import "sync"

// Team has a meter for each of several lanes of work, which go on in rounds.
// A lane's steps and budget depend neither on timing nor on the number of goroutines.
type Team []*Meter

// NewTeam returns a team whose first meter is this one. That one adds up the work of all.
func (m *Meter) NewTeam(lanes int) Team {
	team := Team{m}
	for len(team) < lanes {
		team = append(team, NewMeter(m.context, 0))
	}
	return team
}

// Round runs a task in every lane, each with an equal part of the budget that is left.
// It uses at most this many goroutines, and the caller's for the first lane.
func (t Team) Round(threads int, task func(lane int)) {
	if len(t) == 1 {
		task(0)
		return
	}
	threads = min(max(threads, 1), len(t))
	leader := t[0]
	budget := max((leader.limit-leader.Steps)/len(t), 1)
	before := make([]Meter, len(t))
	for lane, meter := range t {
		before[lane] = *meter
	}
	runLanes := func(first int) {
		for lane := first; lane < len(t); lane += threads {
			t[lane].Within(budget, func() { task(lane) })
		}
	}
	var running sync.WaitGroup
	defer running.Wait() // The first lane calls OnProgress, which may panic.
	for first := 1; first < threads; first++ {
		running.Go(func() { runLanes(first) })
	}
	runLanes(0)
	running.Wait()
	for lane := 1; lane < len(t); lane++ {
		leader.addWork(t[lane], before[lane])
	}
}

// addWork adds what another meter has counted since an earlier copy of it was made.
func (m *Meter) addWork(other *Meter, earlier Meter) {
	m.Nodes += other.Nodes - earlier.Nodes
	m.Forests += other.Forests - earlier.Forests
	m.cancelled = m.cancelled || other.cancelled
	m.Steps += other.Steps - earlier.Steps
	m.review()
}
