package results

import (
	"fmt"
	"math"
	"slices"
)

// duel compares auto with a peer on the instances that both were given.
type duel struct {
	instances, autoSolved, peerSolved, bothSolved int
	sumOfLogRatios                                float64
}

func newDuel(records []Record, peer contender) duel {
	var d duel
	for _, runs := range groupBy(records, Record.question) {
		d.add(best(runs, auto), best(runs, peer))
	}
	return d
}

func (d *duel) add(ours, theirs Record) {
	if ours.Outcome == "" || theirs.Outcome == "" {
		return
	}
	d.instances++
	if ours.Solved() {
		d.autoSolved++
	}
	if theirs.Solved() {
		d.peerSolved++
	}
	if ours.Solved() && theirs.Solved() {
		d.bothSolved++
		d.sumOfLogRatios += math.Log(theirs.timesAsLong(ours))
	}
}

func (d duel) meanRatio() string {
	if d.bothSolved == 0 {
		return ""
	}
	return factor(math.Exp(d.sumOfLogRatios / float64(d.bothSolved)))
}

// cell has the mean ratio, if there is one, and in brackets how many instances the peer solved.
func (d duel) cell() string {
	switch {
	case d.instances == 0:
		return ""
	case d.bothSolved == 0:
		return fmt.Sprintf("(%d)", d.peerSolved)
	}
	return fmt.Sprintf("%s (%d)", d.meanRatio(), d.peerSolved)
}

func summary(records []Record) string {
	var rows string
	for _, c := range categories {
		for _, peer := range peers {
			if d := newDuel(keep(records, c.includes), peer); d.instances > 0 {
				rows += tableRow(c.title, peer.title, fmt.Sprint(d.instances), fmt.Sprint(d.autoSolved), fmt.Sprint(d.peerSolved), d.meanRatio())
			}
		}
	}
	if rows == "" {
		return ""
	}
	return "The ratio is the geometric mean over the instances that both solved.\n\n" +
		tableHead("task", "peer", "instances", "solved by auto", "by the peer", "× peer") + rows
}

// familyTable has a row for each series of each task.
func familyTable(records []Record) string {
	rivals := present(peers, records)
	if len(rivals) == 0 || !slices.ContainsFunc(records, auto.includes) {
		return ""
	}
	titles := []string{"family", "task", "instances", "solved by auto"}
	for _, rival := range rivals {
		titles = append(titles, "× "+rival.title)
	}
	text := "The same mean, and in brackets how many instances the peer solved.\n\n" + tableHead(titles...)
	for _, c := range categories {
		for _, series := range groupBy(keep(records, c.includes), func(r Record) string { return r.Series }) {
			instances := groupBy(series, Record.question)
			cells := []string{escape(series[0].Series), c.title, fmt.Sprint(len(instances)), fmt.Sprint(len(solvedBy(auto, instances)))}
			for _, rival := range rivals {
				cells = append(cells, newDuel(series, rival).cell())
			}
			text += tableRow(cells...)
		}
	}
	return text
}
