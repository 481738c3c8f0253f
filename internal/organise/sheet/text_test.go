package sheet

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func cellsOf(t *testing.T, data []byte, format Format) [][]string {
	t.Helper()
	rows, err := Read(data, format, func(string) {})
	require.NoError(t, err)
	var cells [][]string
	for _, row := range rows {
		cells = append(cells, row.Cells)
	}
	return cells
}

func TestTextAsPeopleSaveIt(t *testing.T) {
	want := [][]string{{"name", "sizes"}, {"é", "0,4"}}
	for _, text := range []string{
		"name,sizes\né,\"0,4\"",
		"\ufeffname;sizes\r\n\r\n;\r\né ; 0,4;;\r\n",
		"name\tsizes\r\u00a0é\t0,4\r",
		"sep=|\nname|sizes\né|0,4\n",
		"name, sizes\n\xe9, \"0,4\"\n",
		"\xff\xfen\x00a\x00m\x00e\x00\t\x00s\x00i\x00z\x00e\x00s\x00\n\x00\xe9\x00\t\x000\x00,\x004\x00",
	} {
		require.Equal(t, want, cellsOf(t, []byte(text), Format{}), "%q", text)
	}
}

func TestASeparatorInsideCellsIsNotTheFilesOwn(t *testing.T) {
	cells := cellsOf(t, []byte("a,list\nb,B;A;C;"), Format{})
	require.Equal(t, [][]string{{"a", "list"}, {"b", "B;A;C;"}}, cells)
}

func TestACodePageAndABareQuote(t *testing.T) {
	cells := cellsOf(t, []byte("\xe6,5\" pipe"), Format{Charset: "windows-1251"})
	require.Equal(t, [][]string{{"ж", `5" pipe`}}, cells)
}

func TestUnreadableTextIsRefused(t *testing.T) {
	wide := strings.Repeat(",", MaxColumns-1) + "a\n"
	for data, want := range map[string]string{
		"a,b\nc,\"d\ne,f\n":                  "row 2: a double quote",
		"a,b\"\nc,\"d\ne,f\n":                "row 2: a double quote",
		"é,ü\n\xe9,b":                        "row 2: a byte that is not UTF-8",
		"a\nb\x00":                           "row 2 has a zero byte",
		strings.Repeat("a", maxCellSize+1):   "a cell is larger than the limit of 1 MB",
		"\n,\n":                              "no rows",
		"\xd0\xcf\x11\xe0":                   "old or password-protected",
		"," + wide:                           "more than the limit of 16384 columns",
		wide + strings.Repeat("a\n", 20_000): "the table reaches column XFD",
	} {
		_, err := Read([]byte(data), Format{}, func(string) {})
		require.ErrorContains(t, err, want)
	}
}

// requireTidy checks what Row promises.
func requireTidy(t *testing.T, rows []Row) {
	previous := 0
	for _, row := range rows {
		require.Greater(t, row.Number, previous)
		require.NotEmpty(t, row.Cells[len(row.Cells)-1])
		for _, cell := range row.Cells {
			require.Equal(t, Trim(cell), cell)
		}
		previous = row.Number
	}
}

func FuzzText(f *testing.F) {
	f.Add([]byte("name,sizes\né,\"0,4\""))
	f.Add([]byte("sep=;\r\na;\"b\nc\"\r\n\xe9;5\" pipe"))
	f.Fuzz(func(t *testing.T, data []byte) {
		if rows, err := Read(data, Format{}, func(string) {}); err == nil {
			requireTidy(t, rows)
		}
	})
}
