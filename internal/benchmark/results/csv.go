package results

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
)

var header = []string{"series", "instance", "variables", "values", "has_costs", "solver", "outcome", "cost", "encode_seconds", "solve_seconds", "limit_seconds", "note"}

func formatCSV(records []Record) ([]byte, error) {
	rows := [][]string{header}
	seconds := func(x float64) string { return strconv.FormatFloat(x, 'f', 6, 64) }
	for _, r := range records {
		cost := ""
		if r.Cost != nil {
			cost = strconv.Itoa(*r.Cost)
		}
		rows = append(rows, []string{asText(r.Series), asText(r.Instance), strconv.Itoa(r.Variables), strconv.Itoa(r.Values), strconv.FormatBool(r.HasCosts),
			r.Solver, string(r.Outcome), cost, seconds(r.Encode), seconds(r.Solve), seconds(r.Limit), asText(r.Note)})
	}
	var text bytes.Buffer
	err := csv.NewWriter(&text).WriteAll(rows)
	return text.Bytes(), err
}

// asText keeps a spreadsheet from reading a file's name as a formula.
func asText(text string) string {
	if strings.IndexAny(text, "=+-@'\t\r") == 0 {
		return "'" + text
	}
	return text
}

// ReadCSV reads the records that Write wrote.
func ReadCSV(reader io.Reader) ([]Record, error) {
	rows, err := csv.NewReader(reader).ReadAll()
	if err != nil {
		return nil, err
	}
	if len(rows) == 0 || !slices.Equal(rows[0], header) {
		return nil, fmt.Errorf("row 1: expected the header %s", strings.Join(header, ","))
	}
	var records []Record
	for index, row := range rows[1:] {
		text := func(column int) string { return strings.TrimPrefix(row[column], "'") }
		r := Record{Series: text(0), Instance: text(1), Solver: row[5], Outcome: Outcome(row[6]), Note: text(11)}
		var problems [7]error
		r.Variables, problems[0] = strconv.Atoi(row[2])
		r.Values, problems[1] = strconv.Atoi(row[3])
		r.HasCosts, problems[2] = strconv.ParseBool(row[4])
		r.Encode, problems[3] = strconv.ParseFloat(row[8], 64)
		r.Solve, problems[4] = strconv.ParseFloat(row[9], 64)
		r.Limit, problems[5] = strconv.ParseFloat(row[10], 64)
		if row[7] != "" {
			r.Cost = new(int)
			*r.Cost, problems[6] = strconv.Atoi(row[7])
		}
		if err := errors.Join(problems[:]...); err != nil {
			return nil, fmt.Errorf("row %d: %w", index+2, err)
		}
		records = append(records, r)
	}
	return records, nil
}
