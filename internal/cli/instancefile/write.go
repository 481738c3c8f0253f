package instancefile

import (
	"bufio"
	"encoding/json"
	"io"
	"strconv"

	"github.com/goegcc/go-egcc/egcc"
)

// AppendString appends text as a JSON string.
func AppendString(buffer []byte, text string) []byte {
	for i := range len(text) {
		if c := text[i]; c < ' ' || c > '~' || c == '"' || c == '\\' {
			quoted, _ := json.Marshal(text) // A string cannot fail.
			return append(buffer, quoted...)
		}
	}
	return append(append(append(buffer, '"'), text...), '"')
}

// Write writes a valid instance. Entries without a name are called v0, v1, ... and x0, x1, ...
func Write(w io.Writer, instance egcc.Instance) error {
	out := bufio.NewWriter(w)
	valueNames := make([][]byte, len(instance.Values))
	out.WriteString(`{"values": [`)
	for index, value := range instance.Values {
		valueNames[index] = AppendString(nil, nameOr(value.Name, "v", index))
		line := append(append(beginLine(out, index), valueNames[index]...), `, "counts": `...)
		out.Write(append(AppendString(line, value.Counts.String()), '}'))
	}
	out.WriteString("],\n" + `"variables": [`)
	for index, variable := range instance.Variables {
		line := AppendString(beginLine(out, index), nameOr(variable.Name, "x", index))
		line = appendList(line, "domain", variable.Domain, func(line []byte, value int) []byte { return append(line, valueNames[value]...) })
		if len(variable.Costs) > 0 {
			line = appendList(line, "costs", variable.Costs, appendNumber)
		}
		if variable.Copies > 1 {
			line = appendNumber(append(line, `, "copies": `...), variable.Copies)
		}
		if take := variable.Take.String(); !variable.Take.IsZero() {
			if _, err := strconv.Atoi(take); err != nil {
				take = `"` + take + `"`
			}
			line = append(append(line, `, "take": `...), take...)
		}
		out.Write(append(line, '}'))
	}
	out.WriteString("]}\n")
	return out.Flush()
}

func nameOr(name, prefix string, index int) string {
	if name == "" {
		return prefix + strconv.Itoa(index)
	}
	return name
}

func beginLine(out *bufio.Writer, index int) []byte {
	line := out.AvailableBuffer()
	if index > 0 {
		line = append(line, ',')
	}
	return append(line, "\n"+`{"name": `...)
}

func appendNumber(line []byte, number int) []byte { return strconv.AppendInt(line, int64(number), 10) }

func appendList(line []byte, field string, list []int, element func([]byte, int) []byte) []byte {
	line = append(append(append(line, `, "`...), field...), `": [`...)
	for position, item := range list {
		if position > 0 {
			line = append(line, ", "...)
		}
		line = element(line, item)
	}
	return append(line, ']')
}
