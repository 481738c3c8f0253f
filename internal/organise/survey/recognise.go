package survey

import (
	"slices"
	"strconv"
)

// Each method here returns the columns of one layout, or none if the table is not in it.

func isNumber(cell string) bool {
	_, ok := parseNumber(cell)
	return ok
}

func isRank(cell string) bool {
	return isNumber(cell) || cell == "-" || choiceNumber(cell) > 0 && !mentions(cell, "option")
}

// isMark also allows the ticks of a table that says only who accepts what.
func isMark(cell string) bool { return isRank(cell) || isYes(cell) || isNo(cell) }

func (d detector) longByHeader() []int {
	ranks := d.free(func(column int, header string) bool {
		return mentions(header, rankWords) && choiceNumber(header) == 0 && d.mostly(column, isRank)
	})
	for _, rank := range slices.Backward(ranks) {
		if named := d.free(func(column int, header string) bool {
			return column != rank && mentions(header, optionWords) && choiceNumber(header) == 0 && !d.options.has(header)
		}); len(named) > 0 {
			// Of "class" and "club", the one that holds options; of "rank" and "score", the one asked for.
			best := max(0, slices.IndexFunc(named, func(column int) bool { return d.mostly(column, d.options.has) }))
			asked := slices.IndexFunc(ranks, func(column int) bool {
				return column != named[best] && mentions(d.header.Cell(column), "score rating points") == d.hints.Scores
			})
			if asked >= 0 {
				rank = ranks[asked]
			}
			return []int{named[best], rank}
		}
	}
	return nil
}

// longByCells needs people who repeat, then a column of options, then one of numbers.
func (d detector) longByCells() []int {
	columns := d.free(func(column int, header string) bool { return !mentions(header, asideWords) && !d.isBlank(column) })
	if len(columns) < 2 || len(d.person) == 0 || !d.mostly(columns[1], isRank) {
		return nil
	}
	seen := map[string]bool{}
	repeats, _ := d.share(d.person[0], func(cell string) bool {
		defer func() { seen[key(cell)] = true }()
		return seen[key(cell)]
	})
	if repeats < 0.3 && d.hints.Layout == "" {
		return nil
	}
	return columns[:2]
}

func (d detector) columnsByHeader() []int {
	columns := d.free(func(_ int, header string) bool { return choiceNumber(header) > 0 })
	number := func(column int) int { return choiceNumber(d.header.Cell(column)) }
	slices.SortStableFunc(columns, func(a, b int) int { return number(a) - number(b) })
	// Headers such as "Option 1" or "1" over ranks are the options of a grid.
	if len(columns) == 0 || number(columns[0]) != 1 || number(columns[len(columns)-1]) > 2*len(columns) || d.hints.Layout == "" && d.allCells(columns, isNumber) &&
		!d.allCells(columns, func(cell string) bool {
			return isDigits(key(cell)) && key(cell) != "0" && (!d.options.isListed() || d.options.has(cell))
		}) &&
		!slices.ContainsFunc(columns, func(column int) bool { return !d.mayBeOption(d.header.Cell(column)) }) {
		return nil
	}
	if d.repeatsBelow(columns) {
		return nil
	}
	zeroth := d.free(func(_ int, header string) bool {
		list := words(bracketed(header))
		return len(list) == 2 && list[1] == "0" && isOneOf(list[0], choiceWords)
	})
	return append(zeroth, columns...)
}

// repeatsBelow reports whether a header such as "Option 1" recurs in the cells, which makes it somebody's choice.
func (d detector) repeatsBelow(columns []int) bool {
	headers := map[string]bool{}
	for _, column := range columns {
		headers[key(d.header.Cell(column))] = !isNumber(d.header.Cell(column))
	}
	return !namesPeople(d.header) && !d.allCells(columns, func(cell string) bool { return !headers[key(cell)] })
}

// holdsRanks tells a column of ranks or scores from one of other numbers, such as a class.
func (d detector) holdsRanks(column int) bool {
	beyond, _ := d.share(column, func(cell string) bool {
		number, _ := parseNumber(cell)
		return number > float64(max(d.width, len(d.options.List)))
	})
	return d.mostly(column, isRank) && (d.hints.Scores || beyond < 1)
}

func (d detector) mayBeOption(header string) bool {
	return d.options.has(header) || !d.options.isListed() && isNumber(header)
}

func (d detector) allCells(columns []int, test func(string) bool) bool {
	return !slices.ContainsFunc(columns, func(column int) bool {
		share, filled := d.share(column, test)
		return filled > 0 && share < 1
	})
}

// ranksFit reports whether the cells could be ranks among this many columns.
func (d detector) ranksFit(columns []int) bool {
	return d.allCells(columns, func(cell string) bool {
		number, ok := parseNumber(cell)
		return ok && number <= float64(len(columns))
	})
}

func (d detector) couldBeGrid() bool {
	return len(d.columns) > 1 && d.ranksFit(d.columns) && (!d.options.isListed() || len(d.options.List) == len(d.columns)) &&
		!slices.ContainsFunc(d.columns, func(column int) bool { return !d.mayBeOption(d.header.Cell(column)) })
}

// gridByHeader also takes a column of numbers whose header is nearly an option, so that the slip is reported.
func (d detector) gridByHeader() []int {
	if !d.options.isListed() {
		// Numbers in the header are options only if they count up, since a first row of data holds numbers too.
		columns := d.gridByCells()
		for i, column := range columns {
			if header := d.header.Cell(column); isNumber(header) && key(header) != strconv.Itoa(i+1) {
				return nil
			}
		}
		if len(columns) < 2 || len(d.longByCells()) > 0 && d.hints.Layout == "" {
			return nil
		}
		return columns
	}
	isOption := func(header string) bool { return d.options.has(header) || d.options.has(bracketed(header)) }
	columns := d.free(func(_ int, header string) bool { return isOption(header) })
	ranked := slices.DeleteFunc(slices.Clone(columns), func(column int) bool { return !d.mostly(column, isMark) })
	// With numbered options, a first person's choices can look like a header.
	if len(ranked) == 0 || len(d.longByCells()) > 0 && d.hints.Layout == "" ||
		isNumber(d.header.Cell(ranked[0])) && 2*len(columns) <= len(d.options.List) && !d.hints.Scores && d.hints.Layout == "" {
		return nil
	}
	missing := len(columns) < len(d.options.List)
	return d.free(func(column int, header string) bool {
		name := key(bracketed(header))
		return isOption(header) || header != "" && !mentions(header, asideWords) && d.holdsRanks(column) &&
			(missing || column > columns[0] && column < columns[len(columns)-1] || distance(name, key(d.options.nearest(name))) <= len(name)/4)
	})
}

func (d detector) gridByCells() []int {
	columns := d.free(func(column int, header string) bool {
		// "Year" is no option, but "Time travel" is.
		if header == "" || saysOnly(header, asideWords+" "+personWords+" class form") {
			return false
		}
		return d.holdsRanks(column) || d.isBlank(column) && !mentions(header, asideWords)
	})
	if !slices.ContainsFunc(columns, func(column int) bool { return !d.isBlank(column) }) {
		return nil
	}
	return columns
}

func (d detector) holdsOptions(cell string) bool {
	return d.options.has(cell) || slices.ContainsFunc(splitList(cell, listSeparators), d.options.has)
}

func (d detector) listByHeader() []int {
	columns := d.free(func(column int, header string) bool {
		return mentions(header, choiceWords) && !d.isBlank(column) && (!d.options.isListed() || d.mostly(column, d.holdsOptions))
	})
	if len(columns) != 1 || len(d.columnsByCells()) > 1 && d.options.isListed() {
		return nil
	}
	return columns
}

func (d detector) listByCells() []int {
	columns := d.free(func(column int, header string) bool {
		several, _ := d.share(column, func(cell string) bool { return !d.options.has(cell) && len(splitList(cell, listSeparators)) > 1 })
		return !mentions(header, asideWords) && (several >= 0.3 || d.hints.Layout == List) && (!d.options.isListed() || d.mostly(column, d.holdsOptions))
	})
	return columns[:min(len(columns), 1)]
}

// columnsByCells takes the columns of options from left to right. Without a
// header or a list of options, that is every column.
func (d detector) columnsByCells() []int {
	return d.free(func(column int, header string) bool {
		if d.options.isListed() && d.header.Cells != nil {
			return d.mostly(column, d.options.has) && !mentions(header, asideWords)
		}
		return !d.isBlank(column) && (d.header.Cells == nil || !mentions(header, asideWords) && (d.hints.Layout == Columns || mentions(header, choiceWords)))
	})
}
