package flatzinc

import (
	"cmp"
	"slices"
)

// maxNesting bounds the depth of arrays and annotations, and so the stack.
const maxNesting = 200

const noFloats = "floats are not supported: egcc solves integer and Boolean models"

// expression reads one value. In an annotation, unknown names and floats are allowed.
func (p *parser) expression(inAnnotation bool) value {
	switch {
	case p.kind == integerToken:
		number := p.integer()
		if p.accept("..") {
			return rangeOf(number, p.integer())
		}
		return value{number: number}
	case p.kind == wordToken:
		return p.reference(inAnnotation)
	case p.kind == floatToken && !inAnnotation:
		refuse(p.line, noFloats)
	case p.kind == floatToken || p.kind == stringToken:
		if p.advance(); p.accept("..") {
			p.advance()
		}
		return value{kind: otherKind}
	case p.accept("["):
		return value{kind: arrayKind, compound: &compound{items: p.list("]", inAnnotation)}}
	case p.accept("{"):
		return p.set(p.list("}", false))
	}
	p.unexpected("an expression")
	return value{}
}

// list reads values up to the closing bracket.
func (p *parser) list(closing string, inAnnotation bool) []value {
	if p.depth++; p.depth > maxNesting {
		refuse(p.line, "brackets are nested more than %d deep", maxNesting)
	}
	start := len(p.scratch)
	for !p.accept(closing) {
		item := p.expression(inAnnotation)
		p.scratch = append(p.scratch, item)
		if p.text != closing && !p.accept(",") {
			p.unexpected(`"," or "` + closing + `"`)
		}
	}
	items := slices.Clone(p.scratch[start:])
	p.scratch, p.depth = p.scratch[:start], p.depth-1
	return items
}

func (p *parser) reference(inAnnotation bool) value {
	line, name := p.line, p.word()
	if inAnnotation && p.accept("(") {
		return value{kind: annotationKind, compound: &compound{name: name, items: p.list(")", true)}}
	}
	found, declared := p.names[name]
	switch {
	case !declared && inAnnotation:
		return p.atom(name)
	case !declared:
		refuse(line, "%.60s is not declared", name)
	case p.accept("["):
		index := p.integer()
		if p.expect("]"); found.kind != arrayKind || index < 1 || index > len(found.items) {
			refuse(line, "%.60s has no element %d", name, index)
		}
		return found.items[index-1]
	}
	return found
}

// atom returns an annotation without arguments. The same few occur on most lines, so they are shared.
func (p *parser) atom(name string) value {
	if p.atoms[name] == nil {
		p.atoms[name] = &compound{name: name}
	}
	return value{kind: annotationKind, compound: p.atoms[name]}
}

func (p *parser) annotations() []value {
	var annotations []value
	for p.accept("::") {
		if p.kind == wordToken && p.peek(0) != '(' && p.atoms[p.text] != nil {
			annotations = append(annotations, p.atom(p.word()))
		} else {
			annotations = append(annotations, p.expression(true))
		}
	}
	return annotations
}

func rangeOf(low, high int) value {
	if low > high {
		return setOf()
	}
	return setOf(span{low, high})
}

func (p *parser) set(members []value) value {
	slices.SortFunc(members, func(a, b value) int { return cmp.Compare(a.number, b.number) })
	var spans []span
	for _, member := range members {
		if member.kind != integerKind {
			refuse(p.line, "a set may hold only integers")
		}
		if last := len(spans) - 1; last >= 0 && member.number <= spans[last].high+1 {
			spans[last].high = member.number
		} else {
			spans = append(spans, span{member.number, member.number})
		}
	}
	return setOf(spans...)
}
