package cli

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/goegcc/go-egcc/egcc"
	"github.com/goegcc/go-egcc/egcc/sat"
	"github.com/goegcc/go-egcc/internal/system/flags"
)

// settings holds the flags that the commands share.
type settings struct {
	json    bool
	timeout time.Duration
	engine  egcc.Engine
	threads int
	sat     sat.Options
}

func (s *settings) addEncodingFlags(set *flags.Set) {
	set.Func("timeout", "give up after this `time`, such as 500ms, 10s or 2m (default: never)", s.setTimeout)
	set.Func("encoding", "the SAT `encoding`: totalizer (default), sequential or sorter", s.setEncoding)
	set.IntVar(&s.sat.MaxClauses, "max-clauses", 0, "refuse a SAT encoding of more than this `number` of clauses (default 20 million)")
}

func (s *settings) addFlags(set *flags.Set) {
	set.BoolVar(&s.json, "json", false, "print the result as JSON")
	set.Func("engine", "the `engine`: auto (default), branch, cells, paper or sat", s.setEngine)
	s.threads = runtime.GOMAXPROCS(0)
	set.Func("threads", "search on at most this `number` of cores (default: all)", s.setThreads)
	s.addEncodingFlags(set)
	set.Func("sat-solver", "a DIMACS `command` for the sat engine; it runs without a shell, with the CNF's path appended", s.setSolver)
	set.IntVar(&s.sat.NativeSteps, "native-steps", 0, "let the default engine try this `number` of steps before the sat engine")
}

// check refuses flags that would silently have no effect.
func (s *settings) check(set *flags.Set) error {
	for _, name := range []string{"encoding", "max-clauses", "sat-solver", "native-steps"} {
		if set.Changed(name) && s.engine != egcc.SAT {
			return fmt.Errorf("--%s needs --engine sat", name)
		}
	}
	return nil
}

// setTimeout reads a bare number as seconds.
func (s *settings) setTimeout(text string) error {
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		text += "s"
	}
	timeout, err := time.ParseDuration(text)
	if err != nil || timeout < 0 {
		return errors.New("expected a time such as 500ms, 10s or 2m")
	}
	s.timeout = timeout
	return nil
}

func (s *settings) setEngine(name string) error {
	engine, err := egcc.ParseEngine(name)
	if err != nil {
		return errors.New("expected auto, branch, cells, paper or sat")
	}
	s.engine = engine
	return nil
}

func (s *settings) setEncoding(name string) (err error) {
	s.sat.Encoding, err = sat.ParseEncoding(name)
	return err
}

func (s *settings) setThreads(text string) error {
	threads, err := strconv.Atoi(text)
	if err != nil || threads < 1 {
		return errors.New("expected a whole number from 1 up")
	}
	s.threads = threads
	return nil
}

func (s *settings) setSolver(command string) error {
	words, closed := splitWords(command)
	if !closed || len(words) == 0 {
		return errors.New("expected a command, with every quote closed")
	}
	s.sat.Solver = sat.Program(words[0], words[1:]...)
	return nil
}

// splitWords splits at spaces. Quotes keep a word with spaces together, and nothing else is special.
func splitWords(command string) (words []string, closed bool) {
	const noQuote = rune(0)
	var word strings.Builder
	quote := noQuote
	inWord := false
	for _, r := range command + " " {
		switch {
		case quote != noQuote && r == quote:
			quote = noQuote
		case quote == noQuote && (r == '"' || r == '\''):
			quote = r
			inWord = true
		case quote != noQuote || !unicode.IsSpace(r):
			word.WriteRune(r)
			inWord = true
		case inWord:
			words = append(words, word.String())
			word.Reset()
			inWord = false
		}
	}
	return words, quote == noQuote
}

func (s *settings) options(display *progress) egcc.Options {
	return egcc.Options{Engine: s.engine, Threads: s.threads, OnProgress: display.showWork, OnImprovement: display.showCost}
}

func (s *settings) limit(ctx context.Context) (context.Context, context.CancelFunc) {
	if s.timeout == 0 {
		return ctx, func() {}
	}
	return context.WithTimeout(ctx, s.timeout)
}
