package bench

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/goegcc/go-egcc/egcc"
)

// Family is a shape of instance.
type Family string

const (
	// Closures gives each variable 4 skewed choices. A value is closed or nearly full.
	Closures Family = "closures"
	// Ranked is Closures with 7 choices, each costing its rank.
	Ranked Family = "ranked"
	// Crews has 5 ranked choices, and counts that are multiples of 4, 5 or 6.
	Crews Family = "crews"
	// Reviewers has each variable take 3 of 9 values. A value is idle or carries a narrow load.
	Reviewers Family = "reviewers"
	// Pools has groups of three values joined by a few floating variables, and
	// counts in residue classes modulo 7. An even seed makes the residues agree
	// in every group; an odd seed, with two groups or more, makes them agree
	// only in total, so that the instance is infeasible.
	Pools Family = "pools"
	// Ragged is Pools with half of each count set struck out at random.
	Ragged Family = "ragged"
	// Sparse has domains of up to 3 values, and 6 random counts per value.
	Sparse Family = "sparse"
	// Cover is exact cover by triples: variables are elements, and values are
	// triples with counts 0 or 3. It is hardest near 1.4 values per variable.
	Cover Family = "cover"
	// Clique is [ReduceClique] on a random graph with one clique expected. Its
	// Spec sizes the graph: Values parts of Variables vertices each.
	Clique Family = "clique"
)

// Families lists every family.
func Families() []Family {
	return []Family{Closures, Ranked, Crews, Reviewers, Pools, Ragged, Sparse, Cover, Clique}
}

// Spec identifies a generated instance.
type Spec struct {
	Family Family
	// Variables is n, copies included, and Values is k.
	Variables, Values int
	Seed              uint64
}

// String returns a name such as "pools-1000-9-s1".
func (s Spec) String() string {
	return fmt.Sprintf("%s-%d-%d-s%d", s.Family, s.Variables, s.Values, s.Seed)
}

// recipe is a generator with the sizes that it can build.
type recipe struct {
	build                                     func(*rand.Rand, Spec) egcc.Instance
	leastVariables, mostVariables, mostValues int
}

func (f Family) recipe() (recipe, bool) {
	const listed, copied = 10_000_000, 1_000_000_000_000
	found, known := map[Family]recipe{
		Closures:  {closures, 1, listed, 1_000_000},
		Ranked:    {ranked, 1, listed, 1_000_000},
		Crews:     {crews, 1, listed, 1_000_000},
		Reviewers: {reviewers, 1, listed, 1_000_000},
		Pools:     {pools, 1, copied, 1_000_000},
		Ragged:    {ragged, 1, 10 * listed, 1_000_000},
		Sparse:    {sparse, 1, copied, 200},
		Cover:     {cover, 3, listed, listed},
		Clique:    {clique, 1, maxPartSize, maxParts},
	}[f]
	return found, known
}

// Generate builds the instance of a spec, or says why the spec is out of range.
func Generate(spec Spec) (egcc.Instance, error) {
	recipe, known := spec.Family.recipe()
	switch {
	case !known:
		return egcc.Instance{}, fmt.Errorf("unknown family %q: use one of %v", spec.Family, Families())
	case spec.Variables < recipe.leastVariables || spec.Variables > recipe.mostVariables:
		return egcc.Instance{}, fmt.Errorf("%s: the family takes %d to %d variables", spec, recipe.leastVariables, recipe.mostVariables)
	case spec.Values < 1 || spec.Values > recipe.mostValues:
		return egcc.Instance{}, fmt.Errorf("%s: the family takes 1 to %d values", spec, recipe.mostValues)
	}
	// The stream ignores n, so that a series in n keeps what is drawn first: its structure.
	return named(recipe.build(rand.New(rand.NewPCG(spec.Seed, uint64(spec.Values))), spec)), nil
}

// named gives a name to every entry that has none, as instance files need them.
func named(instance egcc.Instance) egcc.Instance {
	for index := range instance.Values {
		if value := &instance.Values[index]; value.Name == "" {
			value.Name = "v" + strconv.Itoa(index)
		}
	}
	for index := range instance.Variables {
		if variable := &instance.Variables[index]; variable.Name == "" {
			variable.Name = "x" + strconv.Itoa(index)
		}
	}
	return instance
}

// distinct calls draw until it has given size different numbers, and keeps their order.
func distinct(size int, draw func() int) []int {
	drawn := make([]int, 0, size)
	for len(drawn) < size {
		if next := draw(); !slices.Contains(drawn, next) {
			drawn = append(drawn, next)
		}
	}
	return drawn
}
