// Command egcc-bench compares the engines with SAT encodings and with the
// installed peers. Its manual is docs/benchmark.md.
package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"

	"github.com/goegcc/go-egcc/internal/benchmark/compare"
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	code := compare.Main(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr)
	stop()
	os.Exit(code)
}
