package sat

import (
	"context"
	"encoding/binary"
	"slices"

	"github.com/goegcc/go-egcc/egcc"
	"github.com/goegcc/go-egcc/internal/engine/intset"
)

// shape is the kind of a module's take, which decides how it is encoded.
type shape int

const (
	// interval needs only the number of copies on each value: dealing them in turn evens out the rest.
	interval shape = iota
	// allOrNone needs one number, the copies that take the whole domain.
	allOrNone
	// scattered needs a row of Booleans for each copy.
	scattered
)

// module is the variables with one domain and one take. Encoding them together
// spares the solver their symmetry.
type module struct {
	// values is the domain, sorted.
	values  []int
	take    intset.Set
	shape   shape
	copies  int
	members []member
	// bounds has the range of each edge in a row.
	bounds []window
	// rows has, for each value, the number of copies that take it. There is one
	// row, or one for each copy if the shape is scattered.
	rows [][]unary
}

// member is a variable, whose copies hold the module's slots from first on.
type member struct{ variable, first, copies int }

// layout ties the variables of a formula to its instance.
type layout struct {
	instance egcc.Instance
	modules  []*module
	// counts has each value's count. Only a formula for filtering has them all.
	counts []unary
}

func groupModules(ctx context.Context, instance egcc.Instance) ([]*module, error) {
	var modules []*module
	byKey := map[string]*module{}
	var key []byte
	var values, sizes []int
	for index := range instance.Variables {
		if index%checkEvery == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		variable := &instance.Variables[index]
		values = append(values[:0], variable.Domain...)
		slices.Sort(values)
		sizes = appendSizes(sizes[:0], variable)
		key = appendKey(appendKey(key[:0], values), sizes)
		found := byKey[string(key)]
		if found == nil {
			found = newModule(slices.Clone(values), sizes)
			byKey[string(key)], modules = found, append(modules, found)
		}
		found.members = append(found.members, member{variable: index, first: found.copies, copies: variable.NumCopies()})
		found.copies += variable.NumCopies()
	}
	return modules, nil
}

// appendSizes appends the numbers of values that a copy can take.
func appendSizes(sizes []int, variable *egcc.Variable) []int {
	take := variable.Takes()
	for size, found := take.Next(0); found && size <= len(variable.Domain); size, found = take.Next(size + 1) {
		sizes = append(sizes, size)
	}
	return sizes
}

func appendKey(key []byte, numbers []int) []byte {
	key = binary.AppendUvarint(key, uint64(len(numbers)))
	for _, number := range numbers {
		key = binary.AppendUvarint(key, uint64(number))
	}
	return key
}

func newModule(values, sizes []int) *module {
	m := &module{values: values, take: toSet(egcc.Counts(sizes...)), shape: scattered}
	switch {
	case len(sizes) == 0 || sizes[len(sizes)-1]-sizes[0] == len(sizes)-1:
		m.shape = interval
	case slices.Equal(sizes, []int{0, len(values)}):
		m.shape = allOrNone
	}
	return m
}

func toSet(counts egcc.CountSet) intset.Set {
	var spans []intset.Span
	for _, span := range counts.Spans() {
		spans = append(spans, intset.Span(span))
	}
	return intset.New(spans)
}

// numRows returns the number of rows. Each stands for an equal share of the copies.
func (m *module) numRows() int {
	if m.shape == scattered {
		return m.copies
	}
	return 1
}

// rowTotals returns the allowed sums of a row's edges.
func (m *module) rowTotals() intset.Set {
	if m.shape == interval {
		return intset.Interval(m.copies*m.take.Min(), m.copies*m.take.Max())
	}
	return m.take
}

// setBounds bounds the edges, given each value's allowed counts, none of them
// empty. It reports false if the module is impossible.
func (m *module) setBounds(allowed []intset.Set) bool {
	if m.take.IsEmpty() {
		return false
	}
	m.bounds = make([]window, len(m.values))
	room, narrowest := 0, m.copies
	for position, value := range m.values {
		high := min(m.copies/m.numRows(), allowed[value].Max(), m.rowTotals().Max())
		if m.shape == allOrNone {
			high = min(m.copies, allowed[value].Max())
		}
		m.bounds[position].high = high
		room, narrowest = room+high, min(narrowest, high)
	}
	spare := room - m.rowTotals().Min()
	for position := range m.bounds {
		bound := &m.bounds[position]
		if bound.low = max(0, bound.high-spare); m.shape == allOrNone {
			bound.high = narrowest
		}
	}
	return spare >= 0
}
