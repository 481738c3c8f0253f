package compare

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/goegcc/go-egcc/bench"
	"github.com/goegcc/go-egcc/egcc"
	"github.com/goegcc/go-egcc/internal/cli/instancefile"
)

// source is a generated instance, or a file if Path is set.
type source struct {
	Series string
	Spec   bench.Spec
	Path   string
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

// series is a family at growing sizes, each n and k. A quick run takes the first few.
type series struct {
	name   string
	family bench.Family
	seed   uint64
	quick  int
	sizes  [][2]int
}

var suite = []series{
	{"pools", bench.Pools, 1, 2, [][2]int{{30, 9}, {100, 9}, {1000, 9}, {10_000, 9}, {100_000, 9}, {1_000_000, 9}}},
	{"ragged", bench.Ragged, 2, 0, [][2]int{{300, 6}, {1000, 6}, {10_000, 6}, {100_000, 6}, {1_000_000, 6}}},
	{"sparse", bench.Sparse, 1, 1, [][2]int{{100, 8}, {1000, 8}, {10_000, 8}, {100_000, 8}, {1_000_000, 8}}},
	{"ragged by k", bench.Ragged, 2, 2, [][2]int{{600, 3}, {600, 6}, {600, 12}, {600, 24}, {600, 48}}},
	{"sparse by k", bench.Sparse, 1, 0, [][2]int{{600, 3}, {600, 5}, {600, 8}, {600, 12}, {600, 20}}},
	{"closures", bench.Closures, 1, 1, [][2]int{{200, 20}, {2000, 100}, {20_000, 400}}},
	{"reviewers", bench.Reviewers, 1, 1, [][2]int{{100, 20}, {1000, 100}, {5000, 300}}},
	{"cover", bench.Cover, 1, 1, [][2]int{{90, 120}, {150, 200}, {210, 290}, {240, 340}}},
	{"clique", bench.Clique, 1, 1, [][2]int{{4, 3}, {16, 5}, {32, 7}}},
	{"ranked", bench.Ranked, 1, 1, [][2]int{{100, 15}, {500, 60}, {2000, 150}}},
	{"crews", bench.Crews, 1, 1, [][2]int{{100, 8}, {600, 30}, {3000, 60}}},
}

// generated lists the suite for some families, or all if none is named, with shift added to every seed.
func generated(families []string, quick bool, shift uint64) (sources []source, err error) {
	for _, family := range families {
		if !slices.Contains(bench.Families(), bench.Family(family)) {
			return nil, fmt.Errorf("unknown family %q: use one of %v", family, bench.Families())
		}
	}
	for _, s := range suite {
		if len(families) > 0 && !slices.Contains(families, string(s.family)) {
			continue
		}
		if quick {
			s.sizes = s.sizes[:s.quick]
		}
		if shift > 0 {
			s.name = fmt.Sprintf("%s, seed %d", s.name, s.seed+shift)
		}
		for _, size := range s.sizes {
			sources = append(sources, source{Series: s.name, Spec: bench.Spec{Family: s.family, Variables: size[0], Values: size[1], Seed: s.seed + shift}})
		}
	}
	return sources, nil
}

// inFolder lists a folder's instance files, each as a series of its own, and checks that all can be read.
func inFolder(folder string) (sources []source, err error) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return nil, err
	}
	for _, entry := range entries {
		if entry.IsDir() || !strings.EqualFold(filepath.Ext(entry.Name()), ".json") {
			continue
		}
		file := source{Series: entry.Name(), Path: filepath.Join(folder, entry.Name())}
		if _, err := file.load(); err != nil {
			return nil, err
		}
		sources = append(sources, file)
	}
	if len(sources) == 0 {
		return nil, fmt.Errorf("%s has no .json file", folder)
	}
	return sources, nil
}
