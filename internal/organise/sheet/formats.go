package sheet

import (
	"regexp"
	"strings"

	"github.com/xuri/excelize/v2"
)

// datePattern is how every date is read, whatever its format, so that it matches across files and never passes for a number.
const datePattern = "yyyy-mm-dd hh:mm:ss"

// The built-in number formats that others are replaced by. The library shows the second in datePattern.
const (
	generalFormat   = 0
	shortDateFormat = 14
)

// simplifyFormats keeps the number formats that make a name, as "00000" and "h:mm" do, and drops
// those that round or decorate a quantity: a score of 0.25 is not 0.3, nor a size of 1000 "1,000".
func simplifyFormats(library *excelize.File) {
	styles := library.Styles
	if styles == nil || styles.CellXfs == nil {
		return
	}
	replacements := map[int]int{}
	if styles.NumFmts != nil {
		// Quoted text, escaped characters and marks such as [Red] say nothing about the number.
		decoration := regexp.MustCompile(`"[^"]*"|\\.|[_*].|\[[^\]]*\]`)
		for _, custom := range styles.NumFmts.NumFmt {
			code := strings.ToLower(decoration.ReplaceAllString(custom.FormatCode, ""))
			replacements[custom.NumFmtID] = simplerCustom(custom.NumFmtID, code)
		}
	}
	for _, style := range styles.CellXfs.Xf {
		if style.NumFmtID == nil {
			continue
		}
		simpler, isCustom := replacements[*style.NumFmtID]
		if !isCustom {
			simpler = simplerBuiltIn(*style.NumFmtID)
		}
		*style.NumFmtID = simpler
	}
}

func simplerCustom(format int, code string) int {
	isTime := strings.ContainsAny(code, "hs")
	isPadded := strings.Count(code, "0") > 1 && strings.Trim(code, "0- ") == ""
	switch {
	case strings.ContainsAny(code, "yd") || strings.Contains(code, "m") && !isTime:
		return shortDateFormat
	case isTime || isPadded:
		return format
	}
	return generalFormat
}

// simplerBuiltIn goes by the table of formats in ECMA-376, part 1, section 18.8.30.
func simplerBuiltIn(format int) int {
	between := func(first, last int) bool { return first <= format && format <= last }
	switch {
	case between(18, 21) || between(45, 47):
		return format
	case between(14, 22) || between(27, 36) || between(50, 58):
		return shortDateFormat
	}
	return generalFormat
}
