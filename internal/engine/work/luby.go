package work

import "math/bits"

// Luby returns term i, from 1, of the restart sequence 1, 1, 2, 1, 1, 2, 4, ...
func Luby(i int) int {
	for i&(i+1) != 0 {
		i -= 1<<(bits.Len(uint(i))-1) - 1
	}
	return (i + 1) / 2
}
