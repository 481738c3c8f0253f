package plan

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/goegcc/go-egcc/internal/organise/survey"
	"github.com/goegcc/go-egcc/internal/system/flags"
)

// sheets is the text of an organiser's files. An empty one is not given.
type sheets struct {
	choices, options, supervisors, previous string
}

func file(name, text string) *survey.File {
	if text == "" {
		return nil
	}
	return &survey.File{Name: name, Data: []byte(text)}
}

func (s sheets) read(t testing.TB, arguments ...string) (*Job, error) {
	t.Helper()
	var settings Settings
	set := flags.New("assign")
	settings.AddFlags(set)
	require.NoError(t, set.Parse(arguments))
	files := Files{Previous: file("previous.csv", s.previous)}
	files.Choices = *file("choices.csv", s.choices)
	files.Options = file("options.csv", s.options)
	files.Supervisors = file("supervisors.csv", s.supervisors)
	return Read(files, settings)
}

func (s sheets) solve(t testing.TB, arguments ...string) *Plan {
	t.Helper()
	job, err := s.read(t, arguments...)
	require.NoError(t, err, "%v %v", s, arguments)
	plan, err := job.Solve(t.Context(), Run{})
	require.NoError(t, err, "%v %v", s, arguments)
	return plan
}

// refusal returns the message with which the sheets are refused.
func (s sheets) refusal(t *testing.T, arguments ...string) string {
	t.Helper()
	_, err := s.read(t, arguments...)
	require.Error(t, err)
	return err.Error()
}

// warnings returns those of every table, a line each.
func (s sheets) warnings(t *testing.T, arguments ...string) string {
	t.Helper()
	job, err := s.read(t, arguments...)
	require.NoError(t, err)
	var lines []string
	for _, table := range job.Tables() {
		for _, warning := range table.Warnings {
			lines = append(lines, warning.Text)
		}
	}
	return strings.Join(lines, "\n")
}

// placesOf returns the options of each person who has any, joined by "+".
func placesOf(plan *Plan) map[string]string {
	places := map[string]string{}
	for _, group := range plan.Groups {
		for _, member := range group.Members {
			places[member.Name] = strings.TrimPrefix(places[member.Name]+"+"+group.Title, "+")
		}
	}
	return places
}

func fileOf(t testing.TB, plan *Plan, name string) string {
	t.Helper()
	data, err := plan.File(name)
	require.NoError(t, err)
	return string(data)
}
