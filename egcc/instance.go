package egcc

// Instance is one extended global cardinality constraint, and any rules beside
// it. No function changes it, so one instance can serve concurrent calls.
type Instance struct {
	Values    []Value
	Variables []Variable
	Rules     []Rule `json:",omitempty"`
}

// Value is something that variables take.
type Value struct {
	// Name is optional. It appears in errors and explanations.
	Name string
	// Counts holds the allowed numbers of variables on this value.
	Counts CountSet
}

// Variable is one variable, or a group of interchangeable ones.
type Variable struct {
	// Name is optional. It appears in errors and explanations.
	Name string
	// Domain lists distinct indexes into Instance.Values.
	Domain []int
	// Costs is empty, or has the cost of each Domain entry, paid by every copy that takes it.
	Costs []int
	// Copies is the size of the group. Zero means one.
	Copies int
	// Take holds the allowed numbers of distinct values for each copy. The zero value means exactly one.
	Take CountSet `json:",omitzero"`
}

var takeOne = Counts(1)

// NumCopies returns Copies with its default applied.
func (v *Variable) NumCopies() int { return max(v.Copies, 1) }

// Takes returns Take with its default applied.
func (v *Variable) Takes() CountSet {
	if !v.Take.IsZero() {
		return v.Take
	}
	return takeOne
}
