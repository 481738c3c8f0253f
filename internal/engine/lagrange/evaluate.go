package lagrange

// candidate is an item that may join a column's choice or leave it, at this price a unit.
type candidate struct {
	price, capacity int
	row             int32
}

type scratch struct {
	leaving, joining []candidate
	// ends and sums are the running capacities and costs of a sorted column.
	ends, sums []int
	penalties  []penalty
}

// evaluate solves the relaxation at the rows' multipliers.
func (r *Relaxation) evaluate() {
	r.total = r.constant
	for i := range r.rows {
		own := &r.rows[i]
		if own.shortfall = own.low; own.multiplier < 0 {
			own.shortfall = own.high
		}
		r.total += own.multiplier * own.shortfall
	}
	for i := range r.columns {
		r.choose(&r.columns[i])
		r.total += r.columns[i].cost
	}
	r.meter.Spend(2*len(r.items) + 3*len(r.rows) + 20*len(r.columns))
}

// choose takes every item of negative key, and then moves to the better of the
// allowed loads on either side, which is best because the cost is convex in the load.
func (r *Relaxation) choose(c *column) {
	load, cost, rows := 0, 0, r.rows
	for i := range c.items {
		it := &c.items[i]
		own := &rows[it.row]
		it.key = it.cost - own.multiplier
		taken := it.capacity & (it.key >> 63)
		own.shortfall -= taken
		load, cost = load+taken, cost+taken*it.key
	}
	below, above := r.around(c, load)
	if c.load, c.cost = below, cost; below == load {
		return
	}
	s := &r.scratch
	leave, join := infinite, infinite
	if below < load {
		s.leaving, leave = cheapest(s.leaving[:0], c.items, true, load-below)
	}
	if above > load {
		s.joining, join = cheapest(s.joining[:0], c.items, false, above-load)
	}
	moved, sign := s.leaving, 1
	if c.cost += min(leave, join); join < leave {
		moved, sign, c.load = s.joining, -1, above
	}
	for _, m := range moved {
		rows[m.row].shortfall += sign * m.capacity
	}
}

// cheapest returns the units, among the items taken or those not taken, whose
// keys are nearest to 0, and the sum of their absolute keys. It keeps them in a
// heap with the dearest on top.
func cheapest(heap []candidate, items []item, taken bool, units int) ([]candidate, int) {
	sign, held, dearest := 1, 0, uint(infinite)
	if taken {
		sign = -1
	}
	// A key of the wrong sign is huge as an unsigned number, so one test skips it too.
	offset := sign >> 1
	for i := range items {
		it := &items[i]
		if uint(sign*it.key+offset) >= dearest {
			continue
		}
		heap, held = push(heap, candidate{sign * it.key, it.capacity, it.row}), held+it.capacity
		for held-heap[0].capacity >= units {
			held -= heap[0].capacity
			heap = pop(heap)
		}
		if held >= units {
			dearest = uint(heap[0].price + offset)
		}
	}
	heap[0].capacity -= held - units
	total := 0
	for _, c := range heap {
		total += c.price * c.capacity
	}
	return heap, total
}

func push(heap []candidate, c candidate) []candidate {
	at := len(heap)
	for heap = append(heap, c); at > 0 && heap[(at-1)/2].price < c.price; at = (at - 1) / 2 {
		heap[at] = heap[(at-1)/2]
	}
	heap[at] = c
	return heap
}

func pop(heap []candidate) []candidate {
	size := len(heap) - 1
	last, at := heap[size], 0
	for child := 1; child < size; child = 2*at + 1 {
		if child+1 < size && heap[child+1].price > heap[child].price {
			child++
		}
		if heap[child].price <= last.price {
			break
		}
		heap[at], at = heap[child], child
	}
	heap[at] = last
	return heap[:size]
}
