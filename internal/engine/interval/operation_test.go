package interval

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

// meanings gives each operation in exact arithmetic. The result is nil where it is not defined.
var meanings = map[string]struct {
	operation Operation
	exact     func(x, y *big.Int) *big.Int
}{
	"product":   {Product, func(x, y *big.Int) *big.Int { return x.Mul(x, y) }},
	"square":    {Square, func(x, _ *big.Int) *big.Int { return x.Mul(x, x) }},
	"absolute":  {Absolute, func(x, _ *big.Int) *big.Int { return x.Abs(x) }},
	"quotient":  {Quotient, func(x, y *big.Int) *big.Int { return divided((*big.Int).Quo, x, y) }},
	"remainder": {Remainder, func(x, y *big.Int) *big.Int { return divided((*big.Int).Rem, x, y) }},
	"power":     {Power, exactBigPower},
}

func divided(divide func(z, x, y *big.Int) *big.Int, x, y *big.Int) *big.Int {
	if y.Sign() == 0 {
		return nil
	}
	return divide(x, x, y)
}

func exactBigPower(x, y *big.Int) *big.Int {
	// Past 64, only the parity of the exponent matters to a result that fits.
	exponent := abs(int(y.Int64()))
	power := x.Exp(x, big.NewInt(int64(min(exponent, 64+exponent%2))), nil)
	if y.Sign() >= 0 {
		return power
	}
	return divided((*big.Int).Quo, big.NewInt(1), power)
}

func randomValue(random *rand.Rand) int {
	centres := []int{0, 0, 0, 0, 0, 0, 1 << 31, -1 << 31, Far, -Far, Limit - 6, 6 - Limit}
	return centres[random.IntN(len(centres))] + random.IntN(13) - 6
}

func randomRangeAround(random *rand.Rand, member int) Range {
	a := []int{member, randomValue(random)}[random.IntN(2)]
	b := []int{member, randomValue(random)}[random.IntN(2)]
	return Range{min(a, b, member), max(a, b, member)}
}

// admits reports whether the operation, run on the box, keeps the values.
func admits(operation Operation, box Box, values [3]int) bool {
	kept := operation(box)
	return kept[0].contains(values[0]) && kept[1].contains(values[1]) && kept[2].contains(values[2])
}

func TestOperationsKeepSolutionsAndRejectTheRest(t *testing.T) {
	for name, meaning := range meanings {
		random := rand.New(rand.NewPCG(1, 1))
		for range 20_000 {
			x, y, z := randomValue(random), randomValue(random), randomValue(random)
			result := meaning.exact(big.NewInt(int64(x)), big.NewInt(int64(y)))
			fits := result != nil && result.CmpAbs(big.NewInt(Limit)) <= 0
			if !fits || int(result.Int64()) != z {
				require.False(t, admits(meaning.operation, Box{point(x), point(y), point(z)}, [3]int{x, y, z}), "%s %d %d %d", name, x, y, z)
			}
			if fits {
				z = int(result.Int64())
				box := Box{randomRangeAround(random, x), randomRangeAround(random, y), randomRangeAround(random, z)}
				require.True(t, admits(meaning.operation, box, [3]int{x, y, z}), "%s %d %d %d in %v", name, x, y, z, box)
			}
		}
	}
}
