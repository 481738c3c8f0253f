package heap

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestPopsTheGreatestKey(t *testing.T) {
	const size = 40
	random := rand.New(rand.NewPCG(1, 1))
	queue := New[int](size)
	members := map[int32]bool{}
	for range 5000 {
		number := random.Int32N(size)
		switch action := random.IntN(100); {
		case action == 0:
			queue.Clear()
			clear(members)
		case action < 40:
			queue.Insert(number)
			members[number] = true
		case action < 75:
			queue.SetKey(number, queue.Key(number)+random.IntN(20))
		case !queue.IsEmpty():
			top := queue.Pop()
			require.True(t, members[top])
			for member := range members {
				require.GreaterOrEqual(t, queue.Key(top), queue.Key(member))
			}
			delete(members, top)
		}
		require.Len(t, queue.Members(), len(members))
	}
}
