package sheet

import (
	"archive/zip"
	"bytes"
	"testing"

	"github.com/stretchr/testify/require"
	"github.com/tealeg/xlsx/v3"
)

func cellsOf(t *testing.T, data []byte, format Format) (cells [][]string) {
	rows, err := Read(data, format, func(string) {})
	require.NoError(t, err)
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
	require.Equal(t, [][]string{{"a", "list"}, {"b", "B;A;C;"}}, cellsOf(t, []byte("a,list\nb,B;A;C;"), Format{}))
	require.Equal(t, [][]string{{"ж", `5" pipe`}}, cellsOf(t, []byte("\xe6,5\" pipe"), Format{Charset: "windows-1251"}))
}

func TestUnreadableFilesAreRefused(t *testing.T) {
	var bomb bytes.Buffer
	archive := zip.NewWriter(&bomb)
	_, err := archive.CreateRaw(&zip.FileHeader{Name: "xl/workbook.xml", UncompressedSize64: 1 << 40})
	require.NoError(t, err)
	require.NoError(t, archive.Close())
	for data, want := range map[string]string{
		"a,b\nc,\"d\ne,f\n":   "row 2: a double quote",
		"a,b\"\nc,\"d\ne,f\n": "row 2: a double quote",
		"é,ü\n\xe9,b":         "row 2: a byte that is not UTF-8",
		"\n,\n":               "no rows",
		"\xd0\xcf\x11\xe0":    "old or password-protected",
		"PK\x03\x04 cut off":  "cannot read this as an xlsx",
		bomb.String():         "more than the limit",
	} {
		_, err := Read([]byte(data), Format{}, func(string) {})
		require.ErrorContains(t, err, want)
	}
}

func TestWorkbooksWithRichTextAndSeveralSheets(t *testing.T) {
	book := xlsx.NewFile()
	for _, name := range []string{"Empty", "Answers", "Clubs"} {
		sheet, err := book.AddSheet(name)
		require.NoError(t, err)
		if name != "Empty" {
			sheet.AddRow()
			row := sheet.AddRow()
			row.AddCell().SetRichText([]xlsx.RichTextRun{{Text: "of "}, {Text: name}})
			row.AddCell()
			row.AddCell().SetFloat(0.5)
		}
	}
	var data bytes.Buffer
	require.NoError(t, book.Write(&data))
	require.Equal(t, [][]string{{"of Answers", "", "0.5"}}, cellsOf(t, data.Bytes(), Format{}))
	require.Equal(t, [][]string{{"of Clubs", "", "0.5"}}, cellsOf(t, data.Bytes(), Format{Sheet: "clubs"}))
}
