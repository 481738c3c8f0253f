// Command egcc-release builds the page, the command for Linux, macOS and Windows, and their checksums.
package main

import (
	"context"
	"flag"
	"fmt"
	"os"

	"github.com/goegcc/go-egcc/internal/release"
	"github.com/goegcc/go-egcc/internal/system/toolchain"
)

func main() {
	folder := flag.String("o", "dist", "write the release into this `folder`")
	flag.Parse()
	if flag.NArg() > 0 {
		flag.Usage()
		os.Exit(2)
	}
	if err := build(context.Background(), *folder); err != nil {
		fmt.Fprintln(os.Stderr, "egcc-release:", err)
		os.Exit(1)
	}
}

func build(ctx context.Context, folder string) error {
	source, err := toolchain.FindSource(ctx)
	if err != nil {
		return err
	}
	if err := release.Build(ctx, source, release.Platforms, folder, os.Stdout); err != nil {
		return err
	}
	fmt.Printf("The release is in %s.\n", folder)
	return nil
}
