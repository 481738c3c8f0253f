package sat

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/goegcc/go-egcc/egcc"
)

// Encoding is a way to count in clauses. The sizes below are for n variables
// on a value whose largest allowed count is c.
type Encoding int

const (
	// Totalizer adds unary numbers in a balanced tree, in O(nc) clauses.
	Totalizer Encoding = iota
	// Sequential adds them one after another, in O(nc) clauses with more variables.
	Sequential
	// Sorter merges them in an odd-even sorting network, in O(n log² c) clauses.
	Sorter
)

var encodingNames = []string{"totalizer", "sequential", "sorter"}

func (e Encoding) isKnown() bool { return e >= 0 && int(e) < len(encodingNames) }

// String returns "totalizer", "sequential" or "sorter".
func (e Encoding) String() string {
	if !e.isKnown() {
		return fmt.Sprintf("Encoding(%d)", int(e))
	}
	return encodingNames[e]
}

// ParseEncoding is the inverse of [Encoding.String].
func ParseEncoding(name string) (Encoding, error) {
	index := slices.Index(encodingNames, name)
	if index < 0 {
		return Totalizer, fmt.Errorf("unknown encoding %q: use totalizer, sequential or sorter", name)
	}
	return Encoding(index), nil
}

// Solver is a SAT back end.
type Solver interface {
	// Solve returns Feasible with a model, Infeasible, or Unknown if it gave up
	// or the context ended. In a model, entry v is the value of variable v, and
	// entry 0 is unused. Any failure is an error, never Infeasible.
	//
	// [Filter] calls Solve several times with one Formula, and appends clauses
	// in between, so a back end may keep what it has learnt.
	Solve(ctx context.Context, formula *Formula) (status egcc.Status, model []bool, err error)
}

// ErrTooLarge is wrapped by the error that refuses an encoding above Options.MaxClauses.
var ErrTooLarge = errors.New("the encoding is too large")

const (
	defaultMaxClauses = 20_000_000
	// greatestMaxClauses keeps variables and positions in a formula within 32 bits.
	greatestMaxClauses = 500_000_000
)

// Options adjusts a call. The zero value is the totalizer with [Gophersat].
type Options struct {
	Encoding Encoding
	// Solver is the back end. Nil means Gophersat.
	Solver Solver
	// MaxClauses refuses an encoding that is estimated to be larger, before it
	// is built. Zero means 20 million, and the most is 500 million.
	MaxClauses int
	// NativeSteps, if positive, lets the native engine try first, with this as
	// its egcc.Options.MaxSteps. SAT runs only if that ends without an answer.
	NativeSteps int
	// SkipConflict saves the work of explaining an infeasible answer.
	SkipConflict bool
}

func (o Options) validate() error {
	if !o.Encoding.isKnown() {
		return fmt.Errorf("unknown encoding %d", int(o.Encoding))
	}
	if o.MaxClauses < 0 {
		return fmt.Errorf("MaxClauses is negative (%d)", o.MaxClauses)
	}
	return nil
}

func (o Options) native() egcc.Options {
	return egcc.Options{MaxSteps: o.NativeSteps, SkipConflict: o.SkipConflict}
}

// admit returns an error if an encoding of this many clauses is above the limit.
func (o Options) admit(clauses float64) error {
	limit := min(o.MaxClauses, greatestMaxClauses)
	if limit == 0 {
		limit = defaultMaxClauses
	}
	if clauses <= float64(limit) {
		return nil
	}
	return fmt.Errorf("%w: the %s encoding needs about %.0f clauses, and the limit is %d", ErrTooLarge, o.Encoding, clauses, limit)
}
