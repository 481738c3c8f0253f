// Package textfile reads users' files: within a size limit, and in the Unicode encodings that editors save.
package textfile

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Load returns the bytes of a file, or of stdin if the path is "-". It returns
// as soon as the context ends, even if the input is a pipe that stays silent.
func Load(ctx context.Context, path string, stdin io.Reader, limit int64) ([]byte, error) {
	type outcome struct {
		data []byte
		err  error
	}
	done := make(chan outcome, 1)
	go func() {
		data, err := load(path, stdin, limit)
		if pathError, ok := errors.AsType[*fs.PathError](err); ok {
			err = pathError.Err // The caller names the file.
		}
		done <- outcome{data, err}
	}()
	select {
	case result := <-done:
		return result.data, result.err
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

func load(path string, reader io.Reader, limit int64) ([]byte, error) {
	if path != "-" {
		file, err := os.Open(path)
		if err != nil {
			return nil, err
		}
		defer file.Close()
		reader = file
	}
	const megabyte = 1 << 20
	tooLarge := fmt.Errorf("it is larger than the limit of %d MB", limit/megabyte)
	size := knownSize(reader)
	if size > limit {
		return nil, tooLarge
	}
	buffer := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
	read, err := buffer.ReadFrom(io.LimitReader(reader, limit+1))
	if read > limit {
		return nil, tooLarge
	}
	return buffer.Bytes(), err
}

// knownSize returns the size of an ordinary file, and 0 for any other reader.
func knownSize(reader io.Reader) int64 {
	file, isFile := reader.(*os.File)
	if !isFile {
		return 0
	}
	info, err := file.Stat()
	if err != nil || !info.Mode().IsRegular() {
		return 0
	}
	return info.Size()
}

// Decode converts UTF-16 and UTF-32 to UTF-8 and drops a byte-order mark. Other
// bytes are returned as they are, so the result need not be valid UTF-8.
func Decode(data []byte) (string, error) {
	if wide := detect(data); wide != nil {
		decoded, err := wide.NewDecoder().Bytes(data)
		if err != nil {
			return "", err
		}
		data = decoded
	}
	return string(bytes.TrimLeft(data, "\ufeff")), nil
}

// detect returns the encoding of wide characters, or nil for single bytes.
func detect(data []byte) encoding.Encoding {
	switch {
	case bytes.HasPrefix(data, []byte{0xff, 0xfe, 0, 0}):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case bytes.HasPrefix(data, []byte{0, 0, 0xfe, 0xff}):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case bytes.HasPrefix(data, []byte{0xff, 0xfe}):
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case bytes.HasPrefix(data, []byte{0xfe, 0xff}):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return detectUnmarked(data)
}

// detectUnmarked knows UTF-16 by the zero half of each ASCII character.
func detectUnmarked(data []byte) encoding.Encoding {
	const sample = 256
	var zeroFirst, zeroSecond int
	for pair := range slices.Chunk(data[:min(len(data), sample)], 2) {
		if pair[0] == 0 {
			zeroFirst++
		}
		if len(pair) == 2 && pair[1] == 0 {
			zeroSecond++
		}
	}
	// One stray zero proves nothing, and a few characters have a zero in their other half.
	switch {
	case zeroSecond > 1+2*zeroFirst:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case zeroFirst > 1+2*zeroSecond:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

// FirstInvalid returns the position of the first byte that is not UTF-8, or the length of the text.
func FirstInvalid(text string) int {
	for position, r := range text {
		if r == utf8.RuneError && !strings.HasPrefix(text[position:], "\ufffd") {
			return position
		}
	}
	return len(text)
}
