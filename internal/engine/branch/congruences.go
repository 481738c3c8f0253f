package branch

// congruences asks for whole multiples of some columns that add up to wanted, modulo a number.
type congruences struct {
	modulus int
	columns [][]int
	wanted  []int
}

func (c *congruences) reduce(number int) int { return (number%c.modulus + c.modulus) % c.modulus }

// isSolvable eliminates the rows one by one, and overwrites the system.
func (c *congruences) isSolvable() bool {
	for row := range c.wanted {
		// The modulus itself can be added to a row for nothing.
		pivot := make([]int, len(c.wanted))
		pivot[row] = c.modulus
		// Euclid's algorithm on whole columns gathers the row's common divisor in the pivot, and leaves 0 in the others.
		for index, column := range c.columns {
			for column[row] != 0 {
				c.subtract(pivot, column, pivot[row]/column[row], row)
				pivot, column = column, pivot
			}
			c.columns[index] = column
		}
		if c.wanted[row]%pivot[row] != 0 {
			return false
		}
		c.subtract(c.wanted, pivot, c.wanted[row]/pivot[row], row)
	}
	return true
}

// subtract takes a multiple of one column from another. Both are 0 before the given row.
func (c *congruences) subtract(from, column []int, times, firstRow int) {
	for row := firstRow; row < len(from); row++ {
		from[row] = c.reduce(from[row] - times*column[row])
	}
}
