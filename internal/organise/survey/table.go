package survey

import (
	"fmt"

	"github.com/goegcc/go-egcc/internal/organise/sheet"
)

// Role is what a column is read as.
type Role string

// The roles of a column.
const (
	// RoleIgnored is for a column that is not read.
	RoleIgnored Role = "ignore"
	// RoleRule is for a reserved column, and for the time slots.
	RoleRule Role = "rule"

	// RolePerson is for people's names, or a part of them.
	RolePerson Role = "person"
	// RoleChoice is for cells that name options: one choice, a whole list, or the option of the long layout.
	RoleChoice Role = "choice"
	// RoleRank is for cells that hold ranks, scores or ticks: a column of a grid, or the rank of the long layout.
	RoleRank Role = "rank"

	// RoleName is for the names of options or supervisors.
	RoleName Role = "name"
	// RoleCode is for a second name by which an option may be chosen.
	RoleCode Role = "code"
	// RoleSizes is for count sets.
	RoleSizes Role = "sizes"
	// RoleMin is for the least size.
	RoleMin Role = "min"
	// RoleMax is for the greatest size.
	RoleMax Role = "max"
	// RoleMultiple is for a number that the size is a multiple of.
	RoleMultiple Role = "multiple"
	// RoleMayClose is for whether the size may also be 0.
	RoleMayClose Role = "may-close"
)

// Table is a file as it was read.
type Table struct {
	File string
	// Sheet is the sheet that was read, and Sheets has all those of the workbook. A text file has neither.
	Sheet  string
	Sheets []string
	// Header has no cells if the table has none. Rows has the rows below it.
	Header sheet.Row
	Rows   []sheet.Row
	// Columns has an entry for every column.
	Columns []Column
	// Roles has the roles that a column of this table can be given.
	Roles []Role
	// Notes says how the table was read, a line each. Warnings has the doubts, the gravest first.
	Notes    []string
	Warnings []Warning
}

// Column is a column as it was read.
type Column struct {
	Header string
	Role   Role
	// Detail adds to the role: "2nd choice", or the option of a grid's column.
	Detail string
	// Suggestion is the flag of a rule, such as "--pin", that an ignored column looks made for.
	Suggestion string
}

// Find returns the index of a column that is named by its header, its letter or its number.
func (t *Table) Find(name string) (int, error) {
	column := (&layout{header: t.Header, width: len(t.Columns)}).findColumn(name)
	if column < 0 {
		return 0, fmt.Errorf("%s: there is no column %q", t.File, name)
	}
	return column, nil
}
