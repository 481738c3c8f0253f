// Package flags adds to the standard flag package what users expect of a
// command: flags after operands, and help with double dashes. The libraries that
// do this import package net, which links the C library and slows every start.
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

// Parse reads flags wherever they stand, up to a "--". It returns flag.ErrHelp for -h and --help.
func (s *Set) Parse(arguments []string) error {
	var rest []string
	if end := slices.Index(arguments, "--"); end >= 0 {
		arguments, rest = arguments[:end], arguments[end+1:]
	}
	for {
		if err := s.FlagSet.Parse(arguments); errors.Is(err, flag.ErrHelp) {
			return err
		} else if err != nil {
			// The standard package names every flag with one dash.
			return errors.New(regexp.MustCompile(`(flag|for|defined:|argument:) -(\w[\w-])`).ReplaceAllString(err.Error(), "$1 --$2"))
		}
		if arguments = s.FlagSet.Args(); len(arguments) == 0 {
			s.operands = append(s.operands, rest...)
			return nil
		}
		s.operands, arguments = append(s.operands, arguments[0]), arguments[1:]
	}
}

// Operands returns the arguments that are not flags.
func (s *Set) Operands() []string { return s.operands }

// Changed reports whether a flag was given.
func (s *Set) Changed(name string) (given bool) {
	s.Visit(func(f *flag.Flag) { given = given || f.Name == name || f.Name == s.short[name] })
	return given
}
