package journal

import (
	"fmt"
	"path"
	"runtime"
	"slices"
	"strings"

	"github.com/goegcc/go-egcc/internal/cp/kernel"
)

// maxNames is how many named variables the description of a call lists.
const maxNames = 4

// Part has the positions of the calls that are kept or dropped together: a group, or one call that is in none.
type Part []int

// Parts returns the constraints of the model, in the order in which each part began.
func (j *Journal) Parts() []Part {
	var parts []Part
	partOf := map[int32]int{}
	for position, c := range j.calls.all() {
		if c.defines {
			continue
		}
		part, exists := partOf[c.group]
		if !exists || c.group == noGroup {
			part = len(parts)
			partOf[c.group] = part
			parts = append(parts, nil)
		}
		parts[part] = append(parts[part], position)
	}
	return parts
}

// Describe returns the name of a group, or the method, the named variables and the place of a call.
func (j *Journal) Describe(part Part) string {
	c := j.calls.at(part[0])
	if c.group != noGroup {
		return j.groups[c.group]
	}
	return j.describe(c)
}

// DescribeLack describes the first call that a relaxed copy could not make in full.
func (j *Journal) DescribeLack(c *Copy) string { return j.describe(c.lacking) }

// DescribeFailure describes why the model has no solution even without any part.
func (j *Journal) DescribeFailure() string {
	c := j.newCopy()
	for _, definition := range j.calls.all() {
		if !definition.defines {
			continue
		}
		j.repeat(definition, c)
		if c.Store.HasFailed() {
			return j.describe(definition)
		}
	}
	return "the definitions of the variables"
}

func (j *Journal) describe(c *call) string {
	if c.post == nil {
		change := j.changes.at(int(c.change))
		return j.describeChange(change.literal) + place(change.callers[:])
	}
	names := j.namesIn(c)
	if len(names) == 0 {
		return c.method + place(c.caller[:])
	}
	if len(names) > maxNames {
		names = append(names[:maxNames-1], fmt.Sprintf("%d more", len(names)-maxNames+1))
	}
	return fmt.Sprintf("%s(%s)%s", c.method, strings.Join(names, ", "), place(c.caller[:]))
}

// describeChange writes a change as the call that makes it, as in "start.SetMin(3)".
func (j *Journal) describeChange(change kernel.Literal) string {
	name, isNamed := j.names[change.Var]
	if isNamed {
		name += "."
	}
	switch {
	case change.Outside && change.Low == change.High:
		return fmt.Sprintf("%sRemove(%d)", name, change.Low)
	case change.Outside:
		return fmt.Sprintf("%sRemoveRange(%d, %d)", name, change.Low, change.High)
	case change.Low == change.High:
		return fmt.Sprintf("%sFix(%d)", name, change.Low)
	case change.High == kernel.Limit:
		return fmt.Sprintf("%sSetMin(%d)", name, change.Low)
	}
	return fmt.Sprintf("%sSetMax(%d)", name, change.High)
}

// namesIn finds the named variables of a call by making it once more, on a store of its own.
func (j *Journal) namesIn(c *call) (names []string) {
	if len(j.names) == 0 {
		return nil
	}
	isListed := map[*kernel.Var]bool{}
	scratch := j.newCopy()
	scratch.onUse = func(x *kernel.Var) {
		if name, isNamed := j.names[x]; isNamed && !isListed[x] {
			isListed[x] = true
			names = append(names, name)
		}
	}
	c.post(scratch)
	return names
}

// place returns the first caller outside the kernel and package propagate, as in " at main.go:12", or "" if none is known.
func place(callers []uintptr) string {
	frames := runtime.CallersFrames(slices.DeleteFunc(slices.Clone(callers), func(caller uintptr) bool { return caller == 0 }))
	for {
		frame, hasMore := frames.Next()
		isOurs := strings.Contains(frame.Function, "go-egcc/internal/cp/kernel.") || strings.Contains(frame.Function, "go-egcc/propagate.")
		if frame.File != "" && !isOurs {
			return fmt.Sprintf(" at %s:%d", path.Base(frame.File), frame.Line)
		}
		if !hasMore {
			return ""
		}
	}
}
