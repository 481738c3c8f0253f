package egcc

import (
	"encoding/json"
	"fmt"
	"slices"
)

// Rule counts the placements of some variables on some values, and keeps that
// number in a count set. Every copy of a variable counts. Rules may overlap in any way.
type Rule struct {
	// Name is optional. It appears in errors and explanations.
	Name string
	Kind RuleKind
	// Variables and Values say which placements count. The zero Scope means all.
	Variables, Values Scope
	// Counts holds the allowed numbers.
	Counts CountSet
}

// RuleKind says which numbers a [Rule] keeps in its count set.
type RuleKind int

const (
	// Total is the number of all the rule's placements, as in a supervisor's cap.
	Total RuleKind = iota
	// EachValue is the number on each of the rule's values, as in a quota or "together".
	EachValue
	// EachVariable is the number for each of the rule's variables, as in "one place
	// in each time slot". Each of these variables must be a single copy.
	EachVariable
	// Open is the number of the rule's values that have at least one of its placements.
	Open
)

var ruleKindNames = []string{"total", "each_value", "each_variable", "open"}

// String returns "total", "each_value", "each_variable" or "open".
func (k RuleKind) String() string {
	if uint(k) >= uint(len(ruleKindNames)) {
		return fmt.Sprintf("RuleKind(%d)", int(k))
	}
	return ruleKindNames[k]
}

// ParseRuleKind is the inverse of [RuleKind.String].
func ParseRuleKind(name string) (RuleKind, error) {
	index := slices.Index(ruleKindNames, name)
	if index < 0 {
		return Total, fmt.Errorf("unknown kind %q: use total, each_value, each_variable or open", name)
	}
	return RuleKind(index), nil
}

// Scope is the variables, or the values, that a [Rule] speaks of. The zero value
// means all of them, and [Only] makes any other.
type Scope struct {
	listed  bool
	indexes []int
}

// Only returns the scope of these distinct indexes. An empty list means none, never all.
func Only(indexes ...int) Scope {
	return Scope{listed: true, indexes: slices.Clone(indexes)}
}

// IsAll reports whether the scope is the zero value, which means all.
func (s Scope) IsAll() bool { return !s.listed }

// Indexes returns a new list of the scope's members, among count variables or values.
func (s Scope) Indexes(count int) []int {
	if s.listed {
		return slices.Clone(s.indexes)
	}
	all := make([]int, count)
	for index := range all {
		all[index] = index
	}
	return all
}

// size returns the number of the scope's members, among count variables or values.
func (s Scope) size(count int) int {
	if s.listed {
		return len(s.indexes)
	}
	return count
}

// MarshalJSON writes null for all, and otherwise the list of indexes.
func (s Scope) MarshalJSON() ([]byte, error) {
	if !s.listed {
		return []byte("null"), nil
	}
	return json.Marshal(append([]int{}, s.indexes...))
}

// UnmarshalJSON is the inverse of [Scope.MarshalJSON].
func (s *Scope) UnmarshalJSON(data []byte) error {
	var indexes []int
	if err := json.Unmarshal(data, &indexes); err != nil {
		return err
	}
	*s = Scope{listed: indexes != nil, indexes: indexes}
	return nil
}
