package results

import (
	"errors"
	"os"
	"path/filepath"

	"gonum.org/v1/plot"
)

// The files that a later run reads to merge into them.
const (
	CSVFile   = "results.csv"
	SetupFile = "setup.md"
)

// Write puts the records, the table and the plots in a folder. Setup is Markdown that says how they were measured.
func Write(folder string, records []Record, setup string) error {
	text, err := formatCSV(records)
	if err != nil {
		return err
	}
	files := map[string][]byte{CSVFile: text, SetupFile: []byte(setup), "results.md": []byte(formatMarkdown(records, setup))}
	variables, values := func(r Record) int { return r.Variables }, func(r Record) int { return r.Values }
	for name, panels := range map[string][]*plot.Plot{
		"time-by-n.svg": scalingPanels(records, "variables (n)", "%s, k = %d", variables, values),
		"time-by-k.svg": scalingPanels(records, "values (k)", "%s, n = %d", values, variables),
		"solved.svg":    solvedPanels(records),
	} {
		if files[name], err = formatSVG(panels); err != nil {
			return err
		}
	}
	for name, content := range files {
		path := filepath.Join(folder, name)
		if err := os.WriteFile(path+".part", content, 0o644); err != nil {
			return errors.Join(err, os.Remove(path+".part"))
		}
		if err := os.Rename(path+".part", path); err != nil {
			return err
		}
	}
	return nil
}
