package egcc

// classify returns a class for each variable, which two share exactly if the
// same rules list them. Class 0 is those that no rule lists. The result is nil
// if that is all of them.
func classify(instance Instance) []int32 {
	var classes []int32
	// A class that a rule meets is split: its listed members move to its successor.
	successors := []int32{0}
	for index := range instance.Rules {
		firstNew := int32(len(successors))
		for _, variable := range instance.Rules[index].Variables.indexes {
			if classes == nil {
				classes = make([]int32, len(instance.Variables))
			}
			old := classes[variable]
			if successors[old] < firstNew {
				successors[old] = int32(len(successors))
				successors = append(successors, 0)
			}
			classes[variable] = successors[old]
		}
	}
	return classes
}

// separate gives each variable of these modules a class of its own.
func (c *contraction) separate(modules map[int32]bool) []int32 {
	classes := make([]int32, len(c.instance.Variables))
	copy(classes, c.classes)
	for variable, module := range c.moduleOf {
		if modules[module] {
			classes[variable] = -1 - int32(variable)
		}
	}
	return classes
}
