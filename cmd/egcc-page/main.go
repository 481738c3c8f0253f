// Command egcc-page builds egcc.html, the page that docs/page.md describes.
package main

import (
	"context"
	"flag"
	"fmt"
	"os"

	"github.com/goegcc/go-egcc/internal/page"
	"github.com/goegcc/go-egcc/internal/system/textfile"
	"github.com/goegcc/go-egcc/internal/system/toolchain"
)

func main() {
	path := flag.String("o", "egcc.html", "write the page to this `file`")
	flag.Parse()
	if flag.NArg() > 0 {
		flag.Usage()
		os.Exit(2)
	}
	if err := build(context.Background(), *path); err != nil {
		fmt.Fprintln(os.Stderr, "egcc-page:", err)
		os.Exit(1)
	}
}

func build(ctx context.Context, path string) error {
	source, err := toolchain.FindSource(ctx)
	if err != nil {
		return err
	}
	markup, err := page.Build(ctx, source)
	if err != nil {
		return err
	}
	if err := textfile.Save(path, markup); err != nil {
		return fmt.Errorf("cannot write %s: %w", path, err)
	}
	fmt.Printf("Wrote %s (%.1f MB). Open it in a browser.\n", path, float64(len(markup))/1e6)
	return nil
}
