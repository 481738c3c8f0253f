package cli

import (
	"fmt"
	"io"
	"math"
	"os"
	"sync"
	"time"

	"golang.org/x/term"

	"github.com/goegcc/go-egcc/egcc"
)

// A run shows progress only once it has taken progressDelay, so that quick ones stay quiet.
const (
	progressDelay    = time.Second
	progressInterval = 200 * time.Millisecond
)

// progress redraws one line on a terminal once a run has taken a second.
type progress struct {
	mutex      sync.Mutex
	work, cost string
	stop       func()
}

// startProgress draws nothing unless w is a terminal. Call stop before writing anything else.
func startProgress(w io.Writer) *progress {
	p := &progress{stop: func() {}}
	if file, ok := w.(*os.File); ok && term.IsTerminal(int(file.Fd())) {
		stopping := make(chan struct{})
		stopped := make(chan struct{})
		p.stop = func() {
			close(stopping)
			<-stopped
		}
		go func() {
			defer close(stopped)
			p.draw(w, stopping)
		}()
	}
	return p
}

func (p *progress) draw(w io.Writer, stopping <-chan struct{}) {
	start := time.Now()
	width := 0
	for wait := progressDelay; ; wait = progressInterval {
		select {
		case <-stopping:
			if width > 0 {
				fmt.Fprintf(w, "\r%*s\r", width, "")
			}
			return
		case <-time.After(wait):
			line := p.line(time.Since(start))
			width = max(width, len(line))
			fmt.Fprintf(w, "\r%-*s", width, line)
		}
	}
}

func (p *progress) line(elapsed time.Duration) string {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.cost != "" {
		return fmt.Sprintf("%.0f s%s (Ctrl-C keeps this)", elapsed.Seconds(), p.cost)
	}
	return fmt.Sprintf("%.0f s, solving%s (Ctrl-C stops)", elapsed.Seconds(), p.work)
}

func (p *progress) showWork(stats egcc.Stats) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.work = fmt.Sprintf(", %d nodes, %d forests", stats.Nodes, stats.Forests)
}

func (p *progress) showCost(cost, bound int) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	gap := 100 * float64(cost-bound) / max(math.Abs(float64(cost)), math.Abs(float64(bound)), 1)
	p.cost = fmt.Sprintf(", cost %d, bound %d, gap %.2f%%", cost, bound, gap)
}

// showStage shows a sentence on how far a plan has come.
func (p *progress) showStage(sentence string) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.cost = ". " + sentence
}
