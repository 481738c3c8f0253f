package cli

import (
	"context"
	"errors"
	"fmt"

	"github.com/goegcc/go-egcc/internal/organise/sheet"
	"github.com/goegcc/go-egcc/internal/organise/survey"
	"github.com/goegcc/go-egcc/internal/system/textfile"
)

// loadFile reads a spreadsheet, or standard input for "-". It returns nil if the path is empty.
func (in invocation) loadFile(ctx context.Context, path string) (*survey.File, error) {
	if path == "" {
		return nil, nil
	}
	data, err := textfile.Load(ctx, path, in.stdin, sheet.MaxSize)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", displayName(path), err)
	}
	return &survey.File{Name: displayName(path), Data: data}, nil
}

// readSurvey reads CHOICES, OPTIONS if it is among the paths, and the supervisors' file if its path is not empty.
// It says on standard error how each was read.
func (in invocation) readSurvey(ctx context.Context, paths []string, supervisors string, reading survey.Settings) (*survey.Survey, error) {
	choices, err := in.loadFile(ctx, paths[0])
	if err != nil {
		return nil, err
	}
	if choices == nil {
		return nil, errors.New("the path of CHOICES is empty")
	}
	files := survey.Files{Choices: *choices}
	if len(paths) > 1 {
		files.Options, err = in.loadFile(ctx, paths[1])
		if err != nil {
			return nil, err
		}
	}
	files.Supervisors, err = in.loadFile(ctx, supervisors)
	if err != nil {
		return nil, err
	}
	read, err := survey.Read(files, reading)
	for _, table := range read.Tables() {
		for _, note := range table.Notes {
			in.note("%s: %s", table.File, note)
		}
		for _, warning := range table.Warnings {
			in.note("%s: warning: %s", table.File, warning)
		}
	}
	return read, err
}
