// Nurses solves an instance of the employee shift scheduling benchmark (Curtois and Qu,
// schedulingbenchmarks.org). model.go has the model. Without a file it solves ward.txt, which is made up.
//
//	go run ./examples/nurses [-o ROSTER.csv | -o ROSTER.svg] [-seconds N] [FILE]
package main

import (
	"context"
	_ "embed"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"runtime/debug"
	"strings"
	"time"

	"github.com/goegcc/go-egcc/internal/system/textfile"
	"github.com/goegcc/go-egcc/search"
)

//go:embed ward.txt
var sample []byte

// settings is what the command line asks for. Either path may be empty.
type settings struct {
	input, output string
	seconds       float64
}

func main() {
	var s settings
	flag.StringVar(&s.output, "o", "", "also write the roster to this `file`: a picture if it ends in .svg, and else CSV")
	flag.Float64Var(&s.seconds, "seconds", 20, "stop after so many seconds, with the best roster so far")
	flag.Parse()
	s.input = flag.Arg(0)
	debug.SetGCPercent(50) // A year for 150 people keeps about 1 GB alive, which the default would double.
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := errors.New("give at most one file, after the flags, and a time of up to a million seconds")
	if flag.NArg() <= 1 && s.seconds > 0 && s.seconds <= 1e6 {
		err = run(ctx, s, os.Stdout, os.Stderr)
	}
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "nurses:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, s settings, output, progress io.Writer) error {
	shown := progressLine{output: progress, start: time.Now()}
	w, err := load(ctx, s)
	if err != nil {
		return err
	}
	ctx, cancel := context.WithTimeout(ctx, time.Duration(s.seconds*float64(time.Second)))
	defer cancel()

	store, roster, cost := newModel(w)
	result, err := search.Minimize(ctx, store, cost, search.Options{
		OnImprovement: func(solution search.Solution) { shown.setCost(solution.Value(cost)) },
		OnBound:       shown.setBound,
	})
	switch {
	case err != nil:
		return err
	case result.Status == search.Infeasible:
		conflict, err := search.Explain(ctx, store, search.Options{})
		return errors.Join(fmt.Errorf("no roster: %v", conflict), err)
	case !result.HasSolution():
		return errors.New("no roster was found in time, but there may be one")
	}

	shifts := make([][]int, len(roster))
	for i, row := range roster {
		shifts[i] = result.Solution.Values(row)
	}
	_, err = fmt.Fprintf(output, "%s\n%v: %s\n", grid(w, shifts), result.Status, summary(result.Objective, result.Bound))
	if s.output == "" {
		return err
	}
	format := table
	if strings.EqualFold(filepath.Ext(s.output), ".svg") {
		format = picture
	}
	return errors.Join(err, textfile.Save(s.output, format(w, shifts)))
}

// load reads the ward, and makes sure that the roster can be saved.
func load(ctx context.Context, s settings) (*ward, error) {
	const maxBytes = 16 << 20
	data := sample
	var inputs []os.FileInfo
	var err error
	if s.input != "" {
		if data, err = textfile.Load(ctx, s.input, os.Stdin, maxBytes); err != nil {
			return nil, err
		}
		if info, err := os.Stat(s.input); err == nil {
			inputs = append(inputs, info)
		}
	}
	if s.output != "" {
		if err := textfile.CheckTarget(s.output, inputs); err != nil {
			return nil, err
		}
	}
	w, err := readWard(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", s.input, err)
	}
	return w, nil
}
