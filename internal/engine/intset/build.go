package intset

import (
	"cmp"
	"slices"
)

const (
	// A progression this short is cheaper to merge as separate points.
	shortSpan = 8
	// Past this many interleaved progressions, simplifying them is not worth its quadratic cost.
	maxDepth = 64
	// The longest repeating pattern that is examined for being a single progression.
	maxPeriod = 4096
)

// New returns the union of the spans, which may overlap and come in any order.
// It takes ownership of the slice.
func New(spans []Span) Set {
	if !ascendApart(spans) {
		if set, ok := unionByBits(spans); ok {
			return set
		}
		spans = mergeAlike(spans)
		if !ascendApart(spans) {
			return stack(simplify(spans))
		}
	}
	joined := make([]Span, 0, len(spans))
	for _, span := range spans {
		joined = push(joined, span)
	}
	return Set{spans: joined}
}

func ascendApart(spans []Span) bool {
	for i := 1; i < len(spans); i++ {
		if spans[i].First <= spans[i-1].Last {
			return false
		}
	}
	return true
}

// push appends a span that starts after all of spans end. It keeps every run
// of consecutive members in one span, and joins progressions that continue.
func push(spans []Span, span Span) []Span {
	if len(spans) == 0 {
		return append(spans, span)
	}
	last := &spans[len(spans)-1]
	gap := span.First - last.Last
	switch {
	case (last.isPoint() || last.Step == gap) && (span.isPoint() || span.Step == gap):
		last.Last = span.Last
		last.Step = gap
		return spans
	case gap > 1:
		return append(spans, span)
	case last.Step > 1:
		// The end of the last progression begins a run.
		end := last.Last
		*last = NewSpan(last.First, end-1, last.Step)
		return push(append(spans, Point(end)), span)
	}
	// The start of this progression ends a run.
	last.Last++
	return append(spans, NewSpan(span.First+span.Step, span.Last, span.Step))
}

// mergeAlike merges overlapping spans of one step and residue, and sorts the result.
func mergeAlike(spans []Span) []Span {
	for i, span := range spans {
		if span.Step > 1 && span.Gaps() < shortSpan {
			spans[i] = Point(span.First)
			for gap := range span.Gaps() {
				spans = append(spans, Point(span.Last-gap*span.Step))
			}
		}
	}
	slices.SortFunc(spans, func(a, b Span) int {
		if a.Step == 1 && b.Step == 1 {
			return byFirst(a, b)
		}
		return cmp.Or(cmp.Compare(a.Step, b.Step), cmp.Compare(residue(a), residue(b)), byFirst(a, b))
	})
	merged := spans[:1]
	for _, span := range spans[1:] {
		last := &merged[len(merged)-1]
		if last.Step == span.Step && span.First-last.Last <= span.Step && residue(*last) == residue(span) {
			last.Last = max(last.Last, span.Last)
		} else {
			merged = append(merged, span)
		}
	}
	slices.SortStableFunc(merged, byFirst)
	return merged
}

func residue(span Span) int {
	remainder := span.First % span.Step
	if remainder < 0 {
		return remainder + span.Step
	}
	return remainder
}

// simplify cuts sorted spans wherever one starts or ends, and rewrites each
// stretch with as few as it can. The result is sorted too.
func simplify(spans []Span) []Span {
	var result, active, stretch []Span
	waiting := spans
	low := 0
	for len(waiting) > 0 || len(active) > 0 {
		if len(active) == 0 {
			low = waiting[0].First
		}
		for len(waiting) > 0 && waiting[0].First == low {
			active = append(active, waiting[0])
			waiting = waiting[1:]
		}
		if len(active) > maxDepth {
			return spans
		}
		high := slices.MinFunc(active, byLast).Last
		if len(waiting) > 0 {
			high = min(high, waiting[0].First-1)
		}
		stretch = appendUncovered(stretch[:0], active, low, high)
		result = append(result, collapse(stretch)...)
		active = slices.DeleteFunc(active, func(span Span) bool { return span.Last == high })
		low = high + 1
	}
	return result
}

func byLast(a, b Span) int { return cmp.Compare(a.Last, b.Last) }

// appendUncovered appends the parts of spans from low to high, except those that another covers.
func appendUncovered(parts, spans []Span, low, high int) []Span {
	for _, span := range spans {
		part, ok := span.clip(low, high)
		if ok && !slices.ContainsFunc(parts, func(kept Span) bool { return kept.covers(part) }) {
			parts = slices.DeleteFunc(parts, part.covers)
			parts = append(parts, part)
		}
	}
	return parts
}

// collapse rewrites progressions that all run the length of one stretch: as a
// single layer if the stretch is short, or as one progression if they form one.
func collapse(spans []Span) []Span {
	if len(spans) < 2 {
		return spans
	}
	if set, ok := unionByBits(spans); ok {
		return set.spans
	}
	slices.SortFunc(spans, byFirst)
	whole := Span{First: spans[0].First, Last: spans[0].Last}
	period := 1
	for _, span := range spans {
		if span.isPoint() || span.Step > maxPeriod || period > maxPeriod {
			return spans
		}
		period *= span.Step / GCD(period, span.Step)
		whole.Last = max(whole.Last, span.Last)
		whole.Step = GCD(GCD(whole.Step, span.Step), span.First-whole.First)
	}
	for offset := 0; offset < period && offset <= whole.Last-whole.First; offset += whole.Step {
		if !slices.ContainsFunc(spans, func(span Span) bool { return span.contains(whole.First + offset) }) {
			return spans
		}
	}
	return []Span{whole}
}

// stack deals sorted spans into layers in which they do not overlap.
func stack(spans []Span) Set {
	var layers []*Set
	for _, span := range spans {
		// Looking at a bounded number of layers keeps this linear.
		recent := layers[max(0, len(layers)-2*maxDepth):]
		free := slices.IndexFunc(recent, func(layer *Set) bool { return layer.spans[len(layer.spans)-1].Last < span.First })
		if free >= 0 {
			recent[free].spans = push(recent[free].spans, span)
			continue
		}
		layer := &Set{spans: []Span{span}}
		if len(layers) > 0 {
			layers[len(layers)-1].rest = layer
		}
		layers = append(layers, layer)
	}
	return *layers[0]
}
