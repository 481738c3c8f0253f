package constraint

import (
	"context"
	"fmt"

	"github.com/goegcc/go-egcc/internal/cp/explain"
	"github.com/goegcc/go-egcc/internal/cp/kernel"
)

// Cumulative is propagate.Store.Cumulative, and is documented there.
func Cumulative(s *kernel.Store, starts, durations, demands []*kernel.Var, capacity *kernel.Var) {
	const method = "Cumulative"
	if !s.Owns(method, starts...) || !s.Owns(method, durations...) || !s.Owns(method, demands...) || !s.Owns(method, capacity) {
		return
	}
	if len(durations) != len(starts) || len(demands) != len(starts) {
		s.Reject(method, fmt.Errorf("%d durations and %d demands for %d starts", len(durations), len(demands), len(starts)))
		return
	}
	capacity.SetMin(0)
	p := &cumulative{capacity: capacity}
	for i, start := range starts {
		durations[i].SetMin(0)
		demands[i].SetMin(0)
		if durations[i].Max() > 0 && demands[i].Max() > 0 {
			p.jobs = append(p.jobs, job{start: start, duration: durations[i], demand: demands[i]})
		}
	}
	s.Post(p)
	s.Post(&edgeFinder{jobs: p.jobs, capacity: capacity, backoff: backoff{store: s}})
}

// cumulative is time-tabling, with the reasons of Schutt, Feydy, Stuckey and Wallace (2011).
type cumulative struct {
	jobs     []job
	capacity *kernel.Var
	timetable
	obstacles explain.Records[obstacle]
}

func (p *cumulative) Attach(task *kernel.Task) {
	task.SetPriority(kernel.Costly)
	watchJobs(task, p.jobs, p.capacity)
}

func watchJobs(task *kernel.Task, jobs []job, capacity *kernel.Var) {
	task.Watch(kernel.MaxLowered, capacity)
	for _, j := range jobs {
		task.Watch(kernel.BoundsChanged, j.start)
		task.Watch(kernel.MinRaised, j.duration, j.demand)
	}
}

func (p *cumulative) Propagate(_ context.Context, task *kernel.Task) kernel.Outcome {
	peak := p.rebuild(p.jobs, p.capacity.Max())
	if peak.height > p.capacity.Min() {
		p.note(task, obstacle{raisesCapacity, nil, peak.middle()})
		if !p.capacity.SetMin(peak.height) {
			return kernel.Failed
		}
	}
	outcome := kernel.Stable
	for i := range p.jobs {
		j := &p.jobs[i]
		if j.duration.Min() == 0 || peak.height <= p.capacity.Max()-j.demand.Max() {
			continue
		}
		if !p.narrow(task, j) {
			return kernel.Failed
		}
		if j.certainPart() != j.part {
			outcome = kernel.Active
		}
	}
	return outcome
}

func (p *cumulative) narrow(task *kernel.Task, j *job) bool {
	if !p.limitDemand(task, j) {
		return false
	}
	if j.start.IsFixed() && j.part.demand > 0 && j.part.from == j.start.Min() {
		return true // The timetable has made room for it.
	}
	return p.delay(task, j) && p.advance(task, j)
}

// limitDemand leaves the job what the others spare while it is certain to run.
func (p *cumulative) limitDemand(task *kernel.Task, j *job) bool {
	if j.demand.Max() > p.capacity.Max() {
		task.Because(j.duration.AtLeast(1), p.capacity.AtMost(p.capacity.Max()))
		if !j.demand.SetMax(p.capacity.Max()) {
			return false
		}
	}
	if j.demand.IsFixed() {
		return true
	}
	certain := j.certainTime()
	for _, step := range p.overlapping(certain) {
		others := step.heightWithout(j)
		if j.demand.Max() <= p.capacity.Max()-others {
			continue
		}
		p.note(task, obstacle{limitsDemand, j, step.intersect(certain).middle()})
		if !j.demand.SetMax(p.capacity.Max() - others) {
			return false
		}
	}
	return true
}

// delay moves the job's earliest start past each step that has no room for it.
func (p *cumulative) delay(task *kernel.Task, j *job) bool {
	duration := j.duration.Min()
	for _, step := range p.steps[p.firstEndingAfter(j.start.Min()):] {
		end := j.start.Min() + duration
		if step.from >= end {
			break
		}
		if step.to <= j.start.Min() || p.hasRoom(step, j) {
			continue
		}
		p.note(task, obstacle{delays, j, period{min(end, step.to) - 1, step.to}})
		if !j.start.SetMin(min(step.to, j.start.Max()+1)) {
			return false
		}
	}
	return true
}

// advance moves the job's latest start so that it ends before each step that has no room for it.
func (p *cumulative) advance(task *kernel.Task, j *job) bool {
	duration := j.duration.Min()
	last := min(p.firstEndingAfter(j.start.Max()+duration), len(p.steps)-1)
	for i := last; i >= 0 && p.steps[i].to > j.start.Max(); i-- {
		step := p.steps[i]
		if step.from >= j.start.Max()+duration || p.hasRoom(step, j) {
			continue
		}
		p.note(task, obstacle{advances, j, period{step.from, max(j.start.Max(), step.from) + 1}})
		if !j.start.SetMax(max(step.from-duration, j.start.Min()-1)) {
			return false
		}
	}
	return true
}

func (p *cumulative) hasRoom(step step, j *job) bool {
	return j.demand.Min() <= p.capacity.Max()-step.heightWithout(j)
}

// obstacle is a period in which the other jobs are certain to demand so much that some rule applies.
type obstacle struct {
	rule   timetableRule
	job    *job
	during period
}

type timetableRule uint8

const (
	raisesCapacity timetableRule = iota
	limitsDemand
	delays
	advances
)

func (p *cumulative) note(task *kernel.Task, o obstacle) {
	if task.Explaining() {
		*p.obstacles.Push(task) = o
	}
}

// ExplainsQuickly lets the learner shorten nogoods by these reasons, which spares many failures.
func (p *cumulative) ExplainsQuickly() {}

func (p *cumulative) Explain(reason *kernel.Reason, change kernel.Literal) {
	o := p.obstacles.Of(reason)
	if o.rule == raisesCapacity {
		p.blameOthers(reason, o, change.Low)
		return
	}
	j := o.job
	capacity, duration, demand := reason.Max(p.capacity), reason.Min(j.duration), reason.Min(j.demand)
	switch o.rule {
	case limitsDemand:
		demand = change.High + 1
		j.addCovers(reason, o.during)
	case delays:
		reason.Add(j.start.AtLeast(o.during.from+1-duration), j.duration.AtLeast(duration), j.demand.AtLeast(demand))
	case advances:
		reason.Add(j.start.AtMost(o.during.to-1), j.duration.AtLeast(duration), j.demand.AtLeast(demand))
	}
	reason.Add(p.capacity.AtMost(capacity))
	p.blameOthers(reason, o, capacity-demand+1)
}

// blameOthers adds enough jobs that ran throughout an obstacle to demand the given height.
func (p *cumulative) blameOthers(reason *kernel.Reason, o *obstacle, height int) {
	for i := 0; height > 0; i++ {
		j := &p.jobs[i]
		// The present domains are quicker to read, and a certain part only grows.
		if j == o.job || !j.certainTime().covers(o.during) {
			continue
		}
		start, demand := kernel.PastDomain(reason, j.start), reason.Min(j.demand)
		if certain := (period{start.Max, start.Min + reason.Min(j.duration)}); demand > 0 && certain.covers(o.during) {
			j.addCovers(reason, o.during)
			reason.Add(j.demand.AtLeast(min(demand, height)))
			height -= demand
		}
	}
}
