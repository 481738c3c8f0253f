// Command cardinality compares the three strengths of the cardinality propagator
// with Gecode's domain-level one, on the same models and search. It prints Markdown.
package main

import (
	"bytes"
	"context"
	"flag"
	"fmt"
	"log"
	"math"
	"os"
	"os/exec"
	"regexp"
	"runtime"
	"strconv"
	"strings"

	"github.com/goegcc/go-egcc/internal/minizinc/flatzinc"
)

const (
	flow = iota
	auto
	exact
	gecode
)

var dialects = [...]dialect{
	flow:   {"fzn_global_cardinality_closed", " :: bounds", false},
	auto:   {"fzn_global_cardinality_closed", "", false},
	exact:  {"fzn_global_cardinality_closed", " :: domain", false},
	gecode: {"gecode_global_cardinality_closed", " :: domain", true},
}

type run struct {
	nodes, seconds float64
	// answer is "yes", "no", or empty after a timeout.
	answer string
}

func main() {
	limit := flag.Int("milliseconds", 2000, "the time limit of one run")
	seeds := flag.Uint64("seeds", 4, "the instances of each model with holes")
	flag.Parse()
	fmt.Print("Interval counts, in thousands of nodes a second:\n\n| Model | Flow | Auto | Exact | Gecode | Flow ÷ Gecode | Flow ÷ Auto |\n|---|--:|--:|--:|--:|--:|--:|\n")
	for _, m := range models() {
		if m.timed {
			printRates(m, *limit/2)
		}
	}
	fmt.Print("\nCounts with holes, as nodes and milliseconds to the answer:\n\n| Model | Seed | Solution | Flow | Auto | Exact | Gecode |\n|---|--:|---|--:|--:|--:|--:|\n")
	logSum, count, worst := 0.0, 0.0, 0.0
	for _, m := range models() {
		for seed := uint64(1); seed <= *seeds && !m.timed; seed++ {
			runs := printTimes(m, seed, *limit)
			logSum, count = logSum+math.Log(runs[gecode].seconds/runs[auto].seconds), count+1
			worst = max(worst, runs[auto].seconds/runs[flow].seconds)
		}
	}
	fmt.Printf("\nWith holes, Auto is %.0f times faster than Gecode in geometric mean, counting a timeout as its limit.\n", math.Exp(logSum/count))
	fmt.Printf("At worst it takes %.1f times as long as Flow.\n", worst)
}

func printRates(m model, limit int) {
	var rates [len(dialects)]float64
	fmt.Printf("| %s |", m.name)
	for solver, d := range dialects {
		result := solve(m.text(d, 1), d, limit)
		rates[solver] = result.nodes / result.seconds / 1000
		fmt.Printf(" %.0f |", rates[solver])
	}
	fmt.Printf(" %.1f | %.1f |\n", rates[flow]/rates[gecode], rates[flow]/rates[auto])
}

func printTimes(m model, seed uint64, limit int) (runs [len(dialects)]run) {
	answer, cells := "", ""
	for solver, d := range dialects {
		text := m.text(d, seed)
		best := solve(text, d, limit)
		// Short runs are noisy, so they get the best of twenty.
		for repeat := 1; repeat < 20 && best.seconds < 0.05; repeat++ {
			best.seconds = min(best.seconds, solve(text, d, limit).seconds)
		}
		if runs[solver] = best; best.answer == "" {
			cells += fmt.Sprintf(" %.0f, >%d |", best.nodes, limit)
			continue
		}
		if answer != "" && answer != best.answer {
			log.Fatalf("%s, seed %d: the solvers disagree", m.name, seed)
		}
		answer, cells = best.answer, cells+fmt.Sprintf(" %.0f, %.2f |", best.nodes, 1000*best.seconds)
	}
	fmt.Printf("| %s | %d | %s |%s\n", m.name, seed, answer, cells)
	return runs
}

func solve(text string, d dialect, limit int) run {
	var output bytes.Buffer
	runtime.GC() // Earlier runs' garbage is not this one's cost.
	arguments := []string{"-s", "-t", strconv.Itoa(limit), "-"}
	if d.isGecode {
		arguments[1] = "-time"
		command := exec.Command("fzn-gecode", arguments...)
		command.Stdin, command.Stdout, command.Stderr = strings.NewReader(text), &output, os.Stderr
		if err := command.Run(); err != nil {
			log.Fatalf("fzn-gecode (Debian's package flatzinc): %v", err)
		}
	} else if flatzinc.Command(context.Background(), arguments, strings.NewReader(text), &output, os.Stderr) != 0 {
		os.Exit(1)
	}
	statistic := func(name string) float64 {
		match := regexp.MustCompile(`: ` + name + `=(\S+)`).FindSubmatch(output.Bytes())
		if match == nil {
			log.Fatalf("no %s in the output:\n%s", name, &output)
		}
		number, _ := strconv.ParseFloat(string(match[1]), 64)
		return number
	}
	result := run{nodes: statistic("nodes"), seconds: max(statistic("solveTime"), 1e-6)}
	if bytes.Contains(output.Bytes(), []byte("----------")) {
		result.answer = "yes"
	} else if bytes.Contains(output.Bytes(), []byte("UNSATISFIABLE")) {
		result.answer = "no"
	}
	return result
}
