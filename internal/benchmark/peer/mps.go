package peer

import (
	"bytes"
	"fmt"
)

// coefficient is the weight of a column in a row.
type coefficient struct{ row, weight int }

// mps writes a model whose columns have no holes in the free MPS format.
func (m *linearModel) mps() []byte {
	var text bytes.Buffer
	text.WriteString("NAME egcc\nROWS\n N cost\n")
	byColumn := make([][]coefficient, len(m.Columns))
	for index, row := range m.Rows {
		relation := "G"
		if row.Low == row.High {
			relation = "E"
		}
		fmt.Fprintf(&text, " %s r%d\n", relation, index)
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
	m.writeRowBounds(&text)
	m.writeColumnBounds(&text)
	text.WriteString("ENDATA\n")
	return text.Bytes()
}

func (m *linearModel) writeRowBounds(text *bytes.Buffer) {
	text.WriteString("RHS\n")
	for index, row := range m.Rows {
		fmt.Fprintf(text, " low r%d %d\n", index, row.Low)
	}
	text.WriteString("RANGES\n")
	for index, row := range m.Rows {
		if row.Low < row.High {
			fmt.Fprintf(text, " width r%d %d\n", index, row.High-row.Low)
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
