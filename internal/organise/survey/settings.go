package survey

import (
	"github.com/goegcc/go-egcc/egcc"
	"github.com/goegcc/go-egcc/internal/organise/sheet"
)

// NoHeader is the header row of a table that has none.
const NoHeader = -1

// Settings overrides what is otherwise worked out from the files. The zero value overrides nothing.
// A column is named by its header, its letter or its number.
type Settings struct {
	// Layout is Columns, Grid, List or Long.
	Layout string
	// Scores says that numbers are scores, where higher is better.
	Scores bool
	// Unranked says that all the choices of a person are equally good.
	Unranked bool
	// Sizes is for each option that has none of its own.
	Sizes egcc.CountSet
	// SupervisorSizes is likewise for each row of the supervisors' file.
	SupervisorSizes egcc.CountSet
	// Slot is the column of the options' file that holds time slots.
	Slot string

	Choices     TableSettings
	Options     TableSettings
	Supervisors TableSettings
}

// TableSettings is the part of the settings that each file has for itself.
type TableSettings struct {
	Format sheet.Format
	// HeaderRow is the number of the header's row, or NoHeader.
	HeaderRow int
	// Roles fixes the roles of some columns. Of two entries for one column, the later counts.
	Roles []ColumnRole
	// Reserved has the columns that rules read. None is taken for choices or sizes, and each must exist.
	Reserved []string
}

// ColumnRole gives a column a role.
type ColumnRole struct {
	Column string
	Role   Role
}
