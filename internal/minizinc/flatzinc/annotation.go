package flatzinc

import (
	"github.com/goegcc/go-egcc/propagate"
	"github.com/goegcc/go-egcc/search"
)

// strategy turns the annotations of the solve item into a search.
type strategy struct {
	*builder
	line            int
	warn            func(format string, arguments ...any)
	restartFailures int
}

func (s *strategy) sequence(annotations []value) search.Brancher {
	var branchers []search.Brancher
	for _, annotation := range annotations {
		if brancher := s.brancher(annotation); brancher != nil {
			branchers = append(branchers, brancher)
		}
	}
	if branchers == nil {
		return nil
	}
	return search.Sequence(branchers...)
}

func (s *strategy) brancher(annotation value) search.Brancher {
	switch name := annotation.named(); name {
	case "seq_search":
		return s.sequence(s.array(annotation))
	case "int_search", "bool_search":
		return s.labelling(annotation)
	case "restart_luby", "restart_constant", "restart_linear", "restart_geometric":
		if items := annotation.items; len(items) > 0 && items[len(items)-1].kind == integerKind {
			s.restartFailures = items[len(items)-1].number
		}
	case "restart_none", "":
	default:
		s.warn("line %d: the annotation %.60s is ignored", s.line, name)
	}
	return nil
}

// array returns the first argument of an annotation.
func (s *strategy) array(annotation value) []value {
	if len(annotation.items) == 0 || annotation.items[0].kind != arrayKind {
		refuse(s.line, "argument 1 of %s must be an array", annotation.name)
	}
	return annotation.items[0].items
}

func (s *strategy) labelling(annotation value) search.Brancher {
	var variables vars
	for _, item := range s.array(annotation) {
		if item.kind == variableKind {
			variables = append(variables, s.variable(item))
		} else if item.kind != integerKind {
			refuse(s.line, "argument 1 of %s must be an array of variables", annotation.name)
		}
	}
	if len(annotation.items) < 3 {
		refuse(s.line, "%s needs variables, a variable choice and a value choice", annotation.name)
	}
	return search.Branch(variables, s.variableChoice(annotation.items[1].named()), s.valueChoice(annotation.items[2].named()))
}

func (s *strategy) variableChoice(name string) search.VariableChoice {
	switch name {
	case "input_order":
		return search.InputOrder
	case "first_fail":
		return search.FirstFail
	case "dom_w_deg":
		return search.DomWdeg
	case "anti_first_fail":
		return least(func(x *propagate.Var) (int, int) { return -x.Size(), 0 })
	case "smallest":
		return least(func(x *propagate.Var) (int, int) { return x.Min(), 0 })
	case "largest":
		return least(func(x *propagate.Var) (int, int) { return -x.Max(), 0 })
	case "max_regret":
		return least(func(x *propagate.Var) (int, int) {
			second, _ := x.Next(x.Min() + 1)
			return x.Min() - second, 0
		})
	case "occurrence":
		degrees := s.degrees()
		return least(func(x *propagate.Var) (int, int) { return -degrees[x.Index()], 0 })
	case "most_constrained":
		degrees := s.degrees()
		return least(func(x *propagate.Var) (int, int) { return x.Size(), -degrees[x.Index()] })
	}
	s.warn("line %d: dom_w_deg is used in place of the variable choice %.60q", s.line, name)
	return search.DomWdeg
}

// degrees returns the number of propagators on each variable, which is its weight before any failure.
func (s *strategy) degrees() []int {
	degrees := make([]int, len(s.store.Vars()))
	for i, x := range s.store.Vars() {
		degrees[i] = x.Weight()
	}
	return degrees
}

// least picks the first candidate with the least score, and among those the least tie-break.
func least(rank func(*propagate.Var) (score, tieBreak int)) search.VariableChoice {
	return func(_ *search.State, candidates vars) *propagate.Var {
		best := candidates[0]
		bestScore, bestTieBreak := rank(best)
		for _, x := range candidates[1:] {
			if x.IsFixed() {
				continue
			}
			if score, tieBreak := rank(x); score < bestScore || (score == bestScore && tieBreak < bestTieBreak) {
				best, bestScore, bestTieBreak = x, score, tieBreak
			}
		}
		return best
	}
}

func (s *strategy) valueChoice(name string) search.ValueChoice {
	choice, known := map[string]search.ValueChoice{
		"indomain": search.MinValue, "indomain_min": search.MinValue, "indomain_max": search.MaxValue,
		"indomain_median": median, "indomain_middle": middle, "indomain_random": search.RandomValue,
		"indomain_split": search.LowerHalf, "indomain_reverse_split": search.UpperHalf,
		"indomain_split_random": randomHalf, "indomain_interval": firstInterval,
		"outdomain_min": excluding(search.MinValue), "outdomain_max": excluding(search.MaxValue),
		"outdomain_median": excluding(median), "outdomain_random": excluding(search.RandomValue),
	}[name]
	if !known {
		s.warn("line %d: the default is used in place of the value choice %.60q", s.line, name)
	}
	return choice
}

func median(_ *search.State, x *propagate.Var) search.Decision {
	rank, member := (x.Size()-1)/2, x.Min()
	for low, high := range x.Ranges() {
		if member = low + rank; member <= high {
			break
		}
		rank -= high - low + 1
	}
	return search.Decision{Var: x, Value: member}
}

// middle tries the member nearest to the mean of the bounds.
func middle(_ *search.State, x *propagate.Var) search.Decision {
	mean := x.Min() + (x.Max()-x.Min())/2
	below, _ := x.Previous(mean)
	above, _ := x.Next(mean + 1)
	if x.Max()-above > below-x.Min() {
		return search.Decision{Var: x, Value: above}
	}
	return search.Decision{Var: x, Value: below}
}

func randomHalf(state *search.State, x *propagate.Var) search.Decision {
	if state.Random.IntN(2) == 0 {
		return search.LowerHalf(state, x)
	}
	return search.UpperHalf(state, x)
}

// firstInterval tries the first run of members, or the lower half if there is just one run.
func firstInterval(state *search.State, x *propagate.Var) search.Decision {
	for _, high := range x.Ranges() {
		if high < x.Max() {
			return search.Decision{Var: x, Relation: propagate.LessEqual, Value: high}
		}
	}
	return search.LowerHalf(state, x)
}

func excluding(choice search.ValueChoice) search.ValueChoice {
	return func(state *search.State, x *propagate.Var) search.Decision {
		decision := choice(state, x)
		decision.Relation = propagate.NotEqual
		return decision
	}
}
