package optimize

import (
	"fmt"
	"github.com/goegcc/go-egcc/internal/engine/work"
	"os"
)

var tracing = os.Getenv("TRACE") != ""

var depth int

func trace(format string, arguments ...any) {
	if tracing && depth == 0 {
		fmt.Fprintf(os.Stderr, format+"\n", arguments...)
	}
}

var wholeCost int

func (s *search) experiment() {
	if over := work.Tune("over", -1); over >= 0 {
		target := int(work.Tune("opt", 0)) + s.cost - wholeCost + int(over)
		start := s.meter.Steps
		for _, rounds := range []int{24, 48, 100, 200, 400} {
			s.startMultipliers()
			start = s.meter.Steps
			s.relaxation.Improve(s.box.Bounds, target, rounds)
			fmt.Fprintf(os.Stderr, "%9.2f", float64(target-int(over))-s.relaxation.Estimate())
		}
		fmt.Fprintln(os.Stderr, " ", (s.meter.Steps-start)/1000000, "M")
		os.Exit(0)
	}
	if known := work.Tune("known", 1e18); known < 1e18 {
		s.relaxation.Improve(s.box.Bounds, s.cost-s.unit, rootRounds)
		s.cutoff = int(known) + s.cost - wholeCost
		s.neighbourhoods.off = true
		start, nodes := s.meter.Steps, s.meter.Nodes
		s.explore(rootRounds/2, true)
		fmt.Printf("%5dM/%-6d", (s.meter.Steps-start)/1000000, s.meter.Nodes-nodes)
		os.Exit(0)
	}
}
