package bench

import (
	"math/rand/v2"

	"github.com/goegcc/go-egcc/egcc"
)

const tripleSize = 3

// cover deals the elements into triples from one shuffled deck, so that all lie
// in nearly the same number of triples.
func cover(random *rand.Rand, spec Spec) egcc.Instance {
	instance := egcc.Instance{Values: make([]egcc.Value, spec.Values), Variables: make([]egcc.Variable, spec.Variables)}
	cards := deck(random.Perm(tripleSize * spec.Values))
	deal := func() int {
		if len(cards) == 0 { // Cards were discarded as repeats within a triple.
			return random.IntN(spec.Variables)
		}
		return cards.deal(1)[0] % spec.Variables
	}
	allOrNone := egcc.Counts(0, tripleSize)
	for triple := range instance.Values {
		instance.Values[triple].Counts = allOrNone
		for _, element := range distinct(tripleSize, deal) {
			instance.Variables[element].Domain = append(instance.Variables[element].Domain, triple)
		}
	}
	return instance
}
