package sat

// sizer estimates numbers of clauses, in time that does not depend on the
// counts. It uses floating point, as the sizes it refuses can pass any integer.
type sizer struct {
	encoding Encoding
	merges   map[merging]float64
}

func newSizer(encoding Encoding) sizer {
	return sizer{encoding: encoding, merges: map[merging]float64{}}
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
	density := s.density()
	clauses := density * float64(s.goal.width())
	if z.encoding == Sorter {
		clauses += float64(s.goal.width())
	}
	windows := s.operands()
	steps := s.steps(z.encoding)
	for index, step := range steps {
		a := windows[step.left]
		b := windows[step.right]
		windows = append(windows, step.result)
		switch {
		case z.encoding == Sorter && !isCheap(a, b, step.result):
			clauses += halves * z.merge(a.width(), b.width(), s.top(step.result)-a.low-b.low)
		case index == len(steps)-1:
			clauses += halves * directSize(a, b, step.result) * density
		default:
			clauses += halves * directSize(a, b, step.result)
		}
	}
	return clauses
}

// density returns the share of the goal's totals that are allowed.
func (s sum) density() float64 {
	totals := 0.0
	for span := range s.allowed.Within(s.goal.low, s.goal.high) {
		totals += float64(span.Gaps()) + 1
	}
	return min(1, totals/float64(s.goal.width()+1))
}

// merge bounds one half of the clauses of counter.merge.
func (z sizer) merge(a, b, wanted int) float64 {
	const clausesPerOutput = 1.5
	size := newMerging(a, b, wanted)
	if size.a == 0 || size.b == 0 {
		return 0
	}
	if size.isCheap() {
		return directSize(window{high: size.a}, window{high: size.b}, window{high: size.wanted})
	}
	if _, known := z.merges[size]; !known {
		even := z.merge((size.a+1)/2, (size.b+1)/2, size.wanted/2+1)
		odd := z.merge(size.a/2, size.b/2, size.wanted/2)
		z.merges[size] = even + odd + clausesPerOutput*float64(size.wanted)
	}
	return z.merges[size]
}

// directSize bounds one half of the clauses that add a and b directly.
func directSize(a, b, result window) float64 {
	up := pairsUpTo(a, b, result.high+1) - pairsUpTo(a, b, result.low)
	down := pairsUpTo(a, b, result.high-1) - pairsUpTo(a, b, result.low-2)
	return max(0, up, down)
}

// pairsUpTo counts the ways to pick from a and b with a sum of at most total. They
// form a triangle, less the two corners that stick out of the rectangle of all pairs.
func pairsUpTo(a, b window, total int) float64 {
	side := float64(total - a.low - b.low + 1)
	across := float64(a.width() + 1)
	along := float64(b.width() + 1)
	return triangle(side) - triangle(side-across) - triangle(side-along) + triangle(side-across-along)
}

func triangle(side float64) float64 { return max(side, 0) * (side + 1) / 2 }

// isCheap reports whether adding directly takes linear space, which no network can beat.
func isCheap(a, b, result window) bool {
	const clausesPerBit = 3
	return directSize(a, b, result) <= clausesPerBit*float64(a.width()+b.width())
}
