package sat

// sizer estimates numbers of clauses, in time that does not depend on the
// counts. It uses floating point, as the sizes it refuses can pass any integer.
type sizer struct {
	encoding Encoding
	networks map[[3]int]float64
}

// sum estimates the clauses of a counter, erring a little on the high side.
func (z sizer) sum(s sum) float64 {
	if s.isFree() {
		return 0
	}
	halves := 1.0
	if s.up && s.down {
		halves = 2
	}
	// The last step needs clauses only for the totals that are allowed.
	totals := 0.0
	for span := range s.allowed.Within(s.goal.low, s.goal.high) {
		totals += float64(span.Gaps()) + 1
	}
	density := min(1, totals/float64(s.goal.width()+1))
	windows, clauses := s.operands(), density*float64(s.goal.width())
	if z.encoding == Sorter {
		clauses += float64(s.goal.width())
	}
	steps := s.steps(z.encoding)
	for index, step := range steps {
		a, b := windows[step.left], windows[step.right]
		windows = append(windows, step.result)
		switch {
		case z.encoding == Sorter && !isCheap(a, b, step.result):
			clauses += halves * z.network(a.width(), b.width(), s.top(step.result)-a.low-b.low)
		case index == len(steps)-1:
			clauses += halves * directSize(a, b, step.result) * density
		default:
			clauses += halves * directSize(a, b, step.result)
		}
	}
	return clauses
}

// directSize bounds one half of the clauses that add a and b directly.
func directSize(a, b, result window) float64 {
	// pairs counts the ways to pick from a and b with a sum of at most total.
	pairs := func(total int) float64 {
		triangle := func(side float64) float64 { return max(side, 0) * (side + 1) / 2 }
		side, across, along := float64(total-a.low-b.low+1), float64(a.width()+1), float64(b.width()+1)
		return triangle(side) - triangle(side-across) - triangle(side-along) + triangle(side-across-along)
	}
	return max(0, pairs(result.high+1)-pairs(result.low), pairs(result.high-1)-pairs(result.low-2))
}

// isCheap reports whether adding directly takes linear space, which no network can beat.
func isCheap(a, b, result window) bool {
	return directSize(a, b, result) <= 3*float64(a.width()+b.width())
}

// network bounds one half of the clauses of counter.network.
func (z sizer) network(a, b, wanted int) float64 {
	a, b, wanted = min(a, wanted), min(b, wanted), min(wanted, a+b)
	if a == 0 || b == 0 {
		return 0
	}
	if first, second, result := (window{high: a}), (window{high: b}), (window{high: wanted}); isCheap(first, second, result) {
		return directSize(first, second, result)
	}
	key := [3]int{a, b, wanted}
	if _, known := z.networks[key]; !known {
		const clausesPerOutput = 1.5
		z.networks[key] = z.network((a+1)/2, (b+1)/2, wanted/2+1) + z.network(a/2, b/2, wanted/2) + clausesPerOutput*float64(wanted)
	}
	return z.networks[key]
}
