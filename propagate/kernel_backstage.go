package propagate

import "github.com/goegcc/go-egcc/internal/backstage"

func init() {
	backstage.Lend(backstage.Kernel[Store, Var, Literal]{
		NewLearner: func(store *Store) backstage.Learner[Var, Literal] { return newLearner(store) },
		Probe:      (*Store).probe,
		Scopes:     (*Store).scopes,
		Summands:   (*Var).summands,
		IsDerived:  (*Var).isDerived,
		Identify:   func(x *Var) backstage.ID { return backstage.ID{Series: x.series, Index: x.index} },
	})
}
