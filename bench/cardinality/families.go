package main

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/goegcc/go-egcc/egcc"
)

// family makes a model from each seed.
type family struct {
	name  string
	build func(random *rand.Rand) *model
}

func (f family) model(seed uint64) *model { return f.build(rand.New(rand.NewPCG(seed, 1))) }

// minimising adds a random linear objective.
func (f family) minimising() family {
	return family{f.name, func(random *rand.Rand) *model {
		m := f.build(random)
		m.addObjective(random)
		return m
	}}
}

// sizing draws the allowed sizes of an option, given the mean size.
type sizing struct {
	name string
	draw func(random *rand.Rand, mean int) egcc.CountSet
}

var (
	intervals = sizing{"intervals", func(_ *rand.Rand, mean int) egcc.CountSet {
		return egcc.Between(mean-1, mean+1)
	}}
	closing = sizing{"closing", func(random *rand.Rand, mean int) egcc.CountSet {
		low := mean + 1 + random.IntN(3)
		return egcc.Counts(0, low, low+1)
	}}
	crews = sizing{"crews", func(random *rand.Rand, mean int) egcc.CountSet {
		return egcc.NewCountSet(egcc.Span{First: 0, Last: 2 * mean, Step: 4 + random.IntN(3)})
	}}
)

// assignment gives each person three choices, and keeps a tenth as many random pairs apart.
func assignment(people, options int, sizes sizing) family {
	name := fmt.Sprintf("assignment %d×%d, %s", people, options, sizes.name)
	return family{name, func(random *rand.Rand) *model {
		m := &model{}
		var places []int
		for range people {
			choices := random.Perm(options)
			places = append(places, m.addVariable([]int{choices[0] + 1, choices[1] + 1, choices[2] + 1}))
		}
		var sets []egcc.CountSet
		for range options {
			sets = append(sets, sizes.draw(random, people/options))
		}
		m.addTally(places, sets...)
		for range people / 10 {
			m.apart = append(m.apart, [2]int(random.Perm(people)))
		}
		return m
	}}
}

// ward is the shape of a roster.
type ward struct {
	kind        string
	staff, days int
	// heads has the allowed numbers of staff on each value, and nights those of a person's nights.
	heads  [night]egcc.CountSet
	nights egcc.CountSet
}

func newWard(kind string, staff, days int, heads [night]string, nights string) ward {
	w := ward{kind: kind, staff: staff, days: days, nights: egcc.MustParseCountSet(nights)}
	for i, text := range heads {
		w.heads[i] = egcc.MustParseCountSet(text)
	}
	return w
}

// scaled multiplies the staff and each run of head counts by one factor, and the days and a person's most nights by another.
func (w ward) scaled(staffFactor, dayFactor int) ward {
	for i, set := range w.heads {
		var runs []egcc.Span
		for count := range w.staff + 1 {
			if !set.Contains(count) {
				continue
			}
			run := egcc.Span{First: count * staffFactor, Last: count * staffFactor, Step: 1}
			if set.Contains(count + 1) {
				run.Last += staffFactor
			}
			runs = append(runs, run)
		}
		w.heads[i] = egcc.NewCountSet(runs...)
	}
	mostNights, _ := w.nights.Previous(w.days)
	w.nights = w.nights.Union(egcc.Between(mostNights, mostNights*dayFactor))
	w.staff *= staffFactor
	w.days *= dayFactor
	return w
}

// roster is filled day by day.
func (w ward) roster() family {
	name := fmt.Sprintf("roster %d×%d, %s", w.staff, w.days, w.kind)
	return family{name, func(random *rand.Rand) *model {
		m := &model{rested: make([][]int, w.staff)}
		for range w.days {
			var day []int
			for person := range w.staff {
				shift := m.addVariable(acceptedShifts(random))
				day = append(day, shift)
				m.rested[person] = append(m.rested[person], shift)
			}
			m.addTally(day, w.heads[:]...)
		}
		anyNumber := egcc.Between(0, w.days)
		for _, shifts := range m.rested {
			m.addTally(shifts, anyNumber, anyNumber, anyNumber, w.nights)
		}
		return m
	}}
}

// acceptedShifts refuses one of the three shifts on a fifth of the days.
func acceptedShifts(random *rand.Rand) []int {
	refused := early + random.IntN(3*5)
	return slices.DeleteFunc([]int{off, early, late, night}, func(shift int) bool { return shift == refused })
}

var (
	weekWard      = newWard("holes", 20, 7, [night]string{"3..9", "4,8", "3,6,9", "0,4"}, "0,2..4")
	fortnightWard = newWard("holes", 31, 14, [night]string{"5,10", "6,9,12", "4,8,12", "2,5,7"}, "0,2..8")

	intervalFamilies = []family{
		assignment(60, 6, intervals).minimising(),
		assignment(300, 20, intervals).minimising(),
		assignment(400, 100, intervals).minimising(),
		newWard("intervals", 12, 14, [night]string{"3..5", "3..4", "2..3", "2"}, "0..5").roster().minimising(),
		newWard("intervals", 30, 28, [night]string{"8..12", "8..10", "6..8", "3..4"}, "0..8").roster().minimising(),
	}
	holeFamilies = []family{
		assignment(60, 10, closing),
		assignment(150, 20, closing),
		assignment(61, 8, crews),
		assignment(151, 15, crews),
		weekWard.roster(),
		fortnightWard.roster(),
	}
	largeFamilies = []family{
		weekWard.scaled(8, 4).roster(),
		weekWard.scaled(32, 4).roster(),
		weekWard.scaled(64, 4).roster(),
		fortnightWard.scaled(8, 2).roster(),
		fortnightWard.scaled(16, 2).roster(),
	}
)
