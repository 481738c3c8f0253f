package propagate

import (
	"context"
	"fmt"
)

// Cumulative requires that, at every time, the jobs that are running demand at most
// capacity in all. Job i runs from starts[i] until just before starts[i] + durations[i],
// and demands demands[i] meanwhile. No duration, demand or capacity may be negative.
// A job that is optional has 0 among the values of its demand or its duration.
//
// It reasons on the times at which each job is certain to run (time-tabling), at a
// cost that does not depend on the length of the schedule.
func (s *Store) Cumulative(starts, durations, demands []*Var, capacity *Var) {
	const method = "Cumulative"
	if !s.owns(method, starts...) || !s.owns(method, durations...) || !s.owns(method, demands...) || !s.owns(method, capacity) {
		return
	}
	if len(durations) != len(starts) || len(demands) != len(starts) {
		s.reject(method, fmt.Errorf("%d durations and %d demands for %d starts", len(durations), len(demands), len(starts)))
		return
	}
	capacity.SetMin(0)
	p := &cumulative{capacity: capacity}
	for i, start := range starts {
		durations[i].SetMin(0)
		demands[i].SetMin(0)
		if durations[i].max > 0 && demands[i].max > 0 {
			p.jobs = append(p.jobs, job{start: start, duration: durations[i], demand: demands[i]})
		}
	}
	s.Post(p)
}

type cumulative struct {
	jobs     []job
	capacity *Var
	timetable
	// because is the reason that is being built.
	because []Literal
}

func (p *cumulative) Attach(task *Task) {
	task.SetPriority(Costly)
	task.Watch(MaxLowered, p.capacity)
	for _, j := range p.jobs {
		task.Watch(BoundsChanged, j.start)
		task.Watch(MinRaised, j.duration, j.demand)
	}
}

func (p *cumulative) Propagate(_ context.Context, task *Task) Outcome {
	peak := p.rebuild(p.jobs, p.capacity.max)
	if peak.height > p.capacity.min {
		needed := min(peak.height, p.capacity.max+1)
		p.because = p.because[:0]
		p.blameOthers(task, nil, peak.middle(), needed)
		if !p.capacity.SetMin(needed) {
			return Failed
		}
	}
	outcome := Stable
	for i := range p.jobs {
		j := &p.jobs[i]
		if j.duration.min == 0 || peak.height <= p.capacity.max-j.demand.max {
			continue
		}
		if !p.narrow(task, j) {
			return Failed
		}
		if j.certainPart() != j.part {
			outcome = Active
		}
	}
	return outcome
}

func (p *cumulative) narrow(task *Task, j *job) bool {
	if !p.limitDemand(task, j) {
		return false
	}
	if j.start.IsFixed() && j.part.demand > 0 && j.part.from == j.start.min {
		return true // The timetable has made room for it.
	}
	return p.delay(task, j) && p.advance(task, j)
}

// limitDemand leaves the job what the others spare while it is certain to run.
func (p *cumulative) limitDemand(task *Task, j *job) bool {
	if j.demand.max > p.capacity.max {
		task.Because(j.duration.AtLeast(1), p.capacity.AtMost(p.capacity.max))
		if !j.demand.SetMax(p.capacity.max) {
			return false
		}
	}
	if j.demand.IsFixed() {
		return true
	}
	certain := j.certainTime()
	for _, step := range p.overlapping(certain) {
		others := step.heightWithout(j)
		if j.demand.max <= p.capacity.max-others {
			continue
		}
		instant := step.intersect(certain).middle()
		p.because = append(p.because[:0], p.capacity.AtMost(p.capacity.max))
		p.because = j.appendCovers(p.because, instant, j.duration.min)
		p.blameOthers(task, j, instant, others)
		if !j.demand.SetMax(p.capacity.max - others) {
			return false
		}
	}
	return true
}

// delay moves the job's earliest start past each step that has no room for it.
func (p *cumulative) delay(task *Task, j *job) bool {
	duration := j.duration.min
	for _, step := range p.steps[p.firstEndingAfter(j.start.min):] {
		end := j.start.min + duration
		if step.from >= end {
			break
		}
		if step.to <= j.start.min || p.hasRoom(step, j) {
			continue
		}
		blocked := period{min(end, step.to) - 1, step.to}
		p.blameBlock(task, j, blocked, j.start.AtLeast(blocked.from+1-duration))
		if !j.start.SetMin(min(step.to, j.start.max+1)) {
			return false
		}
	}
	return true
}

// advance moves the job's latest start so that it ends before each step that has no room for it.
func (p *cumulative) advance(task *Task, j *job) bool {
	duration := j.duration.min
	last := min(p.firstEndingAfter(j.start.max+duration), len(p.steps)-1)
	for i := last; i >= 0 && p.steps[i].to > j.start.max; i-- {
		step := p.steps[i]
		if step.from >= j.start.max+duration || p.hasRoom(step, j) {
			continue
		}
		blocked := period{step.from, max(j.start.max, step.from) + 1}
		p.blameBlock(task, j, blocked, j.start.AtMost(blocked.to-1))
		if !j.start.SetMax(max(step.from-duration, j.start.min-1)) {
			return false
		}
	}
	return true
}

func (p *cumulative) hasRoom(step step, j *job) bool {
	return j.demand.min <= p.capacity.max-step.heightWithout(j)
}

// blameBlock gives the reason that a job, whose start is bounded on one side, must stay out of a period.
func (p *cumulative) blameBlock(task *Task, j *job, blocked period, side Literal) {
	p.because = append(p.because[:0], side, j.duration.AtLeast(j.duration.min), j.demand.AtLeast(j.demand.min))
	p.because = append(p.because, p.capacity.AtMost(p.capacity.max))
	p.blameOthers(task, j, blocked, p.capacity.max-j.demand.min+1)
}

// blameOthers completes the reason with enough jobs, other than one, that run
// throughout a period to demand the given height.
func (p *cumulative) blameOthers(task *Task, except *job, during period, height int) {
	if !task.Explaining() {
		return
	}
	for _, j := range p.certain {
		if height <= 0 {
			break
		}
		if j != except && j.part.covers(during) {
			p.because = j.appendCovers(p.because, during, j.part.duration)
			p.because = append(p.because, j.demand.AtLeast(min(j.part.demand, height)))
			height -= j.part.demand
		}
	}
	task.Because(p.because...)
}
