package session

import (
	"fmt"

	"github.com/goegcc/go-egcc/internal/organise/plan"
	"github.com/goegcc/go-egcc/internal/organise/survey"
	"github.com/goegcc/go-egcc/internal/system/flags"
)

// FileKind says what a file is for.
type FileKind string

// The kinds of file.
const (
	Choices     FileKind = "choices"
	Options     FileKind = "options"
	Supervisors FileKind = "supervisors"
	Previous    FileKind = "previous"
)

// fileKinds is in the order in which the page shows the files.
var fileKinds = []FileKind{Choices, Options, Supervisors, Previous}

// Input is all that the organiser has given.
type Input struct {
	// Files must have the choices.
	Files map[FileKind]*survey.File `json:"files"`
	Flags []Flag                    `json:"flags"`
	// Sizes counts only if there is no file of options.
	Sizes TypedSizes `json:"sizes"`
}

// Flag is a flag of egcc assign, without its dashes. A switch has the value "true".
// In a remedy, an empty value is one that the organiser has to give.
type Flag struct {
	Name  string `json:"name"`
	Value string `json:"value"`
}

// namedFiles returns the files under names that differ, since errors tell them apart by name.
// One workbook may well be given twice, for two of its sheets.
func (input Input) namedFiles() map[FileKind]*survey.File {
	files := map[FileKind]*survey.File{}
	taken := map[string]bool{}
	for _, kind := range fileKinds {
		if input.Files[kind] == nil {
			continue
		}
		file := *input.Files[kind]
		for taken[file.Name] {
			file.Name += fmt.Sprintf(" (%s)", kind)
		}
		taken[file.Name] = true
		files[kind] = &file
	}
	return files
}

// newFlagSet returns the flags that the page shares with the command.
func newFlagSet(settings *plan.Settings) *flags.Set {
	set := flags.New("assign")
	settings.AddFlags(set)
	return set
}
