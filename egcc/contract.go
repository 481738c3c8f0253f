package egcc

import (
	"math/bits"

	"github.com/goegcc/go-egcc/internal/engine/factor"
	"github.com/goegcc/go-egcc/internal/engine/intset"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

// batch is how many variables are grouped between two looks at the meter.
const batch = 256

// module is a maximal group of interchangeable variables.
type module struct {
	// first is the variable whose domain gives the order of the module's edges.
	first, variables, copies int
	key                      uint64
	// The module is vertices consecutive vertices of the graph, from vertex on.
	vertex, vertices int32
}

// contraction is an instance after Reduction Rule 1.
type contraction struct {
	instance Instance
	// withCosts says that modules are told apart by their costs, and hasCosts that some cost is not 0.
	withCosts, hasCosts bool
	modules             []module
	moduleOf            []int32
	graph               *factor.Graph

	// table is an open-addressed index of the modules by key. An entry is a module's number plus one.
	table []int32
	// position is scratch space: where each value is in the domain at hand.
	position []int32
}

// contract validates an instance and applies Reduction Rule 1 in one linear
// pass. The graph is nil if the meter stops it.
func contract(instance Instance, withCosts bool, meter *work.Meter) (*contraction, error) {
	c := &contraction{
		instance: instance, withCosts: withCosts, moduleOf: make([]int32, len(instance.Variables)),
		table: make([]int32, 16<<min(bits.Len(uint(len(instance.Variables)>>6)), 8)), position: make([]int32, len(instance.Values)),
	}
	checker := newValidator(instance)
	for start := 0; start < len(instance.Variables); start += batch {
		end, entries := min(start+batch, len(instance.Variables)), checker.entries
		if err := c.group(start, end, checker); err != nil {
			return nil, err
		}
		if !meter.Spend(2 * (checker.entries - entries)) {
			return c, checker.checkFrom(end)
		}
	}
	if c.hasCosts = checker.cost > 0; meter.Spend(len(instance.Values)) {
		c.buildGraph(meter)
	}
	return c, nil
}

// group puts the variables from start to end into their modules.
func (c *contraction) group(start, end int, checker *validator) error {
	for index := start; index < end; index++ {
		variable := &c.instance.Variables[index]
		key, quick := checker.quickMask(variable)
		if !quick {
			mask, err := checker.check(index)
			if err != nil {
				return err
			}
			key = c.key(variable, mask)
		}
		number := c.table[scramble(key)&uint64(len(c.table)-1)] - 1
		if !quick || number < 0 || c.modules[number].key != key {
			number = c.findModule(index, key)
		}
		found := &c.modules[number]
		c.moduleOf[index], found.copies, found.variables = number, found.copies+variable.NumCopies(), found.variables+1
	}
	return nil
}

// key is equal for interchangeable variables. It is the domain's mask where that
// says all, and otherwise a hash, which the top bit marks.
func (c *contraction) key(variable *Variable, mask uint64) uint64 {
	if len(c.position) < 64 && variable.Take.IsZero() && (!c.withCosts || len(variable.Costs) == 0) {
		return mask
	}
	return c.hash(variable)
}

func (c *contraction) hash(variable *Variable) (key uint64) {
	for position, value := range variable.Domain {
		key += scramble(scramble(uint64(value)+1) + uint64(c.cost(variable, position)))
	}
	for span := range variable.Takes().members().Within(0, len(variable.Domain)) {
		key += scramble(uint64(span.First)<<40 ^ uint64(span.Last)<<20 ^ uint64(span.Step))
	}
	return key | 1<<63
}

func scramble(x uint64) uint64 {
	x *= 0x9e3779b97f4a7c15
	x = (x ^ x>>32) * 0xd6e8feb86659fd93
	return x ^ x>>32
}

func (c *contraction) cost(variable *Variable, position int) int {
	if !c.withCosts || len(variable.Costs) == 0 {
		return 0
	}
	return variable.Costs[position]
}

// findModule returns the module of a variable, which it starts if there is none.
func (c *contraction) findModule(index int, key uint64) int32 {
	variable := &c.instance.Variables[index]
	mask := uint64(len(c.table) - 1)
	slot := scramble(key) & mask
	for ; c.table[slot] != 0; slot = (slot + 1) & mask {
		found := &c.modules[c.table[slot]-1]
		if found.key == key && (key>>63 == 0 || c.interchangeable(variable, &c.instance.Variables[found.first])) {
			return c.table[slot] - 1
		}
	}
	c.modules = append(c.modules, module{first: index, key: key})
	if c.table[slot] = int32(len(c.modules)); 4*len(c.modules) > len(c.table) {
		c.growTable()
	}
	return int32(len(c.modules) - 1)
}

func (c *contraction) growTable() {
	c.table = make([]int32, 4*len(c.table))
	mask := uint64(len(c.table) - 1)
	for index, m := range c.modules {
		slot := scramble(m.key) & mask
		for c.table[slot] != 0 {
			slot = (slot + 1) & mask
		}
		c.table[slot] = int32(index + 1)
	}
}

func (c *contraction) notePositions(domain []int) {
	for position, value := range domain {
		c.position[value] = int32(position)
	}
}

func (c *contraction) interchangeable(a, b *Variable) bool {
	if len(a.Domain) != len(b.Domain) {
		return false
	}
	c.notePositions(b.Domain)
	for position, value := range a.Domain {
		other := int(c.position[value])
		if other >= len(b.Domain) || b.Domain[other] != value || c.cost(a, position) != c.cost(b, other) {
			return false
		}
	}
	aTakes, bTakes := a.Takes(), b.Takes()
	for take := range len(a.Domain) + 1 {
		if !(a.Take.IsZero() && b.Take.IsZero()) && aTakes.Contains(take) != bTakes.Contains(take) {
			return false
		}
	}
	return true
}

// buildGraph gives a module of m copies capacity m on each edge, and m times its take as its load.
func (c *contraction) buildGraph(meter *work.Meter) {
	values, entries := len(c.instance.Values), 0
	sets := make([]intset.Set, values, values+len(c.modules))
	for index, value := range c.instance.Values {
		sets[index] = value.Counts.members()
	}
	for _, m := range c.modules {
		entries += len(c.instance.Variables[m.first].Domain)
	}
	edges := make([]factor.Edge, 0, entries)
	for index := range c.modules {
		m := &c.modules[index]
		variable := &c.instance.Variables[m.first]
		takes := variable.Takes().members().Clip(0, len(variable.Domain))
		m.vertex = int32(len(sets))
		for size := range bundles(m.copies, takes) {
			for position, value := range variable.Domain {
				edges = append(edges, factor.Edge{Module: int32(len(sets)), Value: int32(value), Capacity: size, Cost: c.cost(variable, position)})
			}
			sets = append(sets, scaleRuns(takes, size))
			m.vertices++
		}
		if !meter.Spend(10 + 4*len(variable.Domain)*int(m.vertices)) {
			return
		}
	}
	if graph := factor.New(values, sets, edges); meter.Spend(graph.Size()) {
		c.graph = graph
	}
}
