package decompose

import "context"

// budget keeps the work on values and terms in proportion to the model. Whatever
// finds it spent is left out, which is always safe. So is all that comes after the context has ended.
type budget struct {
	ctx         context.Context
	spent, most int
	// scored is the work on candidates for blocks, which has a limit of its own.
	scored int
}

func newBudget(ctx context.Context, modelSize int) *budget {
	// A ward with 32 kinds of shift takes over three for each term, and finds no roster if constraints are left out.
	// So this is generous, though a model without blocks then waits a little longer.
	const least, perTerm, greatest = 1 << 20, 16, 1 << 26
	return &budget{ctx: ctx, most: min(least+perTerm*modelSize, greatest)}
}

// spend reports whether so much was left.
func (b *budget) spend(amount int) bool {
	if b.spent+amount > b.most || b.hasEnded() {
		return false
	}
	b.spent += amount
	return true
}

func (b *budget) hasEnded() bool { return b.ctx.Err() != nil }
