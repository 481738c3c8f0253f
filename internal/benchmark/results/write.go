package results

import (
	"path/filepath"

	"gonum.org/v1/plot"

	"github.com/goegcc/go-egcc/internal/system/textfile"
)

// The files that a later run reads to merge into them.
const (
	CSVFile   = "results.csv"
	SetupFile = "setup.md"
)

// Write puts the records, the tables and the plots in a folder. Setup is Markdown that says how they were measured.
func Write(folder string, records []Record, setup string) error {
	table, err := formatCSV(records)
	if err != nil {
		return err
	}
	files := map[string][]byte{
		CSVFile:      table,
		SetupFile:    []byte(setup),
		"results.md": []byte(formatMarkdown(records, setup)),
	}
	plots := map[string][]*plot.Plot{
		"time-by-n.svg": scalingPanels(records, variables, values),
		"time-by-k.svg": scalingPanels(records, values, variables),
		"solved.svg":    solvedPanels(records),
	}
	for name, panels := range plots {
		image, err := formatSVG(panels)
		if err != nil {
			return err
		}
		files[name] = image
	}
	for name, content := range files {
		if err := textfile.Save(filepath.Join(folder, name), content); err != nil {
			return err
		}
	}
	return nil
}
