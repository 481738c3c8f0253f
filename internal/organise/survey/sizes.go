package survey

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/goegcc/go-egcc/egcc"
	"github.com/goegcc/go-egcc/internal/organise/survey/lexicon"
)

// largestWhole is below the point at which a float64 loses whole numbers.
const largestWhole = 1e15

// anySize is the count set that rules nothing out.
var anySize = egcc.Between(0, egcc.Unbounded)

var (
	rangeAsDate = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^\d+-\d+-\d|^\d+-[a-z]{3}$|^[a-z]{3}-\d+$`) })
	spokenRange = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(\d) ?(?:-|–|to|bis|à|\.\.\.) ?(\d)`) })
	spokenSet   = strings.NewReplacer(" or more", "..", "+", "..", "...", "..", ", or ", ",", " or ", ",", ";", ",")
)

// ParseSizes reads a count set, which may also be written as people speak: "0 or 4-6", "4 to 6", "0; 4+".
func ParseSizes(text string) (egcc.CountSet, error) {
	plain := Key(text)
	if strings.Trim(plain, "0123456789,./ ") == "" && !strings.Contains(plain, "...") {
		return egcc.ParseCountSet(plain)
	}
	if rangeAsDate().MatchString(plain) {
		return egcc.Counts(), fmt.Errorf(`%.40q looks like a date, which a spreadsheet makes of "4-6"; write "4..6"`, text)
	}
	plain = spokenRange().ReplaceAllString(plain, "$1..$2")
	return egcc.ParseCountSet(spokenSet.Replace(plain))
}

func isSizes(cell string) bool {
	_, err := ParseSizes(cell)
	return cell != "" && err == nil
}

// Limits is the cells of a row that say how large an option may be. A blank one rules nothing out.
type Limits struct {
	// Set is a count set, as ParseSizes reads it.
	Set      string
	Min      string
	Max      string
	Multiple string
	MayClose string
}

// Sizes returns the sizes that all the cells allow.
func (l Limits) Sizes() (egcc.CountSet, error) { return l.within(anySize) }

// limitError is a mistake in the cell of one role.
type limitError struct {
	error
	role Role
}

// within uses the fallback if no cell gives a size. Its error is a limitError.
func (l Limits) within(fallback egcc.CountSet) (egcc.CountSet, error) {
	sizes, setErr := l.set(fallback)
	least, leastErr := whole(l.Min, RoleMin, 0)
	most, mostErr := whole(l.Max, RoleMax, egcc.Unbounded)
	multiple, multipleErr := whole(l.Multiple, RoleMultiple, 1)
	mayClose, closeErr := l.mayClose()
	if err := cmp.Or(leastErr, mostErr, multipleErr, setErr, closeErr); err != nil {
		return anySize, err
	}
	if least > most {
		return anySize, limitError{fmt.Errorf("min %d is above max %d", least, most), RoleMin}
	}
	sizes = sizes.Intersect(egcc.Between(least, most))
	sizes = sizes.Intersect(egcc.NewCountSet(egcc.Span{Last: egcc.Unbounded, Step: multiple}))
	if sizes.IsEmpty() {
		return anySize, limitError{error: errors.New("no size meets every column of the row")}
	}
	if mayClose {
		sizes = sizes.Union(egcc.Counts(0))
	}
	return sizes, nil
}

func (l Limits) set(fallback egcc.CountSet) (egcc.CountSet, error) {
	switch {
	case l.Set != "":
		sizes, err := ParseSizes(l.Set)
		if err != nil {
			return sizes, limitError{err, RoleSizes}
		}
		return sizes, nil
	case l.Min+l.Max+l.Multiple != "":
		return anySize, nil
	case fallback.IsZero():
		return fallback, limitError{errors.New("no size is given"), RoleMax}
	}
	return fallback, nil
}

func (l Limits) mayClose() (bool, error) {
	cell := lexicon.ReadCell(Key(l.MayClose))
	switch {
	case cell.Kind == lexicon.Nothing || cell.Kind == lexicon.No || cell.Kind == lexicon.Number && cell.Value == 0:
		return false, nil
	case (cell.Kind == lexicon.Answer || cell.Kind == lexicon.Number) && cell.Value == 1:
		return true, nil
	}
	return false, limitError{fmt.Errorf(`"may close" must be yes or no, not %.40q`, l.MayClose), RoleMayClose}
}

func whole(text string, role Role, blank int) (int, error) {
	key := Key(text)
	if key == "" || role == RoleMax && isUnlimited(text) {
		return blank, nil
	}
	number, ok := lexicon.ParseNumber(key)
	if !ok || isGrouped(text) || number != math.Trunc(number) || number < 0 || number > largestWhole {
		return 0, limitError{fmt.Errorf("%s must be a whole number in plain digits, not %.40q", role, text), role}
	}
	return int(number), nil
}

func isUnlimited(cell string) bool {
	return slices.Contains([]string{"unlimited", "no limit", "no max", "no maximum", "no cap", "any", "∞"}, Key(cell))
}

// isGrouped reports whether a number is such as "1.000", which is one in some countries and a thousand in others.
func isGrouped(number string) bool {
	_, fraction, _ := strings.Cut(number, ".")
	return len(fraction) == len("000")
}
