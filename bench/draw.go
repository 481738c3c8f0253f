package bench

import (
	"math/rand/v2"
	"slices"
)

// between draws a number from low to high, both included.
func between(random *rand.Rand, low, high int) int { return low + random.IntN(high-low+1) }

// distinct calls draw until it has given size different numbers, and keeps their order.
func distinct(size int, draw func() int) []int {
	drawn := make([]int, 0, size)
	for len(drawn) < size {
		if next := draw(); !slices.Contains(drawn, next) {
			drawn = append(drawn, next)
		}
	}
	return drawn
}

// deck is a shuffled list from which groups are dealt.
type deck []int

// deal removes size cards, or as many as are left, and returns them in order.
func (d *deck) deal(size int) []int {
	size = min(size, len(*d))
	hand := (*d)[:size]
	*d = (*d)[size:]
	slices.Sort(hand)
	return hand
}

func ceilDivide(a, b int) int { return (a + b - 1) / b }

func roundDivide(a, b int) int { return (a + b/2) / b }
