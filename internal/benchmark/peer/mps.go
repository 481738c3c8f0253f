package peer

import (
	"bytes"
	"fmt"
)

// coefficient is the weight of a column in a row.
type coefficient struct{ row, weight int }

// mps writes a model whose columns have no holes in the free MPS format.
// With dropsSlackEnds, a row is an inequality if its columns cannot pass one of its ends, and else a range.
func (m *linearModel) mps(dropsSlackEnds bool) []byte {
	senses := make([]sense, len(m.Rows))
	var text bytes.Buffer
	text.WriteString("NAME egcc\nROWS\n N cost\n")
	byColumn := make([][]coefficient, len(m.Columns))
	for index, row := range m.Rows {
		senses[index] = m.senseOf(row, dropsSlackEnds)
		fmt.Fprintf(&text, " %s r%d\n", senses[index].relation, index)
		for position, column := range row.Columns {
			byColumn[column] = append(byColumn[column], coefficient{row: index, weight: row.Weights[position]})
		}
	}
	text.WriteString("COLUMNS\n")
	for index, column := range m.Columns {
		fmt.Fprintf(&text, " x%d cost %d\n", index, column.Cost)
		for _, entry := range byColumn[index] {
			fmt.Fprintf(&text, " x%d r%d %d\n", index, entry.row, entry.weight)
		}
	}
	writeRowBounds(&text, senses)
	m.writeColumnBounds(&text)
	text.WriteString("ENDATA\n")
	return text.Bytes()
}

// sense is the ends of a row as MPS has them. A width above 0 makes a range from the bound upwards.
type sense struct {
	relation     string
	bound, width int
}

func (m *linearModel) senseOf(r row, dropsSlackEnds bool) sense {
	least, most := 0, 0
	for position, column := range r.Columns {
		extreme := r.Weights[position] * m.Columns[column].high()
		least += min(extreme, 0)
		most += max(extreme, 0)
	}
	switch {
	case r.Low == r.High:
		return sense{relation: "E", bound: r.Low}
	case dropsSlackEnds && r.Low <= least:
		return sense{relation: "L", bound: r.High}
	case dropsSlackEnds && r.High >= most:
		return sense{relation: "G", bound: r.Low}
	}
	return sense{relation: "G", bound: r.Low, width: r.High - r.Low}
}

func writeRowBounds(text *bytes.Buffer, senses []sense) {
	text.WriteString("RHS\n")
	for index, s := range senses {
		fmt.Fprintf(text, " bound r%d %d\n", index, s.bound)
	}
	text.WriteString("RANGES\n")
	for index, s := range senses {
		if s.width > 0 {
			fmt.Fprintf(text, " width r%d %d\n", index, s.width)
		}
	}
}

// writeColumnBounds also says which columns are integers. The edges of a network need not be.
func (m *linearModel) writeColumnBounds(text *bytes.Buffer) {
	text.WriteString("BOUNDS\n")
	for index, column := range m.Columns {
		kind := "UI"
		if column.isEdge && m.isNetwork {
			kind = "UP"
		}
		fmt.Fprintf(text, " %s high x%d %d\n", kind, index, column.high())
	}
}
