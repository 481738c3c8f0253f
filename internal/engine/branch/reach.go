package branch

// reach is a subset-sum table: the totals, up to a target, of one member from each set so far.
type reach struct {
	target                 int
	current, next, shifted []uint64
}

func (r *reach) reset(target int) {
	words := target/64 + 1
	r.target = target
	r.current = append(r.current[:0], make([]uint64, words)...)
	r.next = append(r.next[:0], r.current...)
	r.shifted = append(r.shifted[:0], r.current...)
	r.current[0] = 1
}

// add offers first, first+step, ... first+gaps*step as members of the next set,
// and returns the steps that it took.
func (r *reach) add(first, step, gaps int) (steps int) {
	if first > r.target {
		return 4
	}
	source := r.current
	if gaps > 0 {
		gaps = min(gaps, (r.target-first)/step)
		source = r.shifted
		copy(source, r.current)
	}
	for covered := 0; covered < gaps; steps += len(source) {
		more := min(covered+1, gaps-covered)
		orShifted(source, source, more*step)
		covered += more
	}
	orShifted(r.next, source, first)
	return 10 + (steps+len(source))/2
}

// advance closes the set whose members have been added.
func (r *reach) advance() {
	r.current, r.next = r.next, r.current
	clear(r.next)
}

func (r *reach) hasTarget() bool { return r.current[r.target/64]>>(r.target%64)&1 != 0 }

// orShifted works downwards, so that target and source may be the same.
func orShifted(target, source []uint64, shift int) {
	offset, bits := shift/64, uint(shift%64)
	target = target[offset:]
	source = source[:len(target)]
	for i := len(target) - 1; i > 0; i-- {
		target[i] |= source[i]<<bits | source[i-1]>>1>>(63-bits)
	}
	target[0] |= source[0] << bits
}
