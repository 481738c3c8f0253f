// Package journal remembers the calls that built a model, so that it can be built again:
// whole, for a search on another core, or in part, to find the constraints that conflict.
//
// The store itself cannot serve. Posting narrows domains for good, and simplifies each
// constraint by what the earlier ones have narrowed.
package journal

import (
	"runtime"

	"github.com/goegcc/go-egcc/internal/cp/constraint"
	"github.com/goegcc/go-egcc/internal/cp/kernel"
)

// Journal lists the calls on one store. It records nothing while that is muted.
type Journal struct {
	store   *kernel.Store
	calls   list[call]
	changes list[change]
	// original is the store as a copy of itself, on which each call is first made.
	original Copy
	// groups has the names of the groups, and numbers the position of each. current is the one that takes the next calls.
	groups  []string
	numbers map[string]int32
	current int32
	names   map[*kernel.Var]string
	// penalties has the soft constraints.
	penalties list[constraint.Penalty]
}

// call is a call of a method of the store, or a direct change to a domain.
type call struct {
	method string
	// A direct change has no function, but a position among the journal's changes.
	post   func(*Copy)
	change int32
	group  int32
	// caller is the modeller's line, if a description may need it.
	caller [1]uintptr
	// The call made the variables from position firstVariable until endVariable.
	firstVariable, endVariable int32
	// defines says that the call only makes variables, the last of which is its result.
	defines bool
}

// change is a direct change to a domain.
type change struct {
	literal kernel.Literal
	// callers leads to the modeller's line, unless the change is in a group.
	callers [4]uintptr
}

// noGroup is the group of the calls that have none.
const noGroup = 0

// Of returns the journal of a store.
func Of(store *kernel.Store) *Journal {
	if j, exists := store.Listener().(*Journal); exists && j.store == store {
		return j
	}
	j := &Journal{store: store, original: Copy{Store: store}, groups: []string{noGroup: ""}, numbers: map[string]int32{"": noGroup}}
	store.SetListener(j)
	return j
}

// Post makes a call that posts a constraint, and records it. The modeller's method must call
// it directly. The function must hold its own copy of whatever the modeller may change.
func Post(store *kernel.Store, method string, post func(*Copy)) {
	perform(store, call{method: method, post: post})
}

// Define is [Post] for a call that only makes a variable, or defines one by others.
// It returns the variable that the call made last.
func Define(store *kernel.Store, method string, post func(*Copy)) *kernel.Var {
	perform(store, call{method: method, post: post, defines: true})
	variables := store.Vars()
	if len(variables) == 0 {
		return nil
	}
	return variables[len(variables)-1]
}

func perform(store *kernel.Store, c call) {
	j := Of(store)
	if store.SetMuted(true) {
		c.post(&j.original)
		return
	}
	defer store.SetMuted(false)
	c.firstVariable = int32(len(store.Vars()))
	c.post(&j.original)
	c.endVariable = int32(len(store.Vars()))
	// A definition is described only if it fails by itself, and a group by its name.
	if (c.defines && store.HasFailed()) || (!c.defines && j.current == noGroup) {
		const framesToModeller = 4 // Callers, perform, Post and the store's method.
		runtime.Callers(framesToModeller, c.caller[:])
	}
	j.add(c)
}

// Narrowing records a direct change. It spares one within a level the look for its caller,
// since that may be a step of a search that the modeller has written.
func (j *Journal) Narrowing(literal kernel.Literal) {
	c := change{literal: literal}
	if j.current == noGroup && j.store.Depth() == 0 {
		const framesToMethod = 3 // Callers, Narrowing and the kernel's function that calls it.
		runtime.Callers(framesToMethod, c.callers[:])
	}
	j.add(call{change: int32(j.changes.length)})
	j.changes.add(j.store, c)
}

func (j *Journal) add(c call) {
	c.group = j.current
	j.calls.add(j.store, c)
}

// SetGroup puts the calls that follow into the group of a name, or with "" into none.
func (j *Journal) SetGroup(name string) {
	number, exists := j.numbers[name]
	if !exists {
		number = int32(len(j.groups))
		j.numbers[name] = number
		j.groups = append(j.groups, name)
	}
	j.current = number
}

// SetName names a variable.
func (j *Journal) SetName(x *kernel.Var, name string) {
	if j.names == nil {
		j.names = map[*kernel.Var]string{}
	}
	j.names[x] = name
}

// AddPenalty notes a soft constraint.
func (j *Journal) AddPenalty(penalty constraint.Penalty) { j.penalties.add(j.store, penalty) }

// Penalties returns a new list of the soft constraints so far.
func (j *Journal) Penalties() []constraint.Penalty {
	penalties := make([]constraint.Penalty, j.penalties.length)
	for i, penalty := range j.penalties.all() {
		penalties[i] = *penalty
	}
	return penalties
}
