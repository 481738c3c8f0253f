package matching

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestModulesFollowTheMasks(t *testing.T) {
	const variables = 12
	random := rand.New(rand.NewPCG(1, 1))
	for _, columns := range []int{5, 70} {
		m := New(variables, columns)
		modules := NewModules(m)
		for range 2000 {
			word := random.IntN(len(m.Masks.Bits))
			// Few distinct words make equal masks common.
			m.Masks.Bits[word] = random.IntN(32 / (m.Words * m.Words))
			m.Free = random.IntN(variables + 1)
			modules.Update()
			require.LessOrEqual(t, modules.Count, 2*variables)
			for a := range m.Free {
				for b := range a {
					require.Equal(t, slices.Equal(m.Mask(a), m.Mask(b)), modules.Of[a] == modules.Of[b])
				}
			}
		}
	}
}
