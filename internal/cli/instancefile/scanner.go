package instancefile

import (
	"encoding/json"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// maxDepth bounds the nesting of a part that is skipped. The format itself nests four deep.
const maxDepth = 64

// scanner reads JSON tokens. The first error sticks and moves it to the end, which ends every loop.
type scanner struct {
	text string
	at   int
	// start is where the latest token began.
	start int
	err   error
	// entry is the value or variable being read, for errors.
	entry struct {
		kind, name string
		number     int
	}
}

func (s *scanner) failAt(position int, format string, arguments ...any) {
	if s.err != nil {
		return
	}
	before := s.text[:position]
	place := fmt.Sprintf("line %d, column %d", strings.Count(before, "\n")+1, utf8.RuneCountInString(before[strings.LastIndexByte(before, '\n')+1:])+1)
	switch {
	case s.entry.name != "":
		place += fmt.Sprintf(": %s %.60q", s.entry.kind, s.entry.name)
	case s.entry.kind != "":
		place += fmt.Sprintf(": %s number %d", s.entry.kind, s.entry.number)
	}
	s.err, s.at = fmt.Errorf("%s: %s", place, fmt.Sprintf(format, arguments...)), len(s.text)
}

// fail blames the latest token.
func (s *scanner) fail(format string, arguments ...any) { s.failAt(s.start, format, arguments...) }

func (s *scanner) expected(what string) {
	if s.start == len(s.text) {
		s.fail("the file ends where %s should be; it may be cut off", what)
		return
	}
	found, _ := utf8.DecodeRuneInString(s.text[s.start:])
	s.fail("expected %s, found %q", what, found)
}

// peek returns the first byte of the next token, or 0 at the end.
func (s *scanner) peek() byte {
	for ; s.at < len(s.text); s.at++ {
		if c := s.text[s.at]; c > ' ' || c != ' ' && c != '\n' && c != '\t' && c != '\r' {
			s.start = s.at
			return c
		}
	}
	s.start = s.at
	return 0
}

func (s *scanner) accept(c byte) bool {
	if s.peek() != c {
		return false
	}
	s.at++
	return true
}

// open begins a list or an object, and reports whether it has an element.
func (s *scanner) open(opening, closing byte, what string) bool {
	if !s.accept(opening) {
		s.expected(what)
		return false
	}
	return !s.accept(closing)
}

// more follows an element, and reports whether there is another.
func (s *scanner) more(closing byte) bool {
	if s.accept(',') {
		return true
	}
	if !s.accept(closing) {
		s.expected(fmt.Sprintf("',' or '%c'", closing))
	}
	return false
}

// field reads a key and its colon. It returns the key's index among the known ones, and marks it in seen.
func (s *scanner) field(known []string, seen *uint) int {
	key := s.quoted("a field name in double quotes")
	index := slices.Index(known, key)
	switch {
	case index < 0:
		s.fail("unknown field %.40q; the fields here are %s", key, strings.Join(known, ", "))
	case *seen>>index&1 == 1:
		s.fail("the field %q is given twice", key)
	case !s.accept(':'):
		s.expected("':'")
	default:
		*seen |= 1 << index
		return index
	}
	return -1
}

func (s *scanner) null() bool {
	if s.peek() != 'n' || !strings.HasPrefix(s.text[s.at:], "null") {
		return false
	}
	s.at += len("null")
	return true
}

func (s *scanner) quoted(what string) string {
	if s.peek() != '"' {
		s.expected(what)
		return ""
	}
	plain := true
	for end := s.start + 1; end < len(s.text); end++ {
		switch c := s.text[end]; {
		case c == '"':
			if s.at = end + 1; plain {
				return s.text[s.start+1 : end]
			}
			return s.unescape(s.text[s.start:s.at])
		case c == '\\':
			plain, end = false, end+1
		case c < ' ':
			s.failAt(end, "a line break or control character inside quotes")
			return ""
		}
	}
	s.failAt(len(s.text), "the file ends inside quotes; it may be cut off")
	return ""
}

func (s *scanner) unescape(literal string) (text string) {
	if json.Unmarshal([]byte(literal), &text) != nil {
		s.fail("a bad backslash escape in %.40s", literal)
	}
	return text
}

// integer also reads whole numbers that are written as 3.0 or 1e6.
func (s *scanner) integer(what string) int {
	s.peek()
	for s.at < len(s.text) && (s.text[s.at]-'0' < 10 || strings.IndexByte("-+.eE", s.text[s.at]) >= 0) {
		s.at++
	}
	literal := s.text[s.start:s.at]
	if len(literal) == 1 && literal[0]-'0' < 10 {
		return int(literal[0] - '0')
	}
	number, err := strconv.Atoi(literal)
	if err == nil && literal[0] > '0' {
		return number
	}
	if !json.Valid([]byte(literal)) {
		s.expected(what)
		return 0
	}
	approximate, _ := strconv.ParseFloat(literal, 64)
	if math.Abs(approximate) >= math.MaxInt {
		s.fail("%.40s is too large, and would overflow", literal)
		return 0
	}
	// The limits keep the exact arithmetic small.
	mantissa, exponent, _ := strings.Cut(strings.ToLower(literal), "e")
	if len(mantissa) <= 100 && len(exponent) <= 3 {
		if exact, ok := new(big.Rat).SetString(literal); ok && exact.IsInt() {
			return int(exact.Num().Int64())
		}
	}
	s.fail("expected %s, found %.40s", what, literal)
	return 0
}

// skipList passes over a list without looking inside, to come back to it later.
func (s *scanner) skipList(what string) {
	if !s.accept('[') {
		s.expected(what)
	}
	for depth := 1; depth > 0 && s.err == nil; {
		switch c := s.peek(); {
		case s.at == len(s.text):
			s.expected("']'")
		case c == '"':
			s.quoted("")
		case c == '[' || c == '{':
			if s.at, depth = s.at+1, depth+1; depth > maxDepth {
				s.fail("nested more than %d deep", maxDepth)
			}
		case c == ']' || c == '}':
			s.at, depth = s.at+1, depth-1
		default:
			s.at++
		}
	}
}
