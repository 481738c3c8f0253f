package egcc

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/goegcc/go-egcc/internal/engine/intset"
)

// ParseCountSet reads a comma-separated union of counts ("3"), ranges ("4..6",
// "2..") and progressions ("0..12/4", "1../2"). Spaces are allowed, parts may
// overlap and come in any order, and the empty string is the empty set.
func ParseCountSet(text string) (CountSet, error) {
	if strings.TrimSpace(text) == "" {
		return Counts(), nil
	}
	spans := make([]intset.Span, 0, strings.Count(text, ",")+1)
	for part := range strings.SplitSeq(text, ",") {
		span, err := parseSpan(part)
		if err != nil {
			return Counts(), fmt.Errorf("count set part %d (%.40q): %w", len(spans)+1, strings.TrimSpace(part), err)
		}
		spans = append(spans, span)
	}
	return countSet(intset.New(spans)), nil
}

// MustParseCountSet is [ParseCountSet] for literals. It panics on an error.
func MustParseCountSet(text string) CountSet {
	set, err := ParseCountSet(text)
	if err != nil {
		panic(err)
	}
	return set
}

var errSpanSyntax = errors.New("expected a form such as 3, 4..6, 2.. or 0..12/4")

func parseSpan(part string) (intset.Span, error) {
	// Long sets are mostly plain numbers. Atoi would also take a sign.
	if count, err := strconv.Atoi(part); err == nil && part[0] != '+' && part[0] != '-' {
		return intset.Point(count), nil
	}
	ends, stepText, hasStep := strings.Cut(part, "/")
	firstText, lastText, isRange := strings.Cut(ends, "..")
	first, err := parseCount(firstText)
	switch {
	case err != nil:
		return intset.Span{}, err
	case !isRange && hasStep:
		return intset.Span{}, errSpanSyntax
	case !isRange:
		return intset.Point(first), nil
	}
	last, step := Unbounded, 1
	if strings.TrimSpace(lastText) != "" {
		last, err = parseCount(lastText)
	}
	if err == nil && hasStep {
		step, err = parseCount(stepText)
	}
	switch {
	case err != nil:
		return intset.Span{}, err
	case last < first:
		return intset.Span{}, errors.New("the range is reversed")
	case step == 0:
		return intset.Span{}, errors.New("the step is 0")
	}
	return intset.NewSpan(first, last, step), nil
}

func parseCount(text string) (int, error) {
	text = strings.TrimSpace(text)
	digits := strings.TrimPrefix(text, "-")
	switch {
	case digits == "" || strings.Trim(digits, "0123456789") != "":
		return 0, errSpanSyntax
	case digits != text:
		return 0, errors.New("a number is negative")
	}
	count, err := strconv.Atoi(digits)
	if err != nil {
		return 0, fmt.Errorf("a number is above the limit of %d", Unbounded)
	}
	return count, nil
}

// String returns the set in the syntax of [ParseCountSet].
func (s CountSet) String() string {
	var text []byte
	for index, span := range s.members().Spans() {
		if index > 0 {
			text = append(text, ',')
		}
		text = appendSpan(text, span)
	}
	return string(text)
}

// maxListedMembers is the most scattered members that read better as a list than as a progression.
const maxListedMembers = 3

func appendSpan(text []byte, span intset.Span) []byte {
	text = appendCount(text, "", span.First)
	if span.First == span.Last || span.Step > 1 && span.Gaps() < maxListedMembers {
		for gap := range span.Gaps() {
			text = appendCount(text, ",", span.First+(gap+1)*span.Step)
		}
		return text
	}
	if isOpen := span.Last > Unbounded-span.Step; isOpen {
		text = append(text, ".."...)
	} else {
		text = appendCount(text, "..", span.Last)
	}
	if span.Step > 1 {
		text = appendCount(text, "/", span.Step)
	}
	return text
}

func appendCount(text []byte, prefix string, count int) []byte {
	text = append(text, prefix...)
	return strconv.AppendInt(text, int64(count), 10)
}

// MarshalText implements [encoding.TextMarshaler].
func (s CountSet) MarshalText() ([]byte, error) { return []byte(s.String()), nil }

// UnmarshalText implements [encoding.TextUnmarshaler].
func (s *CountSet) UnmarshalText(text []byte) error {
	set, err := ParseCountSet(string(text))
	if err == nil {
		*s = set
	}
	return err
}

// IsZero reports whether s is the zero value. It lets the "omitzero" option of
// encoding/json keep a Take that is not given apart from an empty one.
func (s CountSet) IsZero() bool { return s.set == nil }
