package syntax

import "fmt"

// Mistake is an error in the FlatZinc.
type Mistake struct {
	Line    int
	Message string
}

func (m Mistake) Error() string { return fmt.Sprintf("line %d: %s", m.Line, m.Message) }

// Refuse abandons the reading of a model. It panics with a [Mistake], which spares
// every step of the parser and the translator an error result.
func Refuse(line int, format string, arguments ...any) {
	panic(Mistake{Line: line, Message: fmt.Sprintf(format, arguments...)})
}

// Catch, when deferred, turns a call of [Refuse] into an error.
func Catch(err *error) {
	switch thrown := recover().(type) {
	case nil:
	case Mistake:
		*err = thrown
	default:
		panic(thrown)
	}
}
