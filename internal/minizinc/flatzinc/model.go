// Package flatzinc reads FlatZinc, posts it to a store and solves it as MiniZinc expects.
package flatzinc

import "fmt"

// kind is the type of a value. Booleans are the integers 0 and 1.
type kind uint8

const (
	integerKind kind = iota
	variableKind
	setKind
	arrayKind
	annotationKind
	// otherKind is a string or a float, which only annotations may use.
	otherKind
)

// value is an expression with its identifiers resolved.
type value struct {
	kind kind
	// number is the integer, or the variable's position in the model.
	number int
	*compound
}

// compound is the rest of a set, an array or an annotation.
type compound struct {
	name  string
	items []value
	// spans are a set's runs of members, in increasing order.
	spans []span
}

type span struct{ low, high int }

func setOf(spans ...span) value { return value{kind: setKind, compound: &compound{spans: spans}} }

// named returns the annotation's name, or "" for any other value.
func (v value) named() string {
	if v.kind != annotationKind {
		return ""
	}
	return v.name
}

type model struct {
	variables   []variable
	constraints []constraint
	outputs     []output
	goal        goal
}

type variable struct {
	// domain is nil if the variable is unbounded.
	domain *compound
	// derived says that MiniZinc introduced the variable, or that a constraint defines it.
	derived bool
}

type constraint struct {
	name      string
	arguments []value
	line      int
	// strength is the name of a propagation annotation such as "domain", or "".
	strength string
}

// output is a variable or an array that each solution prints.
type output struct {
	name       string
	isBool     bool
	dimensions []span // nil unless it is an array
	items      []value
}

type goal struct {
	// method is "satisfy", "minimize" or "maximize".
	method      string
	objective   value
	annotations []value
	line        int
}

// lineError is a mistake in the FlatZinc. Deep in the parser and the builder it
// travels as a panic, which catch turns back into an error.
type lineError struct {
	line    int
	message string
}

func (e lineError) Error() string { return fmt.Sprintf("line %d: %s", e.line, e.message) }

func refuse(line int, format string, arguments ...any) {
	panic(lineError{line, fmt.Sprintf(format, arguments...)})
}

func catch(err *error) {
	switch thrown := recover().(type) {
	case nil:
	case lineError:
		*err = thrown
	default:
		panic(thrown)
	}
}
