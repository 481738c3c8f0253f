package ints

// Abs returns the absolute value.
func Abs(value int) int { return max(value, -value) }
