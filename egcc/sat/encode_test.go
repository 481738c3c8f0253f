package sat

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/goegcc/go-egcc/bench"
	"github.com/goegcc/go-egcc/egcc"
)

// With its inputs fixed, a counter must reach its verdict by unit propagation alone.
func TestCountersPropagateTheirVerdict(t *testing.T) {
	for seed := range uint64(800) {
		random := rand.New(rand.NewPCG(seed, 1))
		windows, values, total, top := make([]window, 1+random.IntN(40)), []int{}, 0, 0
		widest, bias := 1+random.IntN(2)*random.IntN(12), random.Float64()
		for index := range windows {
			low := random.IntN(2) * random.IntN(3)
			windows[index] = window{low, low + random.IntN(widest+1)}
			for values = append(values, low); values[index] < windows[index].high && random.Float64() < bias; {
				values[index]++
			}
			total, top = total+values[index], top+windows[index].high
		}
		allowed, exact := randomSet(random, top), seed%3 == 0
		plan, possible := planSum(windows, toSet(allowed), exact)
		if !possible {
			require.False(t, allowed.Contains(total), "seed %d", seed)
			continue
		}
		for _, encoding := range encodings {
			formula, inputs := newFormula(0), make([]unary, len(windows))
			for index, bounds := range windows {
				inputs[index] = formula.order(formula.newUnary(bounds))
				formula.add(inputs[index].atLeast(values[index]))
				formula.add(-inputs[index].atLeast(values[index] + 1))
			}
			output := (&encoder{options: Options{Encoding: encoding}}).constrain(t.Context(), formula, plan, inputs, exact)
			fixed, consistent := propagateUnits(t.Context(), formula)
			require.Equal(t, allowed.Contains(total), consistent, "seed %d, %s", seed, encoding)
			if exact && consistent {
				require.Equal(t, [2]int8{1, -1}, [2]int8{fixed.of(output.atLeast(total)), fixed.of(output.atLeast(total + 1))}, "seed %d, %s", seed, encoding)
			}
		}
	}
}

func TestCountersAreCutAtTheLargestAllowedCount(t *testing.T) {
	const takers = 2000
	for _, counts := range []string{"0,3..5", "0,5..", "1995,1997.."} {
		// A second, unrestricted value for each variable keeps them from being grouped.
		instance := egcc.Instance{Values: []egcc.Value{{Counts: egcc.MustParseCountSet(counts)}}}
		for index := range takers {
			instance.Values = append(instance.Values, egcc.Value{Counts: egcc.Between(0, egcc.Unbounded)})
			instance.Variables = append(instance.Variables, egcc.Variable{Domain: []int{0, index + 1}})
		}
		for _, encoding := range []Encoding{Totalizer, Sequential} {
			formula, err := Encode(t.Context(), instance, Options{Encoding: encoding})
			require.NoError(t, err)
			assert.Less(t, formula.NumClauses(), 30*takers, "%s, %s", counts, encoding)
		}
	}
}

func TestRefusalStatesACloseEstimate(t *testing.T) {
	for _, instance := range []egcc.Instance{
		generate(t, bench.Closures, 600, 30, 1), generate(t, bench.Reviewers, 200, 20, 1), generate(t, bench.Pools, 1000, 9, 1),
		generate(t, bench.Sparse, 600, 6, 1), generate(t, bench.Clique, 8, 4, 1),
	} {
		for _, encoding := range encodings {
			_, err := Encode(t.Context(), instance, Options{Encoding: encoding, MaxClauses: 100})
			require.ErrorIs(t, err, ErrTooLarge)
			estimate, _ := strconv.Atoi(regexp.MustCompile(`about (\d+)`).FindStringSubmatch(err.Error())[1])
			formula, err := Encode(t.Context(), instance, Options{Encoding: encoding, MaxClauses: estimate + 1})
			require.NoError(t, err)
			assert.InDelta(t, 1.25, float64(estimate)/float64(formula.NumClauses()), 0.3, encoding)
		}
	}
}

func TestHugeInstancesAreRefusedUnbuilt(t *testing.T) {
	odd := egcc.Value{Counts: egcc.MustParseCountSet("1../2")}
	for _, take := range []string{"1", "0,3", "1,3"} {
		instance := egcc.Instance{
			Values:    []egcc.Value{odd, odd, odd},
			Variables: []egcc.Variable{{Domain: []int{0, 1, 2}, Copies: 1e18 + 1, Take: egcc.MustParseCountSet(take)}},
		}
		for _, encoding := range encodings {
			_, err := Check(t.Context(), instance, Options{Encoding: encoding})
			assert.ErrorIs(t, err, ErrTooLarge)
			_, err = Filter(t.Context(), instance, Options{Encoding: encoding})
			assert.ErrorIs(t, err, ErrTooLarge)
		}
	}
}

func TestVariableMapDecodesAModel(t *testing.T) {
	for seed := range uint64(300) {
		instance := randomInstance(rand.New(rand.NewPCG(seed, 2)))
		formula, err := Encode(t.Context(), instance, Options{})
		require.NoError(t, err)
		status, model, err := solve(t.Context(), formula, nil)
		require.NoError(t, err)
		var text strings.Builder
		require.NoError(t, formula.WriteDIMACS(&text))
		if status != egcc.Feasible {
			continue
		}
		counts, copies, clauses := make([]int, len(instance.Values)), make([]int, len(instance.Variables)), 0
		for line := range strings.Lines(text.String()) {
			fields := strings.Fields(line)
			number := func(index int) int { n, _ := strconv.Atoi(fields[index]); return n }
			switch {
			case strings.HasPrefix(line, "c member"):
				copies[number(3)] += number(4)
			case strings.HasPrefix(line, "c edge"):
				counts[number(3)] += number(4)
				for index := 5; index < len(fields); index++ {
					if model[number(index)] {
						counts[number(3)]++
					}
				}
			case fields[0] == "p":
				clauses -= number(3)
			case fields[0] != "c":
				clauses++
			}
		}
		want, err := formula.layout.decode(model)
		require.NoError(t, err)
		require.Equal(t, want.Counts, counts)
		require.Zero(t, clauses)
		require.True(t, slices.EqualFunc(copies, instance.Variables, func(n int, v egcc.Variable) bool { return n == v.NumCopies() }))
	}
}

func TestNamesStayInsideTheirComments(t *testing.T) {
	formula, err := Encode(t.Context(), egcc.Instance{Values: []egcc.Value{{Name: "a\n-1 0", Counts: egcc.Counts(0)}}}, Options{})
	require.NoError(t, err)
	var text strings.Builder
	require.NoError(t, formula.WriteDIMACS(&text))
	assert.Contains(t, text.String(), `c value 0 "a\n-1 0"`+"\np cnf 2 1\n1 0\n")
}
