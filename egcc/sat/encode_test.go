package sat

import (
	"math/rand/v2"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/goegcc/go-egcc/bench"
	"github.com/goegcc/go-egcc/egcc"
)

// fixedInputs is a sum whose inputs have been given values.
type fixedInputs struct {
	windows    []window
	values     []int
	total, top int
}

func randomInputs(random *rand.Rand) fixedInputs {
	var inputs fixedInputs
	widest := 1 + random.IntN(2)*random.IntN(12)
	bias := random.Float64()
	for range 1 + random.IntN(40) {
		low := random.IntN(2) * random.IntN(3)
		bounds := window{low: low, high: low + random.IntN(widest+1)}
		value := low
		for value < bounds.high && random.Float64() < bias {
			value++
		}
		inputs.windows = append(inputs.windows, bounds)
		inputs.values = append(inputs.values, value)
		inputs.total += value
		inputs.top += bounds.high
	}
	return inputs
}

func (f fixedInputs) addTo(formula *Formula) []unary {
	numbers := make([]unary, len(f.windows))
	for index, bounds := range f.windows {
		numbers[index] = formula.newUnary(bounds)
		formula.order(numbers[index])
		formula.add(numbers[index].atLeast(f.values[index]))
		formula.add(numbers[index].atMost(f.values[index]))
	}
	return numbers
}

// With its inputs fixed, a counter must reach its verdict by unit propagation alone.
func TestCountersPropagateTheirVerdict(t *testing.T) {
	for seed := range uint64(800) {
		random := rand.New(rand.NewPCG(seed, 1))
		inputs := randomInputs(random)
		allowed := randomSet(random, inputs.top)
		planned, possible := planSum(inputs.windows, toSet(allowed), seed%3 == 0)
		if !possible {
			require.False(t, allowed.Contains(inputs.total), "seed %d", seed)
			continue
		}
		for _, encoding := range encodings {
			formula := newFormula(0)
			output := counter{sum: planned, formula: formula, encoding: encoding}.constrain(t.Context(), inputs.addTo(formula))
			fixed, consistent := propagateUnits(t.Context(), formula)
			require.Equal(t, allowed.Contains(inputs.total), consistent, "seed %d, %s", seed, encoding)
			if planned.exact && consistent {
				require.True(t, fixed.isTrue(output.atLeast(inputs.total)), "seed %d, %s", seed, encoding)
				require.True(t, fixed.isTrue(output.atMost(inputs.total)), "seed %d, %s", seed, encoding)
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

// dimacsReading is what a reader of a DIMACS file makes of a model.
type dimacsReading struct {
	counts, copies            []int
	statedClauses, numClauses int
}

func readDIMACS(text string, instance egcc.Instance, model []bool) dimacsReading {
	reading := dimacsReading{counts: make([]int, len(instance.Values)), copies: make([]int, len(instance.Variables))}
	for line := range strings.Lines(text) {
		var numbers []int
		for field := range strings.FieldsSeq(line) {
			if number, err := strconv.Atoi(field); err == nil {
				numbers = append(numbers, number)
			}
		}
		switch {
		case strings.HasPrefix(line, "c member"):
			reading.copies[numbers[1]] += numbers[2]
		case strings.HasPrefix(line, "c edge"):
			reading.counts[numbers[1]] += numbers[2]
			for _, variable := range numbers[3:] {
				if model[variable] {
					reading.counts[numbers[1]]++
				}
			}
		case strings.HasPrefix(line, "p cnf"):
			reading.statedClauses = numbers[1]
		case !strings.HasPrefix(line, "c"):
			reading.numClauses++
		}
	}
	return reading
}

func TestVariableMapDecodesAModel(t *testing.T) {
	for seed := range uint64(600) {
		draw := []oracle{withoutRules, withRules}[seed%2].draw
		instance := draw(rand.New(rand.NewPCG(seed, 2)))
		formula, err := Encode(t.Context(), instance, Options{})
		require.NoError(t, err)
		status, model, err := solve(t.Context(), formula, nil)
		require.NoError(t, err)
		var text strings.Builder
		require.NoError(t, formula.WriteDIMACS(&text))
		if status != egcc.Feasible {
			continue
		}
		want, err := formula.layout.decode(model)
		require.NoError(t, err)
		got := readDIMACS(text.String(), instance, model)
		require.Equal(t, want.Counts, got.counts)
		require.Equal(t, got.statedClauses, got.numClauses)
		for index, variable := range instance.Variables {
			require.Equal(t, variable.NumCopies(), got.copies[index])
		}
	}
}

func TestNamesStayInsideTheirComments(t *testing.T) {
	formula, err := Encode(t.Context(), egcc.Instance{Values: []egcc.Value{{Name: "a\n-1 0", Counts: egcc.Counts(0)}}}, Options{})
	require.NoError(t, err)
	var text strings.Builder
	require.NoError(t, formula.WriteDIMACS(&text))
	assert.Contains(t, text.String(), `c value 0 "a\n-1 0"`+"\np cnf 2 1\n1 0\n")
}
