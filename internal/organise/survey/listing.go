package survey

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/goegcc/go-egcc/egcc"
	"github.com/goegcc/go-egcc/internal/organise/sheet"
	"github.com/goegcc/go-egcc/internal/organise/survey/lexicon"
)

// listing reads a table of names and sizes: the options, or the supervisors.
type listing struct {
	table    *Table
	settings TableSettings
	// fallback is the sizes of a row that gives none, or zero.
	fallback egcc.CountSet
	// slot names the column of time slots, if there is one.
	slot          string
	roleFlag      string
	ofSupervisors bool
	// mentioned reports whether the file that refers to this one uses a key. It may be nil.
	mentioned func(key string) bool

	columns []*column
	// at has the column of each role that the table has. The time slots have RoleRule.
	at map[Role]*column
	// catalogue is nil until the roles are settled.
	catalogue *catalogue
	slips     []Slip
}

func (l *listing) read(rows []sheet.Row) error {
	header, err := givenHeader(l.table, rows, l.settings.HeaderRow)
	if err != nil {
		return err
	}
	if l.settings.HeaderRow == 0 {
		header = l.findHeader(rows)
	}
	layBelow(l.table, rows, header)
	if len(l.table.Rows) == 0 {
		return l.table.errorAt(l.table.firstRow(), unreadableError("there are no options below the header"))
	}
	if err := l.settleRoles(); err != nil {
		return err
	}
	l.catalogue = newCatalogue()
	for _, row := range l.table.Rows {
		l.readRow(row)
	}
	l.describe()
	l.warnOfUnread()
	l.warnOfHeader()
	return slipsError(l.table.File, l.slips)
}

// findHeader returns the index of the header, or -1. A title such as "Club sizes" reads
// like one, so it gives way to a later header that comes before any number.
func (l *listing) findHeader(rows []sheet.Row) int {
	saysSizes := func(cell string) bool { return sizeRoleOf(lexicon.Split(cell)) != "" }
	worded := -1
	for index, row := range topOf(rows) {
		if worded >= 0 && slices.ContainsFunc(row.Cells, isSizes) {
			break
		}
		hasSizes := slices.ContainsFunc(row.Cells, func(cell string) bool { return isSizes(cell) && !saysSizes(cell) })
		isHeader := len(row.Cells) > 1 && slices.ContainsFunc(row.Cells, saysSizes) && (!hasSizes || index == 0 && !isLike(row, rows))
		if isHeader && (worded < 0 || row.Filled() >= rows[worded].Filled()) {
			worded = index
		}
	}
	if worded >= 0 {
		return worded
	}
	return l.findPlainHeader(topOf(rows))
}

// isLike reports whether a row has its numbers where the last row has them.
func isLike(row sheet.Row, rows []sheet.Row) bool {
	for column, cell := range rows[len(rows)-1].Cells {
		if isSizes(cell) && !isSizes(row.Cell(column)) {
			return false
		}
	}
	return true
}

// findPlainHeader finds a header that has no word for sizes: the widest row above the first that is surely an option.
func (l *listing) findPlainHeader(top []sheet.Row) int {
	namesColumn := func(cell string) bool {
		return lexicon.Split(cell).AreOnly(lexicon.Name, lexicon.Title, lexicon.Option, lexicon.Place, lexicon.Supervisor, lexicon.Code)
	}
	hasNumbers := slices.ContainsFunc(top, func(row sheet.Row) bool { return slices.ContainsFunc(row.Cells, isSizes) })
	header := -1
	for index, row := range top {
		if slices.ContainsFunc(row.Cells, isSizes) {
			break
		}
		isHeader := hasNumbers && row.Filled() > 1 || slices.ContainsFunc(row.Cells, namesColumn) && (index == 0 || row.Filled() > top[0].Filled())
		if isHeader && (header < 0 || row.Filled() > top[header].Filled()) {
			header = index
		}
	}
	return header
}

func (l *listing) cell(row sheet.Row, role Role) string {
	if c := l.at[role]; c != nil {
		return row.Cell(c.index)
	}
	return ""
}

func (l *listing) slip(row sheet.Row, role Role, text string, flags ...string) {
	slip := Slip{Row: row.Number, Column: -1, Text: text, Flags: flags}
	if c := l.at[role]; c != nil {
		slip.Column = c.index
	}
	l.slips = append(l.slips, slip)
}

func (l *listing) limits(row sheet.Row) Limits {
	return Limits{
		Set:      l.cell(row, RoleSizes),
		Min:      l.cell(row, RoleMin),
		Max:      l.cell(row, RoleMax),
		Multiple: l.cell(row, RoleMultiple),
		MayClose: l.cell(row, RoleMayClose),
	}
}

// readRow adds the option even if its sizes are wrong, so that the choices can be checked in the same run.
func (l *listing) readRow(row sheet.Row) {
	option := Option{Name: l.cell(row, RoleName), Slot: l.catalogue.addSlot(l.cell(row, RoleRule)), Row: row}
	if !l.checkName(option) {
		return
	}
	var err error
	option.Sizes, err = l.limits(row).within(l.fallback)
	if l.spills(row) {
		l.slip(row, RoleSizes, `there are more cells than the header has; put sizes such as "0,4..6" in double quotes`, l.spillFlags(row)...)
	} else if wrong, ok := errors.AsType[limitError](err); ok {
		l.slip(row, wrong.role, fmt.Sprintf("%.60q: %v", option.Name, wrong))
	}
	l.catalogue.addCode(l.cell(row, RoleCode), l.catalogue.add(option))
}

func (l *listing) checkName(option Option) bool {
	row := option.Row
	sameName := l.catalogue.byName[Key(option.Name)]
	earlier := slices.IndexFunc(sameName, func(index int) bool { return l.catalogue.options[index].Slot == option.Slot })
	switch {
	case option.Name == "":
		l.slip(row, RoleName, "the option has no name")
	case isTotal(option.Name):
		l.slip(row, RoleName, fmt.Sprintf(totalText, option.Name))
	case l.at[RoleRule] != nil && option.Slot == "":
		l.slip(row, RoleRule, fmt.Sprintf("%.60q has no time slot", option.Name))
	case earlier >= 0:
		first := l.catalogue.options[sameName[earlier]].Row
		text := fmt.Sprintf("%.60q is already in row %d; rename or delete one", option.Name, first.Number)
		l.slip(row, RoleName, text, l.slotFlags(first, row)...)
	default:
		return true
	}
	return false
}

// slotFlags returns the flag that would read two rows of one name as two time slots, if a column looks made for it.
func (l *listing) slotFlags(first, second sheet.Row) []string {
	for _, c := range l.unread() {
		if l.slot == "" && !l.ofSupervisors && looksLikeSlots(c) && Key(first.Cell(c.index)) != Key(second.Cell(c.index)) {
			return []string{"--slot", l.table.reference(c.index)}
		}
	}
	return nil
}

// spills reports whether unquoted sizes such as 0,4..6 have run into the next cell.
func (l *listing) spills(row sheet.Row) bool {
	last := l.columns[len(row.Cells)-1]
	if l.table.hasHeader() && last.index >= len(l.table.Header.Cells) && last.fixed == "" {
		return true
	}
	sizes := l.at[RoleSizes]
	if sizes == nil {
		return false
	}
	next := row.Cell(sizes.index + 1)
	return lexicon.IsDigits(row.Cell(sizes.index)) && strings.Contains(next, "..") && isSizes(next)
}

// spillFlags leaves out a cell beyond the header that is a remark, and not half of the sizes.
func (l *listing) spillFlags(row sheet.Row) []string {
	last := l.columns[len(row.Cells)-1]
	if last.header != "" || isSizes(row.Cell(last.index)) {
		return nil
	}
	return l.roleFlags(last, RoleIgnored)
}

func (l *listing) describe() {
	text := l.table.describeHeader()
	for _, role := range optionRoles {
		if c := l.at[role]; c != nil {
			text += fmt.Sprintf("; %s in %s", role, l.table.label(c.index))
		}
	}
	l.table.note("%s%s", text, l.table.describeUnread(l.columns))
}

// warnOfUnread makes sure that no column that may hold sizes is dropped in silence.
func (l *listing) warnOfUnread() {
	for _, c := range l.unread() {
		if !l.ofSupervisors {
			l.table.suggest(c, l.ruleFor(c))
		}
		role := sizeRoleOf(c.words)
		switch {
		case l.table.Columns[c.index].Suggestion == "--supervisor-max":
			l.table.warnOfColumn(c.index, "is not read")
		case c.words.Mention(lexicon.Measure) && role == "" && c.words.Mention(lexicon.Least, lexicon.Most) && !c.isBlank:
			l.table.warnOfColumn(c.index, "is not read, since it does not seem to limit the number of people", l.roleFlags(c, boundOf(c))...)
		case role != "" && !c.isBlank || mayHoldSizes(c):
			l.table.warnOfColumn(c.index, "may hold sizes, but is not read", l.roleFlags(c, cmp.Or(role, sizeRoleByCells(c)))...)
		}
	}
}

func boundOf(c *column) Role {
	if c.words.Mention(lexicon.Least) {
		return RoleMin
	}
	return RoleMax
}

// warnOfHeader warns where a table is read without a header, and the choices use its names but not the first.
func (l *listing) warnOfHeader() {
	names := l.at[RoleName]
	if l.table.hasHeader() || l.settings.HeaderRow != 0 || l.ofSupervisors || l.mentioned(names.keys[0]) || !isHalf(names.countWhere(l.mentioned), names.filled) {
		return
	}
	first := l.table.Rows[0]
	if !slices.ContainsFunc(first.Cells, isSizes) {
		text := fmt.Sprintf("%q is read as an option that nobody chose, and not as a header", shorten(first.Cell(names.index)))
		l.table.warn(text, "--options-header-row", fmt.Sprint(first.Number))
	}
}
