package factor

// lists is many lists, numbered from 0, in one slice.
type lists[Entry any] struct {
	// A list runs from its start to the next. While they are filled, the next is where its next entry goes.
	start   []int32
	entries []Entry
}

// newLists makes room for lists of these sizes. They can be read once all are full.
func newLists[Entry any](sizes []int32) lists[Entry] {
	start := make([]int32, len(sizes)+1)
	total := int32(0)
	for index, size := range sizes {
		start[index+1] = total
		total += size
	}
	return lists[Entry]{start, make([]Entry, total)}
}

func (l *lists[Entry]) add(list int32, entry Entry) {
	l.entries[l.start[list+1]] = entry
	l.start[list+1]++
}

func (l *lists[Entry]) of(list int32) []Entry { return l.entries[l.start[list]:l.start[list+1]] }
