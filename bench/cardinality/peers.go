package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/goegcc/go-egcc/egcc"
)

// peer is another solver's FlatZinc command.
type peer struct {
	command string
	dialect dialect
	// limitFlag takes a time in milliseconds.
	limitFlag string
	flags     []string
}

var (
	gecode      = peer{"fzn-gecode", gecodeDialect, "-time", nil}
	chuffed     = peer{"fzn-chuffed", chuffedDialect, "-t", []string{"--rnd-seed", "1"}}
	freeChuffed = peer{"fzn-chuffed", chuffedDialect, "-t", []string{"--rnd-seed", "1", "-f"}}
)

func (p peer) isInstalled() bool {
	_, err := exec.LookPath(p.command)
	return err == nil
}

func (p peer) solve(m *model, limit time.Duration) (run, error) {
	folder, err := os.MkdirTemp("", "cardinality")
	if err != nil {
		return run{}, err
	}
	defer os.RemoveAll(folder)
	path := filepath.Join(folder, "model.fzn")
	if err := os.WriteFile(path, []byte(m.flatZinc(p.dialect)), 0o600); err != nil {
		return run{}, err
	}
	arguments := append([]string{"-s", p.limitFlag, fmt.Sprint(limit.Milliseconds())}, p.flags...)
	command := exec.Command(p.command, append(arguments, path)...)
	var complaints strings.Builder
	command.Stderr = &complaints
	output, err := command.Output()
	if err != nil {
		return run{}, fmt.Errorf("%s: %w: %s", p.command, err, &complaints)
	}
	return readRun(string(output))
}

func readRun(output string) (run, error) {
	nodes, err := statistic(output, "nodes")
	if err != nil {
		return run{}, err
	}
	seconds, err := statistic(output, "solveTime")
	if err != nil {
		return run{}, err
	}
	result := run{nodes: int(nodes), time: max(time.Duration(seconds*float64(time.Second)), time.Microsecond)}
	switch {
	case strings.Contains(output, "----------"):
		result.status = egcc.Feasible
	case strings.Contains(output, "UNSATISFIABLE"):
		result.status = egcc.Infeasible
	}
	return result, nil
}

func statistic(output, name string) (float64, error) {
	match := regexp.MustCompile(`: ` + name + `=(\S+)`).FindStringSubmatch(output)
	if match == nil {
		return 0, fmt.Errorf("no %s in the output:\n%s", name, output)
	}
	return strconv.ParseFloat(match[1], 64)
}
