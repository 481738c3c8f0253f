package egcc

// hashed marks a key that is a hash, and so does not prove two variables interchangeable.
const hashed = 1 << 63

// The index of modules is kept at most a quarter full, and grows by the same factor.
const tableSparsity = 4

// group puts the variables from start to end into their modules.
func (c *contraction) group(start, end int, checker *validator) error {
	classes := c.classes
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
		if classes != nil && classes[index] != 0 {
			key = scramble(key+scramble(uint64(classes[index]))) | hashed
			quick = false
		}
		number := c.table[c.slot(key)] - 1
		if !quick || number < 0 || c.modules[number].key != key {
			number = c.findModule(index, key)
		}
		c.moduleOf[index] = number
		own := &c.modules[number]
		own.copies += variable.NumCopies()
		own.variables++
	}
	return nil
}

func (c *contraction) class(variable int) int32 {
	if c.classes == nil {
		return 0
	}
	return c.classes[variable]
}

// key is equal for interchangeable variables. It is the domain's mask where that says all, and otherwise a hash.
func (c *contraction) key(variable *Variable, mask uint64) uint64 {
	if len(c.position) < maskBits && variable.Take.IsZero() && (!c.withCosts || len(variable.Costs) == 0) {
		return mask
	}
	var hash uint64
	for position, value := range variable.Domain {
		hash += scramble(scramble(uint64(value)+1) + uint64(c.cost(variable, position)))
	}
	for span := range variable.Takes().members().Within(0, len(variable.Domain)) {
		hash += scramble(uint64(span.First)<<40 ^ uint64(span.Last)<<20 ^ uint64(span.Step))
	}
	return hash | hashed
}

func scramble(x uint64) uint64 {
	x *= 0x9e3779b97f4a7c15
	x = (x ^ x>>32) * 0xd6e8feb86659fd93
	return x ^ x>>32
}

// slot returns where the search for a key begins. The table's length is a power of two.
func (c *contraction) slot(key uint64) uint64 { return scramble(key) & uint64(len(c.table)-1) }

func (c *contraction) nextSlot(slot uint64) uint64 { return (slot + 1) & uint64(len(c.table)-1) }

// findModule returns the module of a variable, which it starts if there is none.
func (c *contraction) findModule(index int, key uint64) int32 {
	slot := c.slot(key)
	for ; c.table[slot] != 0; slot = c.nextSlot(slot) {
		found := &c.modules[c.table[slot]-1]
		if found.key == key && (key&hashed == 0 || c.interchangeable(index, found.first)) {
			return c.table[slot] - 1
		}
	}
	c.modules = append(c.modules, module{first: index, key: key})
	c.table[slot] = int32(len(c.modules))
	if tableSparsity*len(c.modules) > len(c.table) {
		c.growTable()
	}
	return int32(len(c.modules) - 1)
}

func (c *contraction) growTable() {
	c.table = make([]int32, tableSparsity*len(c.table))
	for index, m := range c.modules {
		slot := c.slot(m.key)
		for c.table[slot] != 0 {
			slot = c.nextSlot(slot)
		}
		c.table[slot] = int32(index + 1)
	}
}

func (c *contraction) notePositions(domain []int) {
	for position, value := range domain {
		c.position[value] = int32(position)
	}
}

func (c *contraction) interchangeable(first, second int) bool {
	a, b := &c.instance.Variables[first], &c.instance.Variables[second]
	if len(a.Domain) != len(b.Domain) || c.class(first) != c.class(second) {
		return false
	}
	c.notePositions(b.Domain)
	for position, value := range a.Domain {
		other := int(c.position[value])
		if other >= len(b.Domain) || b.Domain[other] != value || c.cost(a, position) != c.cost(b, other) {
			return false
		}
	}
	if a.Take.IsZero() && b.Take.IsZero() {
		return true
	}
	aTakes, bTakes := a.Takes(), b.Takes()
	for take := range len(a.Domain) + 1 {
		if aTakes.Contains(take) != bTakes.Contains(take) {
			return false
		}
	}
	return true
}
