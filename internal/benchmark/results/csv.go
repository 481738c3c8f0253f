package results

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
)

// field is a column of the CSV file, with a pointer to its place in a record.
type field struct {
	name  string
	value any
}

// requiredFields is how many of the fields a file must have. The others may be missing.
const requiredFields = 12

func (r *Record) fields() []field {
	return []field{
		{"series", &r.Series}, {"instance", &r.Instance}, {"variables", &r.Variables}, {"values", &r.Values},
		{"has_costs", &r.HasCosts}, {"solver", &r.Solver}, {"outcome", (*string)(&r.Outcome)}, {"cost", &r.Cost},
		{"encode_seconds", &r.Encode}, {"solve_seconds", &r.Solve}, {"limit_seconds", &r.Limit}, {"note", &r.Note},
		{"rules", &r.Rules}, {"filters", &r.Filters}, {"support", &r.Support},
	}
}

func header() []string {
	var names []string
	for _, field := range new(Record).fields() {
		names = append(names, field.name)
	}
	return names
}

func (f field) format() string {
	switch value := f.value.(type) {
	case *string:
		return asText(*value)
	case *int:
		return strconv.Itoa(*value)
	case *bool:
		return strconv.FormatBool(*value)
	case *float64:
		return fmt.Sprintf("%.6f", *value)
	case **int:
		if *value != nil {
			return strconv.Itoa(**value)
		}
	}
	return ""
}

func (f field) parse(text string) (err error) {
	switch value := f.value.(type) {
	case *string:
		*value = strings.TrimPrefix(text, "'")
	case *int:
		*value, err = strconv.Atoi(text)
	case *bool:
		*value, err = strconv.ParseBool(text)
	case *float64:
		*value, err = strconv.ParseFloat(text, 64)
	case **int:
		if text != "" {
			*value = new(int)
			**value, err = strconv.Atoi(text)
		}
	}
	return err
}

// asText keeps a spreadsheet from reading a file's name as a formula.
func asText(text string) string {
	if strings.IndexAny(text, "=+-@'\t\r") == 0 {
		return "'" + text
	}
	return text
}

func formatCSV(records []Record) ([]byte, error) {
	rows := [][]string{header()}
	for _, record := range records {
		var row []string
		for _, field := range record.fields() {
			row = append(row, field.format())
		}
		rows = append(rows, row)
	}
	var text bytes.Buffer
	err := csv.NewWriter(&text).WriteAll(rows)
	return text.Bytes(), err
}

// ReadCSV reads the records that Write wrote.
func ReadCSV(reader io.Reader) ([]Record, error) {
	rows, err := csv.NewReader(reader).ReadAll()
	if err != nil {
		return nil, err
	}
	names := header()
	if len(rows) == 0 || !slices.Equal(rows[0], names) && !slices.Equal(rows[0], names[:requiredFields]) {
		return nil, fmt.Errorf("row 1: expected the header %s", strings.Join(names, ","))
	}
	records := make([]Record, len(rows)-1)
	for index, row := range rows[1:] {
		fields := records[index].fields()
		for column, text := range row {
			if err := fields[column].parse(text); err != nil {
				return nil, fmt.Errorf("row %d, %s: %w", index+2, fields[column].name, err)
			}
		}
	}
	return records, nil
}
