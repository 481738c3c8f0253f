package sat

import (
	"context"
	"encoding/binary"
	"slices"

	"github.com/goegcc/go-egcc/egcc"
	"github.com/goegcc/go-egcc/internal/engine/intset"
)

// shape is how a module is encoded.
type shape int

const (
	// pooled needs only the number of copies on each value. It serves a take
	// without holes, since dealing the values in turn evens out the copies.
	pooled shape = iota
	// allOrNone needs one number, the copies that take the whole domain.
	allOrNone
	// rowPerCopy needs a row of Booleans for each copy. It serves any other take,
	// and variables that a rule counts one by one.
	rowPerCopy
)

// module is the variables with one domain and one take that the same rules list.
// Encoding them together spares the solver their symmetry.
type module struct {
	// values is the domain, sorted.
	values []int
	take   intset.Set
	// rules has the rules that list the members, and singledOut says that some rule counts them one by one.
	rules      []int
	singledOut bool
	shape      shape
	copies     int
	members    []member
	// bounds has the range of each edge in a row.
	bounds []window
	// rows has, for each value, the number of copies that take it.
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
	listed := newListings(instance)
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
		rules := listed.rulesOf[index]
		key = appendKey(key[:0], values, sizes, rules)
		found := byKey[string(key)]
		if found == nil {
			found = newModule(slices.Clone(values), sizes, rules, listed.isSingledOut(index))
			byKey[string(key)] = found
			modules = append(modules, found)
		}
		found.members = append(found.members, member{variable: index, first: found.copies, copies: variable.NumCopies()})
		found.copies += variable.NumCopies()
	}
	return modules, nil
}

// appendSizes appends the numbers of values that a copy can take.
func appendSizes(sizes []int, variable *egcc.Variable) []int {
	take := variable.Takes()
	for size := range len(variable.Domain) + 1 {
		if take.Contains(size) {
			sizes = append(sizes, size)
		}
	}
	return sizes
}

func appendKey(key []byte, lists ...[]int) []byte {
	for _, list := range lists {
		key = binary.AppendUvarint(key, uint64(len(list)))
		for _, number := range list {
			key = binary.AppendUvarint(key, uint64(number))
		}
	}
	return key
}

func newModule(values, sizes, rules []int, singledOut bool) *module {
	m := &module{values: values, take: toSet(egcc.Counts(sizes...)), rules: rules, singledOut: singledOut}
	hasHoles := len(sizes) > 0 && m.take.Max()-m.take.Min() >= len(sizes)
	switch {
	case singledOut:
		m.shape = rowPerCopy
	case !hasHoles:
		m.shape = pooled
	case slices.Equal(sizes, []int{0, len(values)}):
		m.shape = allOrNone
	default:
		m.shape = rowPerCopy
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
	if m.shape == rowPerCopy {
		return m.copies
	}
	return 1
}

func (m *module) copiesPerRow() int { return m.copies / m.numRows() }

// appendEdges appends the edge of each row to the value at a position.
func (m *module) appendEdges(edges []edge, position int) []edge {
	for index := range m.numRows() {
		edges = append(edges, edge{row: row{module: m, index: index}, position: position})
	}
	return edges
}

// taken returns the range of the placements of all copies together.
func (m *module) taken() window {
	return window{low: m.copies * m.take.Min(), high: m.copies * m.take.Max()}
}

// rowTotals returns the allowed sums of a row's edges, unless the shape is allOrNone.
func (m *module) rowTotals() intset.Set {
	if m.shape == pooled {
		taken := m.taken()
		return intset.Interval(taken.low, taken.high)
	}
	return m.take
}

// setBounds bounds the edges, given each value's allowed counts, none of them
// empty. It reports false if the module is impossible.
func (m *module) setBounds(allowed []intset.Set) (possible bool) {
	if m.take.IsEmpty() {
		return false
	}
	if m.shape == allOrNone {
		narrowest := m.copies
		for _, value := range m.values {
			narrowest = min(narrowest, allowed[value].Max())
		}
		m.bounds = slices.Repeat([]window{{high: narrowest}}, len(m.values))
		return true
	}
	totals := m.rowTotals()
	m.bounds = make([]window, len(m.values))
	// spare is how far the edges together may stay below their tops.
	spare := -totals.Min()
	for position, value := range m.values {
		m.bounds[position].high = min(m.copiesPerRow(), allowed[value].Max(), totals.Max())
		spare += m.bounds[position].high
	}
	for position := range m.bounds {
		m.bounds[position].low = max(0, m.bounds[position].high-spare)
	}
	return spare >= 0
}
