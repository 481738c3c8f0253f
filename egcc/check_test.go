package egcc_test

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/goegcc/go-egcc/egcc"
)

var allEngines = []egcc.Engine{egcc.Auto, egcc.Branch, egcc.Cells, egcc.Paper}

// build names the values A, B, C and so on.
func build(counts []string, variables ...egcc.Variable) egcc.Instance {
	instance := egcc.Instance{Variables: variables}
	for index, text := range counts {
		instance.Values = append(instance.Values, egcc.Value{Name: string(rune('A' + index)), Counts: egcc.MustParseCountSet(text)})
	}
	return instance
}

func group(copies int, domain ...int) egcc.Variable {
	return egcc.Variable{Domain: domain, Copies: copies}
}

func taking(take string, variable egcc.Variable) egcc.Variable {
	variable.Take = egcc.MustParseCountSet(take)
	return variable
}

// exactCover is hard for its size: every value is a triple that is used whole or not at all.
func exactCover(elements, triples int) egcc.Instance {
	random := rand.New(rand.NewPCG(7, 7))
	instance := build(slices.Repeat([]string{"0,3"}, triples), make([]egcc.Variable, elements)...)
	for slot, card := range random.Perm(3 * triples) {
		if variable := &instance.Variables[card%elements]; !slices.Contains(variable.Domain, slot/3) {
			variable.Domain = append(variable.Domain, slot/3)
		}
	}
	return instance
}

func TestEdgeCases(t *testing.T) {
	for name, test := range map[string]struct {
		instance egcc.Instance
		feasible bool
	}{
		"nothing at all":              {egcc.Instance{}, true},
		"no variables":                {build([]string{"0,2"}), true},
		"no variables for a demand":   {build([]string{"1.."}), false},
		"empty count set":             {build([]string{"", "0.."}, group(1, 1)), false},
		"empty domain":                {build([]string{"0.."}, group(1)), false},
		"empty domain, nothing taken": {build([]string{"0"}, taking("0", group(3))), true},
		"empty take":                  {build([]string{"0.."}, taking("", group(1, 0))), false},
		"one value":                   {build([]string{"0,5"}, group(2, 0), group(3, 0)), true},
		"take is the whole domain":    {build([]string{"4", "0../2"}, taking("2", group(4, 0, 1))), true},
		"take above the domain":       {build([]string{"0..", "0.."}, taking("3", group(1, 0, 1))), false},
	} {
		for _, engine := range allEngines {
			require.Equal(t, statusFor(test.feasible), checked(t, test.instance, engine).Status, "%s by %v", name, engine)
		}
	}
}

func TestMalformedInstancesNameTheEntry(t *testing.T) {
	for want, variable := range map[string]egcc.Variable{
		`variable "x": copies is negative`:        {Name: "x", Copies: -1},
		`variable 1: the domain has index 2`:      group(1, 0, 2),
		`the domain has index -1`:                 group(1, -1),
		`the domain has index 64`:                 group(1, 64),
		`the domain has value "B" twice`:          group(1, 1, 0, 1),
		`1 costs for a domain of 2`:               {Domain: []int{0, 1}, Costs: []int{1}},
		`copies times domain size would overflow`: group(math.MaxInt, 0, 1),
		`copies times costs would overflow`:       {Domain: []int{0}, Costs: []int{math.MinInt}},
	} {
		instance := build([]string{"0..", "0.."}, group(1, 0), variable)
		_, checkErr := egcc.Check(t.Context(), instance, egcc.Options{})
		_, filterErr := egcc.Filter(t.Context(), instance, egcc.Options{})
		_, minimizeErr := egcc.Minimize(t.Context(), instance, egcc.Options{})
		for _, err := range []error{instance.Validate(), checkErr, filterErr, minimizeErr} {
			require.ErrorContains(t, err, want)
		}
	}
	_, err := egcc.Check(t.Context(), egcc.Instance{}, egcc.Options{Engine: 9})
	require.ErrorContains(t, err, "unknown engine")
}

func TestHugeCopiesAreNeverExpanded(t *testing.T) {
	const odd = 1_000_000_000_000_000_001
	for want, instance := range map[string]egcc.Instance{
		"":                         build([]string{"0../2", "0../2", "0../4"}, group(odd, 0, 1, 2)),
		"1..1000000000000000001/2": build([]string{"0..", "0../2", "0../4"}, group(odd, 0, 1, 2)),
		"6..999999999999999966/30": build([]string{"0../6", "0../10", "0../15"}, group(odd, 0, 1, 2)),
		"5..999999999999999994":    build([]string{"5..", "0..9000000000000000000", "7..9"}, group(odd, 0, 1, 2)),
		"0..1000000000000000001/7": build([]string{"0../7", "5../11", "1000.."}, taking("0..1,3", group(odd, 0, 1, 2))),
	} {
		options := egcc.Options{MaxSteps: 500_000_000}
		require.Equal(t, statusFor(want != ""), checked(t, instance, egcc.Auto).Status, want)
		support, err := egcc.Filter(t.Context(), instance, options)
		require.NoError(t, err)
		require.Equal(t, statusFor(want != ""), support.Status, want)
		if want != "" {
			require.Equal(t, egcc.MustParseCountSet(want).String(), support.Counts[0].String())
		}
	}
}

func TestVariablesAreGroupedWhateverTheNumberOfValues(t *testing.T) {
	for _, values := range []int{5, 63, 64, 65, 300} {
		instance := build(slices.Repeat([]string{"0../2"}, values))
		for value := range values {
			next := (value + 1) % values
			instance.Variables = append(instance.Variables, group(1, value, next), group(1, next, value), group(2, value, next))
		}
		result := checked(t, instance, egcc.Auto)
		require.Equal(t, egcc.Feasible, result.Status)
		require.Equal(t, values, result.Stats.Modules)
	}
}

// From this size on, a second goroutine prepares the assignment's memory.
func TestManySeparateVariables(t *testing.T) {
	instance := separateVariables(150_000, 6)
	result, err := egcc.Check(t.Context(), instance, egcc.Options{})
	require.NoError(t, err)
	require.Equal(t, egcc.Feasible, result.Status)
	_, err = egcc.Verify(instance, result.Assignment)
	require.NoError(t, err)

	instance.Variables[0].Domain = []int{6}
	_, err = egcc.Check(t.Context(), instance, egcc.Options{})
	require.ErrorContains(t, err, "variable 0")
}

func TestAnEndedContextGivesUnknown(t *testing.T) {
	instance := exactCover(450, 640)
	for _, engine := range allEngines {
		ctx, cancel := context.WithCancel(t.Context())
		cancelledAt := 0
		result, err := egcc.Check(ctx, instance, egcc.Options{Engine: engine, OnProgress: func(stats egcc.Stats) {
			cancelledAt = stats.Steps
			cancel()
		}})
		require.NoError(t, err)
		require.Equal(t, egcc.Unknown, result.Status)
		require.Less(t, result.Stats.Steps-cancelledAt, 200_000, "steps after the end, by %v", engine)
		support, err := egcc.Filter(ctx, instance, egcc.Options{Engine: engine})
		require.NoError(t, err)
		require.Equal(t, egcc.Unknown, support.Status)
		require.Equal(t, instance.Variables[0].Domain, support.Domains[0])
	}
}

func TestConcurrentCallsGiveTheSameOutput(t *testing.T) {
	instance := exactCover(60, 130)
	want := checked(t, instance, egcc.Auto)
	require.Positive(t, want.Stats.Nodes)
	var callers sync.WaitGroup
	for range 4 {
		callers.Go(func() {
			got, err := egcc.Check(t.Context(), instance, egcc.Options{SkipConflict: true})
			assert.NoError(t, err)
			assert.Equal(t, want, got)
		})
	}
	callers.Wait()
}

func TestReasonsHaveNamesAndNumbers(t *testing.T) {
	for want, instance := range map[string]egcc.Instance{
		"14 people can only go to A and B, which hold at most 12.":                 build([]string{"0..6", "0..6", "0.."}, group(14, 0, 1), group(5, 1, 2)),
		"A needs at least 4, but only 3 people can go there.":                      build([]string{"4..", "0.."}, group(3, 0, 1)),
		"A (sizes 0,4..6) would have 1 to 3 people, which is not an allowed size.": build([]string{"0,4..6", "0.."}, group(1, 0), group(2, 0, 1)),
		"B has no allowed size.":                                                   build([]string{"0..", ""}, group(1, 0)),
		"variable 0 needs 3 different choices but has only 2.":                     build([]string{"0..", "0.."}, taking("3", group(1, 0, 1))),
		"5 people must take at least 5 of the places in A, which holds at most 4.": build([]string{"0..4", "0.."}, taking("2", group(5, 0, 1))),
	} {
		result, err := egcc.Check(t.Context(), instance, egcc.Options{})
		require.NoError(t, err)
		require.Equal(t, want, result.Conflict.Reason)
	}
}
