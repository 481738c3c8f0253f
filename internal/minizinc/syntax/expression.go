package syntax

import (
	"cmp"
	"slices"
)

// maxNesting bounds the depth of arrays and annotations, and so the stack.
const maxNesting = 200

// expression reads one value. In an annotation, unknown names are allowed.
func (p *parser) expression(inAnnotation bool) Value {
	switch {
	case p.kind == integerToken:
		return p.integerOrRange()
	case p.kind == wordToken:
		return p.reference(inAnnotation)
	case p.kind == floatToken || p.kind == stringToken:
		return p.other()
	case p.at("["):
		return arrayOf(p.list("[", "]", inAnnotation))
	case p.at("{"):
		return p.set(p.list("{", "}", false))
	}
	p.unexpected("an expression")
	return Value{}
}

func (p *parser) integerOrRange() Value {
	low := p.integer()
	if !p.at("..") {
		return Integer(low)
	}
	p.advance()
	high := p.integer()
	if low > high {
		return setOf()
	}
	return setOf(Span{low, high})
}

// other passes a string, a float or a range of floats.
func (p *parser) other() Value {
	p.advance()
	if p.at("..") {
		p.advance()
		p.advance()
	}
	return Value{Kind: OtherKind}
}

// list reads the values between two brackets.
func (p *parser) list(opening, closing string, inAnnotation bool) []Value {
	p.expect(opening)
	p.depth++
	if p.depth > maxNesting {
		Refuse(p.line, "brackets are nested more than %d deep", maxNesting)
	}
	start := len(p.openItems)
	for !p.at(closing) {
		item := p.expression(inAnnotation)
		p.openItems = append(p.openItems, item)
		if !p.at(closing) && !p.at(",") {
			p.unexpected(`"," or "` + closing + `"`)
		}
		p.skip(",")
	}
	p.advance()
	items := slices.Clone(p.openItems[start:])
	p.openItems = p.openItems[:start]
	p.depth--
	return items
}

// reference reads a name, an element of a named array, or an annotation.
func (p *parser) reference(inAnnotation bool) Value {
	line := p.line
	name := p.word()
	if inAnnotation && p.at("(") {
		return Value{Kind: AnnotationKind, Compound: &Compound{Name: name, Items: p.list("(", ")", true)}}
	}
	found, declared := p.names[name]
	switch {
	case !declared && inAnnotation:
		return p.atom(name)
	case !declared:
		Refuse(line, "%.60s is not declared", name)
	case !p.at("["):
		return found
	}
	p.advance()
	index := p.integer()
	p.expect("]")
	if found.Kind != ArrayKind || index < 1 || index > len(found.Items) {
		Refuse(line, "%.60s has no element %d", name, index)
	}
	return found.Items[index-1]
}

// atom returns an annotation without arguments. The same few occur on most lines, so they are shared.
func (p *parser) atom(name string) Value {
	if p.atoms[name] == nil {
		p.atoms[name] = &Compound{Name: name}
	}
	return Value{Kind: AnnotationKind, Compound: p.atoms[name]}
}

func (p *parser) annotations() []Value {
	var annotations []Value
	for p.at("::") {
		p.advance()
		isKnownAtom := p.kind == wordToken && p.peek(0) != '(' && p.atoms[p.text] != nil
		if isKnownAtom {
			// This spares a search of the far larger table of names.
			annotations = append(annotations, p.atom(p.word()))
		} else {
			annotations = append(annotations, p.expression(true))
		}
	}
	return annotations
}

func (p *parser) set(members []Value) Value {
	slices.SortFunc(members, func(a, b Value) int { return cmp.Compare(a.Number, b.Number) })
	var spans []Span
	for _, member := range members {
		last := len(spans) - 1
		switch {
		case member.Kind == OtherKind:
			return member
		case member.Kind != IntegerKind:
			Refuse(p.line, "a set may hold only numbers")
		case last >= 0 && member.Number-1 <= spans[last].High:
			spans[last].High = member.Number
		default:
			spans = append(spans, Span{member.Number, member.Number})
		}
	}
	return setOf(spans...)
}
