// Package instancefile reads and writes the JSON instance format of docs/format.md.
package instancefile

import (
	"errors"
	"hash/maphash"
	"strings"
	"unicode/utf8"

	"github.com/goegcc/go-egcc/egcc"
	"github.com/goegcc/go-egcc/internal/system/textfile"
)

// MaxSize is the greatest size of a file in bytes.
const MaxSize = 1 << 30

// File is a valid instance.
type File struct {
	egcc.Instance
	// HasCosts says that some variable has a costs field, even one of zeros.
	HasCosts bool
}

var (
	instanceFields = []string{"values", "variables"}
	valueFields    = []string{"name", "counts"}
	variableFields = []string{"name", "domain", "costs", "copies", "take"}
)

type parser struct {
	scanner
	file       File
	valueIndex map[string]int
	// lastSeen is, for each value, the number of the last variable that listed it.
	lastSeen []int
	takes    map[int]egcc.CountSet
	// numbers is a slab from which domains and costs are cut.
	numbers []int
}

// Parse reads a file in UTF-8, UTF-16 or UTF-32. An error names the line, the column and the entry.
func Parse(data []byte) (File, error) {
	text, err := textfile.Decode(data)
	if err != nil {
		return File{}, err
	}
	if strings.TrimSpace(text) == "" {
		return File{}, errors.New("the file is empty")
	}
	p := &parser{scanner: scanner{text: text}, valueIndex: map[string]int{}, takes: map[int]egcc.CountSet{}}
	if !utf8.ValidString(text) {
		p.failAt(textfile.FirstInvalid(text), "this is not UTF-8 or UTF-16 text; save the file as UTF-8")
	}
	if p.instance(); p.err != nil {
		return File{}, p.err
	}
	return p.file, p.file.Validate()
}

func (p *parser) instance() {
	var seen uint
	postponed := -1
	for more := p.open('{', '}', "'{'"); more; more = p.more('}') {
		switch field := p.field(instanceFields, &seen); {
		case p.null():
		case field == 0:
			p.values()
		case seen&1 == 1:
			p.variables()
		default:
			postponed = p.at
			p.skipList("a list of variables")
		}
	}
	if p.peek(); p.at < len(p.text) {
		p.expected("the end of the file")
	}
	if postponed >= 0 && p.err == nil {
		p.at = postponed
		p.variables()
	}
}

// beginEntry returns where the entry starts.
func (p *parser) beginEntry(kind string, index int) int {
	p.entry.kind, p.entry.name, p.entry.number = kind, "", index+1
	p.peek()
	return p.start
}

func (p *parser) require(start int, seen uint, fields []string) {
	for index, name := range fields {
		if seen>>index&1 == 0 {
			p.failAt(start, "the field %q is missing", name)
		}
	}
}

func (p *parser) values() {
	for more := p.open('[', ']', "a list of values"); more; more = p.more(']') {
		var value egcc.Value
		var seen uint
		start := p.beginEntry("value", len(p.file.Values))
		for more := p.open('{', '}', "'{'"); more; more = p.more('}') {
			switch p.field(valueFields, &seen) {
			case 0:
				value.Name = p.quoted("a name in double quotes")
				p.entry.name = value.Name
			case 1:
				value.Counts = p.countSet("counts")
			}
		}
		p.require(start, seen, valueFields)
		if _, repeated := p.valueIndex[value.Name]; repeated {
			p.failAt(start, "the name is repeated")
		}
		p.valueIndex[value.Name] = len(p.file.Values)
		p.file.Values = append(p.file.Values, value)
	}
	p.entry.kind, p.entry.name = "", ""
}

func (p *parser) countSet(field string) egcc.CountSet {
	if p.peek() != '"' {
		count := p.natural(field, `a whole number or a count set such as "0,4..6"`)
		if _, known := p.takes[count]; !known {
			p.takes[count] = egcc.Counts(count)
		}
		return p.takes[count]
	}
	set, err := egcc.ParseCountSet(p.quoted(""))
	if err != nil {
		p.fail("%s: %v", field, err)
	}
	return set
}

func (p *parser) natural(field, what string) int {
	number := p.integer(what)
	if number < 0 {
		p.fail("%s is negative (%d)", field, number)
	}
	return number
}

func (p *parser) variables() {
	// Sizing these at once saves most of the time that growing them would take.
	estimate := min(strings.Count(p.text[p.at:], `"domain"`), len(p.text)/24)
	starts := make([]int, 0, estimate)
	p.file.Variables, p.lastSeen = make([]egcc.Variable, 0, estimate), make([]int, len(p.file.Values))
	for more := p.open('[', ']', "a list of variables"); more; more = p.more(']') {
		start := p.beginEntry("variable", len(p.file.Variables))
		starts, p.file.Variables = append(starts, start), append(p.file.Variables, p.variable(start))
	}
	if index := firstRepeat(p.file.Variables); index >= 0 {
		p.entry.name, p.entry.number = p.file.Variables[index].Name, index+1
		p.failAt(starts[index], "the name is repeated")
	}
	p.entry.kind, p.entry.name = "", ""
}

// firstRepeat returns the first variable whose name came before, or -1. A map of
// a million strings would take longer than the rest of the parsing, and this table holds no pointers.
func firstRepeat(variables []egcc.Variable) int {
	type slot struct{ hash, number uint32 }
	seed, table := maphash.MakeSeed(), make([]slot, 2*len(variables))
	for index := range variables {
		hash := maphash.String(seed, variables[index].Name)
		at := int(hash >> 32 * uint64(len(table)) >> 32)
		for ; table[at].number > 0; at = (at + 1) % len(table) {
			if table[at].hash == uint32(hash) && variables[table[at].number-1].Name == variables[index].Name {
				return index
			}
		}
		table[at] = slot{uint32(hash), uint32(index + 1)}
	}
	return -1
}

func (p *parser) variable(start int) egcc.Variable {
	variable, costsAt := egcc.Variable{Copies: 1}, -1
	var seen uint
	for more := p.open('{', '}', "'{'"); more; more = p.more('}') {
		switch field := p.field(variableFields, &seen); {
		case field == 0:
			variable.Name = p.quoted("a name in double quotes")
			p.entry.name = variable.Name
		case field == 1:
			variable.Domain = p.list("a list of value names", p.domainEntry)
		case p.null():
		case field == 2:
			costsAt, p.file.HasCosts = p.start, true
			variable.Costs = p.list("a list of costs", func() int { return p.integer("a whole number") })
		case field == 3:
			variable.Copies = p.natural("copies", "a whole number")
		case field == 4:
			variable.Take = p.countSet("take")
		}
	}
	p.require(start, seen, variableFields[:2])
	if costsAt >= 0 && len(variable.Costs) != len(variable.Domain) {
		p.failAt(costsAt, "%d costs for a domain of %d values", len(variable.Costs), len(variable.Domain))
	}
	if variable.Copies == 0 {
		// In Go, no Copies means one. A variable that takes nothing has the same effect as no copies.
		return egcc.Variable{Name: variable.Name, Take: egcc.Counts(0)}
	}
	return variable
}

func (p *parser) domainEntry() int {
	name := p.quoted("a value's name in double quotes")
	index, declared := p.valueIndex[name]
	switch {
	case !declared:
		p.fail("the value %.60q is not declared", name)
	case p.lastSeen[index] == p.entry.number:
		p.fail("the value %.60q is in the domain twice", name)
	default:
		p.lastSeen[index] = p.entry.number
	}
	return index
}

func (p *parser) list(what string, element func() int) []int {
	const slab = 1 << 12
	if cap(p.numbers) < slab/16 {
		p.numbers = make([]int, 0, slab)
	}
	list := p.numbers
	for more := p.open('[', ']', what); more; more = p.more(']') {
		list = append(list, element())
	}
	p.numbers = list[len(list):]
	return list[:len(list):len(list)]
}
