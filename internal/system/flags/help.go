package flags

import (
	"flag"
	"fmt"
	"slices"
	"strings"
)

// section is a part of the help.
type section struct {
	heading string
	// names is empty for the flags that no other section has.
	names []string
}

// Section adds a heading to the help, with the named flags below it in that order.
// Without names, it gets all those that no other section has.
func (s *Set) Section(heading string, names ...string) {
	s.sections = append(s.sections, section{heading, names})
}

// Help lists the flags: by section, or else by name.
func (s *Set) Help() string {
	if len(s.sections) == 0 {
		return s.describe(s.unsectioned())
	}
	var parts []string
	for _, section := range s.sections {
		names := section.names
		if len(names) == 0 {
			names = s.unsectioned()
		}
		parts = append(parts, section.heading+"\n"+s.describe(names))
	}
	return strings.Join(parts, "\n")
}

func (s *Set) unsectioned() []string {
	var names []string
	s.VisitAll(func(f *flag.Flag) {
		isAlias := f.Usage == ""
		isPlaced := slices.ContainsFunc(s.sections, func(section section) bool { return slices.Contains(section.names, f.Name) })
		if !isAlias && !isPlaced {
			names = append(names, f.Name)
		}
	})
	return names
}

// describe returns a line for each flag.
func (s *Set) describe(names []string) string {
	var help strings.Builder
	for _, name := range names {
		placeholder, usage := flag.UnquoteUsage(s.Lookup(name))
		spelling := "    --" + name
		if short := s.short[name]; short != "" {
			spelling = "-" + short + ", --" + name
		}
		fmt.Fprintf(&help, "  %-32s %s\n", spelling+" "+strings.ToUpper(placeholder), usage)
	}
	return help.String()
}
