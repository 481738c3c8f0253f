package flatzinc

import (
	"context"
	"strings"
)

// maxImplicit bounds the variables that arrays declare without listing them, which take no room in the file.
const maxImplicit = 1 << 22

type parser struct {
	lexer
	model    model
	names    map[string]value
	atoms    map[string]*compound
	scratch  []value
	depth    int
	implicit int
	// boolean is the domain that all Booleans share.
	boolean *compound
}

// declaration is one item that names a parameter, a variable or an array of either.
type declaration struct {
	name                   string
	line                   int
	length                 int // negative unless it is an array
	isVariable             bool
	isBool, isSet, derived bool
	domain                 *compound
}

// parse reads a model in time linear in its length.
func parse(ctx context.Context, source string) (parsed *model, err error) {
	defer catch(&err)
	p := &parser{
		lexer: lexer{source: source, line: 1}, atoms: map[string]*compound{}, boolean: rangeOf(0, 1).compound,
	}
	// Counting first is several times cheaper than growing these.
	p.names = make(map[string]value, strings.Count(source, "\nvar "))
	p.model.constraints = make([]constraint, 0, strings.Count(source, "\nconstraint "))
	p.names["false"], p.names["true"] = value{number: 0}, value{number: 1}
	for p.advance(); p.text != "solve"; p.expect(";") {
		switch {
		case ctx.Err() != nil:
			return nil, ctx.Err()
		case p.kind == endToken:
			p.unexpected("a solve item")
		case p.accept("predicate"):
			for p.text != ";" && p.kind != endToken {
				p.advance()
			}
		case p.accept("constraint"):
			p.constraint()
		default:
			p.declaration()
		}
	}
	if p.solve(); p.kind != endToken {
		p.unexpected("nothing after the solve item")
	}
	return &p.model, nil
}

func (p *parser) constraint() {
	c := constraint{line: p.line, name: p.word()}
	p.expect("(")
	c.arguments = p.list(")", false)
	for _, annotation := range p.annotations() {
		switch annotation.named() {
		case "domain", "domain_propagation":
			c.strength = "domain"
		case "bounds", "bounds_propagation":
			c.strength = "bounds"
		}
	}
	p.model.constraints = append(p.model.constraints, c)
}

func (p *parser) solve() {
	goal := &p.model.goal
	goal.line = p.line
	p.expect("solve")
	goal.annotations = p.annotations()
	if goal.method = p.text; p.accept("minimize") || p.accept("maximize") {
		goal.objective = p.expression(false)
	} else if !p.accept("satisfy") {
		p.unexpected("satisfy, minimize or maximize")
	}
	p.expect(";")
}

func (p *parser) declaration() {
	d := p.declaredType()
	p.expect(":")
	d.line, d.name = p.line, p.word()
	if _, repeated := p.names[d.name]; repeated {
		refuse(d.line, "%.60s is declared twice", d.name)
	}
	annotations := p.annotations()
	for _, annotation := range annotations {
		d.derived = d.derived || annotation.named() == "var_is_introduced" || annotation.named() == "is_defined_var"
	}
	var declared value
	if p.accept("=") {
		declared = p.expression(false)
		p.checkDefinition(d, declared)
	} else {
		declared = p.newVariables(d)
	}
	p.names[d.name] = declared
	for _, annotation := range annotations {
		p.noteOutput(d, declared, annotation)
	}
}

func (p *parser) declaredType() declaration {
	d := declaration{length: -1}
	if p.accept("array") {
		p.expect("[")
		p.expect("1")
		p.expect("..")
		d.length = max(p.integer(), 0)
		p.expect("]")
		p.expect("of")
	}
	d.isVariable = p.accept("var")
	if d.isSet = p.accept("set"); d.isSet {
		if p.expect("of"); d.isVariable {
			refuse(p.line, `set variables are not supported: compile with "minizinc --solver egcc", which turns them into Booleans`)
		}
	}
	switch {
	case p.text == "float" || p.kind == floatToken:
		refuse(p.line, noFloats)
	case p.accept("bool"):
		d.isBool, d.domain = true, p.boolean
	case p.accept("int"):
	case p.kind == integerToken || p.text == "{":
		domain := p.expression(false)
		if domain.kind != setKind {
			p.unexpected(`".."`)
		}
		d.domain = domain.compound
	default:
		p.unexpected("a type, a constraint or a solve item")
	}
	return d
}

func (p *parser) newVariables(d declaration) value {
	if !d.isVariable {
		refuse(d.line, "the parameter %.60s has no value", d.name)
	}
	newVariable := func() value {
		p.model.variables = append(p.model.variables, variable{domain: d.domain, derived: d.derived})
		return value{kind: variableKind, number: len(p.model.variables) - 1}
	}
	if d.length < 0 {
		return newVariable()
	}
	if p.implicit += d.length; p.implicit > maxImplicit {
		refuse(d.line, "arrays declare more than %d variables without listing them", maxImplicit)
	}
	items := make([]value, d.length)
	for i := range items {
		items[i] = newVariable()
	}
	return value{kind: arrayKind, compound: &compound{items: items}}
}

// checkDefinition holds the right side of a declaration to its type, and to its domain by a constraint.
func (p *parser) checkDefinition(d declaration, definition value) {
	items := []value{definition}
	if d.length >= 0 {
		if definition.kind != arrayKind || len(definition.items) != d.length {
			refuse(d.line, "%.60s needs an array of %d elements", d.name, d.length)
		}
		items = definition.items
	}
	for _, item := range items {
		if d.isSet != (item.kind == setKind) || item.kind > setKind || (item.kind == variableKind && !d.isVariable) {
			refuse(d.line, "the value of %.60s is not of its type", d.name)
		}
		confined := item.kind == variableKind && p.model.variables[item.number].domain == d.domain
		if d.isVariable && d.domain != nil && !confined {
			arguments := []value{item, {kind: setKind, compound: d.domain}}
			p.model.constraints = append(p.model.constraints, constraint{name: "set_in", arguments: arguments, line: d.line})
		}
	}
}

func (p *parser) noteOutput(d declaration, declared, annotation value) {
	name := annotation.named()
	if name != "output_var" && name != "output_array" {
		return
	}
	if d.isSet || (name == "output_array") != (d.length >= 0) {
		refuse(d.line, "%s does not suit the type of %.60s", name, d.name)
	}
	printed := output{name: d.name, isBool: d.isBool, items: []value{declared}}
	if d.length >= 0 {
		printed.items, printed.dimensions = declared.items, dimensions(d, annotation.items)
	}
	p.model.outputs = append(p.model.outputs, printed)
}

func dimensions(d declaration, arguments []value) []span {
	if len(arguments) != 1 || arguments[0].kind != arrayKind || len(arguments[0].items) == 0 {
		refuse(d.line, "output_array needs a list of index ranges")
	}
	var ranges []span
	for _, indexes := range arguments[0].items {
		if indexes.kind != setKind || len(indexes.spans) > 1 {
			refuse(d.line, "output_array needs a list of index ranges")
		}
		if len(indexes.spans) == 0 {
			ranges = append(ranges, span{1, 0})
		}
		ranges = append(ranges, indexes.spans...)
	}
	return ranges
}
