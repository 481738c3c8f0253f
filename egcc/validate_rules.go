package egcc

import "fmt"

// validateRules returns an error that names the first malformed rule.
func validateRules(instance Instance) error {
	if len(instance.Rules) == 0 {
		return nil
	}
	checker := ruleValidator{
		instance:     instance,
		valueSeen:    make([]int, len(instance.Values)),
		variableSeen: make([]int, len(instance.Variables)),
		firstGroup:   -1,
	}
	for index := range instance.Variables {
		if instance.Variables[index].Copies > 1 {
			checker.firstGroup = index
			break
		}
	}
	for index := range instance.Rules {
		if err := checker.check(index); err != nil {
			return fmt.Errorf("%s: %w", instance.ruleLabel(index), err)
		}
	}
	return nil
}

type ruleValidator struct {
	instance Instance
	// valueSeen and variableSeen hold one more than the last rule that listed each.
	valueSeen, variableSeen []int
	// firstGroup is the first variable of several copies, or -1.
	firstGroup int
}

func (v *ruleValidator) check(index int) error {
	rule := &v.instance.Rules[index]
	if rule.Kind < Total || rule.Kind > Open {
		return fmt.Errorf("unknown kind %d", int(rule.Kind))
	}
	if err := checkScope(rule.Values, "value", v.instance.valueLabel, v.valueSeen, index+1); err != nil {
		return err
	}
	if err := checkScope(rule.Variables, "variable", v.instance.variableLabel, v.variableSeen, index+1); err != nil {
		return err
	}
	if rule.Kind != EachVariable {
		return nil
	}
	suspects := rule.Variables.indexes
	if rule.Variables.IsAll() && v.firstGroup >= 0 {
		suspects = []int{v.firstGroup}
	}
	for _, variable := range suspects {
		if copies := v.instance.Variables[variable].Copies; copies > 1 {
			return fmt.Errorf("each_variable needs single variables, but %s has %d copies: list them one by one", v.instance.variableLabel(variable), copies)
		}
	}
	return nil
}

// checkScope refuses an index that is out of range or repeated. It sets seen to mark at each one.
func checkScope(scope Scope, noun string, label func(int) string, seen []int, mark int) error {
	for _, index := range scope.indexes {
		if index < 0 || index >= len(seen) {
			return fmt.Errorf("it lists %s %d, but there are %d %ss", noun, index, len(seen), noun)
		}
		if seen[index] == mark {
			return fmt.Errorf("it lists %s twice", label(index))
		}
		seen[index] = mark
	}
	return nil
}

func (instance Instance) ruleLabel(index int) string {
	return label("rule", instance.Rules[index].Name, index)
}
