package bench

import (
	"math/rand/v2"

	"github.com/goegcc/go-egcc/egcc"
)

// cover deals the elements into triples from one shuffled deck, so that all lie
// in nearly the same number of triples.
func cover(random *rand.Rand, spec Spec) egcc.Instance {
	instance := egcc.Instance{Values: make([]egcc.Value, spec.Values), Variables: make([]egcc.Variable, spec.Variables)}
	deck := random.Perm(3 * spec.Values)
	deal := func() int {
		if len(deck) == 0 { // Cards were discarded as repeats within a triple.
			return random.IntN(spec.Variables)
		}
		element := deck[0] % spec.Variables
		deck = deck[1:]
		return element
	}
	allOrNone := egcc.Counts(0, 3)
	for triple := range instance.Values {
		instance.Values[triple].Counts = allOrNone
		for _, element := range distinct(3, deal) {
			instance.Variables[element].Domain = append(instance.Variables[element].Domain, triple)
		}
	}
	return instance
}
