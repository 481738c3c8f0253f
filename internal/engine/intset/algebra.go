package intset

// A result may have maxSpans pieces, and spansPerInput more for each that went in. Operations that could exceed that say so.
const maxSpans, spansPerInput = 1 << 18, 4

// Clip returns the members from low to high.
func (s Set) Clip(low, high int) Set {
	if s.IsEmpty() || low <= s.Min() && s.Max() <= high {
		return s
	}
	if s.rest != nil {
		var spans []Span
		for span := range s.Within(low, high) {
			spans = append(spans, span)
		}
		return New(spans)
	}
	spans := make([]Span, 0, max(0, search(s.spans, high)-search(s.spans, low)+1))
	for span := range s.Within(low, high) {
		spans = append(spans, span)
	}
	return Set{spans: spans}
}

// Shift returns x + offset for every member x.
func (s Set) Shift(offset int) Set {
	if offset == 0 {
		return s
	}
	return s.mapLayers(func(target, source []Span) {
		for i, span := range source {
			target[i] = Span{span.First + offset, span.Last + offset, span.Step}
		}
	})
}

// SubtractFrom returns total - x for every member x.
func (s Set) SubtractFrom(total int) Set {
	return s.mapLayers(func(target, source []Span) {
		for i, span := range source {
			target[len(source)-1-i] = Span{total - span.Last, total - span.First, span.Step}
		}
	})
}

func (s Set) mapLayers(fill func(target, source []Span)) Set {
	result := Set{spans: make([]Span, len(s.spans))}
	fill(result.spans, s.spans)
	if s.rest != nil {
		rest := s.rest.mapLayers(fill)
		result.rest = &rest
	}
	return result
}

// Union returns the members of either set.
func (s Set) Union(other Set) Set {
	switch {
	case s.IsEmpty():
		return other
	case other.IsEmpty():
		return s
	}
	return New(other.appendSpans(s.appendSpans(make([]Span, 0, s.Size()+other.Size()))))
}

// Intersect returns the members of both sets.
func (s Set) Intersect(other Set) Set {
	if s.Size() > other.Size() {
		s, other = other, s
	}
	var spans []Span
	for layer := &s; layer != nil; layer = layer.rest {
		for _, span := range layer.spans {
			for part := range other.Within(span.First, span.Last) {
				if common, ok := part.intersect(span); ok {
					spans = append(spans, common)
				}
			}
		}
	}
	return New(spans)
}

// Without returns the members that are not in other, or false if they are too scattered to hold.
func (s Set) Without(other Set) (Set, bool) {
	for layer := &other; layer != nil; layer = layer.rest {
		var kept []Span
		limit := maxSpans + spansPerInput*(s.Size()+len(layer.spans))
		for _, span := range s.appendSpans(nil) {
			var fits bool
			kept, fits = appendWithout(kept, span, Set{spans: layer.spans}, limit)
			if !fits {
				return Set{}, false
			}
		}
		s = New(kept)
	}
	return s, true
}

// appendWithout appends the members of a span that are not in a single layer, unless that makes more than limit spans.
func appendWithout(spans []Span, span Span, layer Set, limit int) (result []Span, fits bool) {
	remainder := span
	for part := range layer.Within(span.First, span.Last) {
		common, ok := span.intersect(part)
		if !ok {
			continue
		}
		if before, ok := remainder.clip(remainder.First, common.First-1); ok {
			spans = append(spans, before)
		}
		spans, fits = appendBetween(spans, common, span.Step, limit)
		if !fits || common.Last == span.Last {
			return spans, fits
		}
		remainder = NewSpan(common.Last+span.Step, span.Last, span.Step)
	}
	return append(spans, remainder), true
}

// appendBetween appends the points of a finer grid that lie between the members of coarse.
func appendBetween(spans []Span, coarse Span, step, limit int) ([]Span, bool) {
	residues := coarse.Step/step - 1
	switch {
	case min(residues, coarse.Gaps()) > limit-len(spans):
		return nil, false
	case residues < coarse.Gaps():
		for i := 1; i <= residues; i++ {
			spans = append(spans, NewSpan(coarse.First+i*step, coarse.Last, coarse.Step))
		}
	default:
		for x := coarse.First; x < coarse.Last; x += coarse.Step {
			spans = append(spans, NewSpan(x+step, x+coarse.Step-1, step))
		}
	}
	return spans, true
}
