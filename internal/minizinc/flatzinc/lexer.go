package flatzinc

import (
	"strconv"
	"strings"

	"github.com/goegcc/go-egcc/propagate"
)

type tokenKind uint8

const (
	endToken tokenKind = iota
	wordToken
	integerToken
	floatToken
	stringToken
	symbolToken
)

// lexer holds one token at a time. Its text is a slice of the source.
type lexer struct {
	source   string
	position int
	line     int

	kind   tokenKind
	text   string
	number int
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func isWordPart(c byte) bool { return c == '_' || isDigit(c) || ('a' <= c|0x20 && c|0x20 <= 'z') }

// peek returns the byte at an offset from the position, or 0 past the end.
func (l *lexer) peek(offset int) byte {
	if l.position+offset >= len(l.source) {
		return 0
	}
	return l.source[l.position+offset]
}

func (l *lexer) advance() {
	lastLine := l.line
	l.skipSpace()
	start := l.position
	switch c := l.peek(0); {
	case start == len(l.source):
		l.kind, l.line = endToken, lastLine
	case isDigit(c) || ((c == '-' || c == '+') && isDigit(l.peek(1))):
		l.scanNumber()
	case isWordPart(c):
		l.kind = wordToken
		l.skipWord()
	case c == '"':
		l.scanString()
	case (c == '.' || c == ':') && l.peek(1) == c:
		l.kind, l.position = symbolToken, start+2
	case strings.IndexByte(",;:=()[]{}", c) >= 0:
		l.kind, l.position = symbolToken, start+1
	default:
		refuse(l.line, "unexpected character %.1q", l.source[start:])
	}
	l.text = l.source[start:l.position]
}

func (l *lexer) skipSpace() {
	for ; ; l.position++ {
		switch l.peek(0) {
		case '\n':
			l.line++
		case '\r':
			if l.peek(1) != '\n' {
				l.line++
			}
		case ' ', '\t':
		case '%':
			for l.position+1 < len(l.source) && l.peek(1) != '\n' && l.peek(1) != '\r' {
				l.position++
			}
		default:
			return
		}
	}
}

func (l *lexer) skipWord() {
	for isWordPart(l.peek(0)) {
		l.position++
	}
}

func (l *lexer) scanNumber() {
	start := l.position
	l.position++
	l.skipWord()
	text := l.source[start:l.position]
	base := 10
	if digits := strings.TrimLeft(text, "+-"); strings.HasPrefix(digits, "0x") || strings.HasPrefix(digits, "0o") {
		base = 0
	} else if (l.peek(0) == '.' && isDigit(l.peek(1))) || strings.ContainsAny(text, "eE") {
		l.scanFloat(start)
		return
	}
	number, err := strconv.ParseInt(text, base, strconv.IntSize)
	if number < -propagate.Limit || number > propagate.Limit {
		refuse(l.line, "the integer %.40s is not within ±%d", text, propagate.Limit)
	}
	if err != nil {
		refuse(l.line, "%.40q is not a number", text)
	}
	l.kind, l.number = integerToken, int(number)
}

func (l *lexer) scanFloat(start int) {
	for _, separators := range []string{".", "+-"} {
		if strings.IndexByte(separators, l.peek(0)) >= 0 && isDigit(l.peek(1)) {
			l.position++
			l.skipWord()
		}
	}
	if _, err := strconv.ParseFloat(l.source[start:l.position], 64); err != nil {
		refuse(l.line, "%.40q is not a number", l.source[start:l.position])
	}
	l.kind = floatToken
}

func (l *lexer) scanString() {
	for l.position++; l.peek(0) != '"'; l.position++ {
		if l.peek(0) == '\\' {
			l.position++
		}
		if l.position >= len(l.source) || l.peek(0) == '\n' {
			refuse(l.line, "a string is not closed")
		}
	}
	l.kind, l.position = stringToken, l.position+1
}

// accept passes the token if it is the given keyword or symbol.
func (l *lexer) accept(text string) bool {
	if l.text != text {
		return false
	}
	l.advance()
	return true
}

func (l *lexer) expect(text string) {
	if !l.accept(text) {
		l.unexpected(strconv.Quote(text))
	}
}

func (l *lexer) unexpected(wanted string) {
	if l.kind == endToken {
		refuse(l.line, "expected %s, but the file ends", wanted)
	}
	refuse(l.line, "expected %s, found %.40q", wanted, l.text)
}

func (l *lexer) word() string {
	text := l.text
	if l.kind != wordToken {
		l.unexpected("a name")
	}
	l.advance()
	return text
}

func (l *lexer) integer() int {
	number := l.number
	if l.kind != integerToken {
		l.unexpected("an integer")
	}
	l.advance()
	return number
}
