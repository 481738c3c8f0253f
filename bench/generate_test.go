package bench

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/goegcc/go-egcc/egcc"
)

func generate(t *testing.T, spec Spec) egcc.Instance {
	t.Helper()
	instance, err := Generate(spec)
	require.NoError(t, err)
	require.NoError(t, instance.Validate(), spec)
	return instance
}

func TestInstancesHaveTheSizeAskedFor(t *testing.T) {
	for _, family := range Families() {
		for _, size := range [][2]int{{3, 1}, {3, 14}, {7, 2}, {100, 4}, {3000, 9}, {900, 60}} {
			if family == Clique {
				continue
			}
			spec := Spec{Family: family, Variables: size[0], Values: size[1], Seed: 1}
			instance := generate(t, spec)
			copies := 0
			for _, variable := range instance.Variables {
				copies += variable.NumCopies()
			}
			assert.Equal(t, size, [2]int{copies, len(instance.Values)}, spec)
		}
	}
}

func TestSeedDecidesTheInstance(t *testing.T) {
	for _, family := range Families() {
		spec := Spec{Family: family, Variables: 60, Values: 12, Seed: 1}
		first := generate(t, spec)
		assert.Equal(t, first, generate(t, spec), spec)
		spec.Seed = 2
		assert.NotEqual(t, first, generate(t, spec), spec)
	}
}

func TestPoolsNeverExpandCopies(t *testing.T) {
	instance := generate(t, Spec{Family: Pools, Variables: 1_000_000_000_000, Values: 9})
	assert.Len(t, instance.Variables, 16)
}

func TestPoolResiduesAgreeInTotal(t *testing.T) {
	for seed := range uint64(20) {
		total := 0
		for _, value := range generate(t, Spec{Family: Pools, Variables: 1000, Values: 11, Seed: seed}).Values {
			residue, _ := value.Counts.Next(0)
			total += residue
		}
		assert.Equal(t, 1000%modulus, total%modulus)
	}
}

func TestSpecsOutOfRangeAreRefused(t *testing.T) {
	for spec, message := range map[Spec]string{
		{Family: "lakes", Variables: 5, Values: 5}:        `unknown family "lakes"`,
		{Family: Cover, Variables: 2, Values: 5}:          "takes 3 to",
		{Family: Closures, Variables: 1 << 40, Values: 5}: "variables",
		{Family: Pools, Variables: 5}:                     "values",
	} {
		_, err := Generate(spec)
		assert.ErrorContains(t, err, message)
	}
}

func TestSeedParityDecidesPools(t *testing.T) {
	for seed := range uint64(12) {
		instance := generate(t, Spec{Family: Pools, Variables: 2000, Values: 6 + 3*int(seed/4), Seed: seed})
		result, err := egcc.Check(t.Context(), instance, egcc.Options{SkipConflict: true})
		require.NoError(t, err)
		assert.Equal(t, []egcc.Status{egcc.Feasible, egcc.Infeasible}[seed%2], result.Status, seed)
	}
}
