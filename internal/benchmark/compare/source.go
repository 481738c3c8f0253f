package compare

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/goegcc/go-egcc/bench"
	"github.com/goegcc/go-egcc/egcc"
	"github.com/goegcc/go-egcc/egcc/instancefile"
)

// source is a generated instance, or a file if Path is set.
type source struct {
	Series string
	Spec   bench.Spec
	Path   string
	// Filters says that the instance is to be filtered, not solved.
	Filters bool
}

func (s source) name() string {
	if s.Path == "" {
		return s.Spec.String()
	}
	return strings.TrimSuffix(filepath.Base(s.Path), filepath.Ext(s.Path))
}

func (s source) load() (egcc.Instance, error) {
	if s.Path == "" {
		return bench.Generate(s.Spec)
	}
	data, err := os.ReadFile(s.Path)
	if err != nil {
		return egcc.Instance{}, err
	}
	file, err := instancefile.Parse(data)
	if err != nil {
		return egcc.Instance{}, fmt.Errorf("%s: %w", s.Path, err)
	}
	return file.Instance, nil
}

func (o options) sources() ([]source, error) {
	switch {
	case o.instances == "":
		return o.generated()
	case o.families == "":
		return o.inFolder()
	}
	generated, err := o.generated()
	if err != nil {
		return nil, err
	}
	files, err := o.inFolder()
	return append(generated, files...), err
}

// generated lists the suite for the chosen families and task.
func (o options) generated() ([]source, error) {
	families := splitList(o.families)
	if slices.Contains(families, everything) {
		families = nil
	}
	for _, family := range families {
		if !slices.Contains(bench.Families(), bench.Family(family)) {
			return nil, fmt.Errorf("unknown family %q: use one of %v", family, bench.Families())
		}
	}
	var sources []source
	add := func(suite []series, filters bool) {
		for _, s := range suite {
			if len(families) == 0 || slices.Contains(families, string(s.family)) {
				sources = append(sources, s.sources(o, filters)...)
			}
		}
	}
	if o.task != "filter" {
		add(solvingSuite, false)
	}
	if o.task != "solve" {
		add(filteringSuite, true)
	}
	return sources, nil
}

func (s series) sources(o options, filters bool) []source {
	sizes := s.sizes
	if o.quick {
		sizes = sizes[:s.quick]
	}
	name := s.name
	seed := s.seed + o.seed
	if o.seed > 0 {
		name = fmt.Sprintf("%s, seed %d", name, seed)
	}
	var sources []source
	for _, size := range sizes {
		spec := bench.Spec{Family: s.family, Variables: size.variables, Values: size.values, Seed: seed}
		sources = append(sources, source{Series: name, Spec: spec, Filters: filters})
	}
	return sources
}

// inFolder lists the folder's instance files, each as a series of its own, and checks that all can be read.
func (o options) inFolder() ([]source, error) {
	entries, err := os.ReadDir(o.instances)
	if err != nil {
		return nil, err
	}
	var sources []source
	for _, entry := range entries {
		if entry.IsDir() || !strings.EqualFold(filepath.Ext(entry.Name()), ".json") {
			continue
		}
		file := source{Series: entry.Name(), Path: filepath.Join(o.instances, entry.Name()), Filters: o.task == "filter"}
		if _, err := file.load(); err != nil {
			return nil, err
		}
		sources = append(sources, file)
	}
	if len(sources) == 0 {
		return nil, fmt.Errorf("%s has no .json file", o.instances)
	}
	return sources, nil
}
