// Package flags adds to the standard flag package what users expect of a
// command: flags after operands, and help with double dashes.
package flags

import (
	"errors"
	"flag"
	"io"
	"regexp"
	"slices"
)

// Set is a flag set that prints nothing by itself.
type Set struct {
	*flag.FlagSet
	// short has the one-letter alias of a flag, by its name.
	short    map[string]string
	operands []string
	sections []section
}

// New returns an empty set for a command.
func New(command string) *Set {
	s := &Set{FlagSet: flag.NewFlagSet(command, flag.ContinueOnError), short: map[string]string{}}
	s.SetOutput(io.Discard)
	return s
}

// Alias gives a defined flag a second, short name.
func (s *Set) Alias(short, name string) {
	s.short[name] = short
	s.Var(s.Lookup(name).Value, short, "")
}

// oneDash finds a flag's name in an error of the standard package, which writes every flag with one dash.
var oneDash = regexp.MustCompile(`(flag|for|defined:|argument:) -(\w[\w-])`)

// Parse reads flags wherever they stand, up to a "--". It returns flag.ErrHelp for -h and --help.
func (s *Set) Parse(arguments []string) error {
	var afterEnd []string
	if end := slices.Index(arguments, "--"); end >= 0 {
		afterEnd = arguments[end+1:]
		arguments = arguments[:end]
	}
	for {
		// The standard package stops at the first operand.
		err := s.FlagSet.Parse(arguments)
		if errors.Is(err, flag.ErrHelp) {
			return err
		}
		if err != nil {
			return errors.New(oneDash.ReplaceAllString(err.Error(), "$1 --$2"))
		}
		if s.NArg() == 0 {
			s.operands = append(s.operands, afterEnd...)
			return nil
		}
		s.operands = append(s.operands, s.Arg(0))
		arguments = s.Args()[1:]
	}
}

// Operands returns the arguments that are not flags.
func (s *Set) Operands() []string { return s.operands }

// Changed reports whether a flag was given.
func (s *Set) Changed(name string) bool {
	given := false
	s.Visit(func(f *flag.Flag) {
		if f.Name == name || f.Name == s.short[name] {
			given = true
		}
	})
	return given
}
