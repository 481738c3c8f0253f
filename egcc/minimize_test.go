package egcc_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/goegcc/go-egcc/bench"
	"github.com/goegcc/go-egcc/egcc"
)

// minimized runs Minimize, and verifies the assignment and its cost if there is one.
func minimized(t *testing.T, instance egcc.Instance, options egcc.Options) egcc.Result {
	options.SkipConflict = true
	result, err := egcc.Minimize(t.Context(), instance, options)
	require.NoError(t, err)
	if result.Status == egcc.Feasible || result.Status == egcc.Optimal {
		cost, err := egcc.Verify(instance, result.Assignment)
		require.NoError(t, err, "%v", shown(instance))
		require.Equal(t, cost, result.Cost)
	}
	return result
}

// requireMinimum holds Minimize against brute force, run to the end and cut short at a random step.
func requireMinimum(t *testing.T, random *rand.Rand, instance egcc.Instance, want truth) {
	for _, steps := range []int{0, 1 + random.IntN(1<<random.IntN(16))} {
		var negatedCosts, bounds []int
		result := minimized(t, instance, egcc.Options{MaxSteps: steps, OnImprovement: func(cost, bound int) {
			negatedCosts = append(negatedCosts, -cost)
			bounds = append(bounds, bound)
		}})
		if result.Status == egcc.Unknown && steps > 0 {
			continue
		}
		require.Equal(t, !want.feasible, result.Status == egcc.Infeasible, "%v", shown(instance))
		if !want.feasible {
			continue
		}
		require.LessOrEqual(t, result.Bound, want.cost, "%v", shown(instance))
		require.Equal(t, result.Bound == result.Cost, result.Status == egcc.Optimal)
		require.True(t, steps > 0 || result.Status == egcc.Optimal, "%v", shown(instance))
		require.True(t, slices.IsSorted(negatedCosts) && slices.IsSorted(bounds))
		require.Equal(t, -result.Cost, negatedCosts[len(negatedCosts)-1])
		require.Equal(t, result.Bound, bounds[len(bounds)-1])
	}
}

const hugeCost = 1_000_000_000_000

// repriced returns an instance with other costs.
func repriced(instance egcc.Instance, price func(variable, position, cost int) int) egcc.Instance {
	instance.Variables = slices.Clone(instance.Variables)
	for index := range instance.Variables {
		costs := slices.Clone(instance.Variables[index].Costs)
		for position, cost := range costs {
			costs[position] = price(index, position, cost)
		}
		instance.Variables[index].Costs = costs
	}
	return instance
}

// withHugeCosts draws costs as people write them: a common factor or offset, and a few for "avoid" or "must".
func withHugeCosts(random *rand.Rand, instance egcc.Instance) egcc.Instance {
	factor := []int{1, 1, 1000, hugeCost}[random.IntN(4)]
	offset := []int{0, 0, hugeCost, -hugeCost}[random.IntN(4)]
	return repriced(instance, func(_, _, cost int) int {
		if random.IntN(8) == 0 {
			return (random.IntN(4) - 1) * hugeCost
		}
		return factor*cost + offset
	})
}

func TestHugeCostsTakeNoMoreSteps(t *testing.T) {
	const pupils = 300
	instance := generated(t, bench.School, pupils, 30, 1)
	plain := minimized(t, instance, egcc.Options{})
	avoid := func(variable, position, cost int) int {
		if variable%50 == 0 && instance.Variables[variable].Domain[position] != plain.Assignment[variable].Value {
			return hugeCost + variable
		}
		return cost
	}
	for want, price := range map[int]func(variable, position, cost int) int{
		plain.Cost:                   avoid,
		plain.Cost + pupils*hugeCost: func(_, _, cost int) int { return cost + hugeCost },
		plain.Cost * hugeCost:        func(_, _, cost int) int { return cost * hugeCost },
	} {
		result := minimized(t, repriced(instance, price), egcc.Options{MaxSteps: 5 * plain.Stats.Steps})
		require.Equal(t, egcc.Optimal, result.Status, want)
		require.Equal(t, want, result.Cost)
	}
}

func TestMinimizeDoesNotDependOnThreads(t *testing.T) {
	instance := generated(t, bench.Depots, 400, 40, 102)
	whole := minimized(t, instance, egcc.Options{})
	for _, steps := range []int{0, whole.Stats.Steps * 9 / 10} {
		alone := minimized(t, instance, egcc.Options{MaxSteps: steps})
		require.Equal(t, alone, minimized(t, instance, egcc.Options{MaxSteps: steps, Threads: 2}))
		require.LessOrEqual(t, alone.Bound, whole.Cost)
	}
}

// scaled returns an instance whose sizes and copies are this many times as large.
func scaled(instance egcc.Instance, factor int) egcc.Instance {
	instance.Values = slices.Clone(instance.Values)
	instance.Variables = slices.Clone(instance.Variables)
	for index := range instance.Values {
		spans := instance.Values[index].Counts.Spans()
		for at, span := range spans {
			spans[at] = egcc.Span{First: span.First * factor, Last: span.Last * factor, Step: span.Step * factor}
		}
		instance.Values[index].Counts = egcc.NewCountSet(spans...)
	}
	for index := range instance.Variables {
		instance.Variables[index].Copies *= factor
	}
	return instance
}

func TestWorkDoesNotGrowWithTheNumbers(t *testing.T) {
	set := egcc.MustParseCountSet
	optional := set("0..1")
	progressions := egcc.Instance{
		Values: []egcc.Value{{Counts: set("1366792..3787015/806741")}, {Counts: set("508241..947306/146355")}},
		Variables: []egcc.Variable{
			{Domain: []int{1, 0}, Costs: []int{-3, 4}, Copies: 966670},
			{Domain: []int{0, 1}, Costs: []int{-9, -4}, Copies: 966773, Take: optional},
			{Domain: []int{0}, Costs: []int{-5}, Copies: 894685, Take: optional},
		},
	}
	trillions := egcc.Instance{
		Values: []egcc.Value{
			{Counts: set("0,834701281069..834701281071")},
			{Counts: set("0,1714284884661..1714284884663,3030595948496..")},
			{Counts: set("0..2,1316123380012..1316123380014,2631982419220..")},
		},
		Variables: []egcc.Variable{
			{Domain: []int{0, 1, 2}, Costs: []int{2, 0, -3}, Copies: 987418343076},
			{Domain: []int{2, 1}, Costs: []int{-5, -9}, Copies: 980861208052, Take: optional},
			{Domain: []int{1, 0}, Costs: []int{-9, 0}, Copies: 908093270310},
			{Domain: []int{2}, Costs: []int{-35049}, Copies: 988736724304},
		},
	}
	for cost, instance := range map[int]egcc.Instance{
		-13368694:          progressions,
		-13368694000:       scaled(progressions, 1000),
		-34669324110685233: trillions,
	} {
		result := minimized(t, instance, egcc.Options{MaxSteps: 1_000_000})
		require.Equal(t, egcc.Optimal, result.Status)
		require.Equal(t, cost, result.Cost)
	}
}

// shuffled returns the same problem with its variables in another order.
func shuffled(random *rand.Rand, instance egcc.Instance) egcc.Instance {
	places := random.Perm(len(instance.Variables))
	other := egcc.Instance{Values: instance.Values, Variables: make([]egcc.Variable, len(places))}
	for index, place := range places {
		other.Variables[place] = instance.Variables[index]
	}
	for _, rule := range instance.Rules {
		if !rule.Variables.IsAll() {
			members := rule.Variables.Indexes(len(places))
			for at, member := range members {
				members[at] = places[member]
			}
			rule.Variables = egcc.Only(members...)
		}
		other.Rules = append(other.Rules, rule)
	}
	return other
}

// Past brute force the search dives, focuses and branches deeply. Another order
// takes it another way, and must lead to the same cost, above every bound on the way.
func TestTheOptimumDoesNotDependOnTheOrder(t *testing.T) {
	random := rand.New(rand.NewPCG(*seed, 0))
	for _, spec := range []bench.Spec{
		{Family: bench.Depots, Variables: 120, Values: 16},
		{Family: bench.Teams, Variables: 100, Values: 40},
		{Family: bench.Bundles, Variables: 50, Values: 10},
		{Family: bench.Rooms, Variables: 120, Values: 21},
		{Family: bench.School, Variables: 120, Values: 14},
		{Family: bench.Slots, Variables: 50, Values: 18},
	} {
		for range 3 * *scale {
			spec.Seed = random.Uint64N(1000)
			instance, err := bench.Generate(spec)
			require.NoError(t, err)
			first := minimized(t, instance, egcc.Options{})
			second := minimized(t, shuffled(random, instance), egcc.Options{OnImprovement: func(_, bound int) {
				require.LessOrEqual(t, bound, first.Cost, "%v", spec)
			}})
			require.Contains(t, []egcc.Status{egcc.Optimal, egcc.Infeasible}, first.Status, "%v", spec)
			require.Equal(t, first.Status, second.Status, "%v", spec)
			require.Equal(t, first.Cost, second.Cost, "%v", spec)
		}
	}
}

func TestAValidStartIsTheFirstAssignment(t *testing.T) {
	instance, err := bench.Generate(bench.Spec{Family: bench.School, Variables: 120, Values: 14, Seed: 1})
	require.NoError(t, err)
	best := minimized(t, instance, egcc.Options{})
	require.Equal(t, egcc.Optimal, best.Status)
	again := minimized(t, instance, egcc.Options{Start: best.Assignment, OnImprovement: func(cost, _ int) {
		require.Equal(t, best.Cost, cost)
	}})
	require.Equal(t, egcc.Optimal, again.Status)

	_, err = egcc.Minimize(t.Context(), instance, egcc.Options{Start: []egcc.Placement{{Variable: 120}}})
	require.ErrorContains(t, err, "start: placement 0: there is no variable 120")
}

func TestAValidStartIsNeverLost(t *testing.T) {
	random := rand.New(rand.NewPCG(*seed, 0))
	forAll(t, 1000, shape{values: 4, variables: 3, copies: 4, takeSets: true, costRange: 12}, func(instance egcc.Instance) {
		best := minimized(t, instance, egcc.Options{})
		if len(best.Assignment) == 0 {
			return
		}
		start := slices.Clone(best.Assignment)
		slices.Reverse(start)
		again := minimized(t, instance, egcc.Options{Start: start, MaxSteps: 1 << random.IntN(14), OnImprovement: func(cost, bound int) {
			require.Equal(t, best.Cost, cost, "%v", shown(instance))
			require.LessOrEqual(t, bound, cost)
		}})
		require.Contains(t, []egcc.Status{egcc.Feasible, egcc.Optimal}, again.Status)
		require.Equal(t, best.Cost, again.Cost)
		require.True(t, slices.IsSortedFunc(again.Assignment, func(a, b egcc.Placement) int { return a.Variable - b.Variable }))
	})
}

func TestAnyStartGivesTheSameCost(t *testing.T) {
	random := rand.New(rand.NewPCG(*seed, 0))
	forAllRuled(t, 100, func(t *testing.T, instance egcc.Instance, want truth) {
		var start []egcc.Placement
		for range 6 {
			start = append(start, egcc.Placement{
				Variable: random.IntN(len(instance.Variables)),
				Value:    random.IntN(len(instance.Values)),
				Copies:   random.IntN(4) - 1,
			})
		}
		result := minimized(t, instance, egcc.Options{Start: start})
		require.Equal(t, want.feasible, result.Status == egcc.Optimal, "%v", shown(instance))
		require.Equal(t, want.cost, result.Cost, "%v", shown(instance))
	})
}

func TestLoadsJustShortOfAHugeCountAreBranchedOn(t *testing.T) {
	// Each group is one short of opening its own value, which is too near the end of the hole for floating point to tell.
	const size, groups = 20_000_000_000_000_000, 4
	instance := egcc.Instance{Values: []egcc.Value{{Counts: egcc.Between(0, egcc.Unbounded)}}}
	spare := egcc.Variable{Domain: []int{0}, Costs: []int{0}, Copies: 2}
	for value := 1; value <= groups; value++ {
		instance.Values = append(instance.Values, egcc.Value{Counts: egcc.Counts(0, size)})
		instance.Variables = append(instance.Variables, egcc.Variable{Domain: []int{value, 0}, Costs: []int{0, 1}, Copies: size - 1})
		spare.Domain = append(spare.Domain, value)
		spare.Costs = append(spare.Costs, value)
	}
	instance.Variables = append(instance.Variables, spare)
	result, err := egcc.Minimize(t.Context(), instance, egcc.Options{MaxSteps: 10_000_000})
	require.NoError(t, err)
	require.Equal(t, egcc.Optimal, result.Status)
	require.Equal(t, 2*(size-1)+1+2, result.Cost)
}
