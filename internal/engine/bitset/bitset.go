// Package bitset holds sets of small numbers, one bit each.
package bitset

import (
	"iter"
	"math/bits"
	"slices"
)

// WordBits is how many numbers one word of a set stands for.
const WordBits = bits.UintSize

// None is what a search returns if it finds no member.
const None = -1

// Set has bit i set if i is a member. Its words are ints so that a trail can hold
// them. A method that takes a second set needs one that is at least as long.
type Set []int

// Words returns the length of a set that can hold the numbers below size.
func Words(size int) int { return (size + WordBits - 1) / WordBits }

// New returns an empty set that can hold the numbers below size.
func New(size int) Set { return make(Set, Words(size)) }

// Has reports whether i is a member.
func (s Set) Has(i int) bool { return s[uint(i)/WordBits]>>(uint(i)%WordBits)&1 != 0 }

// Add makes i a member.
func (s Set) Add(i int) { s[uint(i)/WordBits] |= 1 << (uint(i) % WordBits) }

// Bit returns 1 if i is a member, and otherwise 0.
func (s Set) Bit(i int) int { return s[uint(i)/WordBits] >> (uint(i) % WordBits) & 1 }

// AddBit makes i a member if bit is 1, and does nothing if it is 0. With Bit, it spares a loop its branches.
func (s Set) AddBit(i, bit int) { s[uint(i)/WordBits] |= bit << (uint(i) % WordBits) }

// Remove takes i out.
func (s Set) Remove(i int) { s[uint(i)/WordBits] &^= 1 << (uint(i) % WordBits) }

// Fill makes the members the numbers below size.
func (s Set) Fill(size int) {
	for index := range s {
		members := max(size-index*WordBits, 0)
		s[index] = 1<<members - 1
	}
}

// AddAll adds the members of another set.
func (s Set) AddAll(other Set) {
	for index := range s {
		s[index] |= other[index]
	}
}

// RemoveAll takes out the members of another set.
func (s Set) RemoveAll(other Set) {
	for index := range s {
		s[index] &^= other[index]
	}
}

// IsEmpty reports whether there is no member.
func (s Set) IsEmpty() bool {
	for _, word := range s {
		if word != 0 {
			return false
		}
	}
	return true
}

// Count returns the number of members.
func (s Set) Count() int {
	count := 0
	for _, word := range s {
		count += bits.OnesCount(uint(word))
	}
	return count
}

// CountOutside returns the number of members that another set lacks.
func (s Set) CountOutside(other Set) int {
	count := 0
	for index, word := range s {
		count += bits.OnesCount(uint(word &^ other[index]))
	}
	return count
}

// IsWithin reports whether another set has every member.
func (s Set) IsWithin(other Set) bool {
	for index, word := range s {
		if word&^other[index] != 0 {
			return false
		}
	}
	return true
}

// First returns the least member, or None.
func (s Set) First() int { return s.FirstCommon(s) }

// FirstCommon returns the least member that another set has too, or None.
func (s Set) FirstCommon(other Set) int {
	for index, word := range s {
		if common := word & other[index]; common != 0 {
			return index*WordBits + bits.TrailingZeros(uint(common))
		}
	}
	return None
}

// All yields the members in increasing order. The loop may remove the member that it is given.
func (s Set) All() iter.Seq[int] {
	return func(yield func(int) bool) {
		for index, word := range s {
			for rest := uint(word); rest != 0; rest &= rest - 1 {
				if !yield(index*WordBits + bits.TrailingZeros(rest)) {
					return
				}
			}
		}
	}
}

// InWord yields, in increasing order, the numbers that a word stands for at this index of a set.
func InWord(index, word int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for rest := uint(word); rest != 0; rest &= rest - 1 {
			if !yield(index*WordBits + bits.TrailingZeros(rest)) {
				return
			}
		}
	}
}

// Table is a list of sets of one length, kept in a single array.
type Table struct {
	// Bits has the words of each set in turn.
	Bits  Set
	words int
}

// NewTable returns this many empty sets, each of which can hold the numbers below size.
func NewTable(sets, size int) Table {
	words := Words(size)
	return Table{Bits: make(Set, sets*words), words: words}
}

// Clone returns a copy that shares nothing with the table.
func (t *Table) Clone() Table { return Table{Bits: slices.Clone(t.Bits), words: t.words} }

// Row returns one of the sets.
func (t *Table) Row(row int) Set { return t.Bits[row*t.words:][:t.words] }

// Has reports whether one of the sets has the member i.
func (t *Table) Has(row, i int) bool { return t.Bits.Has(row*t.words*WordBits + i) }
