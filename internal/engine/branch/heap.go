package branch

import "slices"

// heap is a priority queue of vertices, the most active first.
type heap struct {
	activity []float64
	order    []int32
	// position is -1 for a vertex that is not in order.
	position []int32
}

func newHeap(vertices int) heap {
	return heap{activity: make([]float64, vertices), position: slices.Repeat([]int32{-1}, vertices)}
}

func (h *heap) insert(vertex int32) {
	if h.position[vertex] < 0 {
		h.order = append(h.order, vertex)
		h.siftUp(vertex, int32(len(h.order)-1))
	}
}

func (h *heap) raise(vertex int32, amount float64) {
	if h.activity[vertex] += amount; h.position[vertex] > 0 {
		h.siftUp(vertex, h.position[vertex])
	}
}

func (h *heap) scale(factor float64) {
	for vertex := range h.activity {
		h.activity[vertex] *= factor
	}
}

func (h *heap) place(vertex, at int32) { h.order[at], h.position[vertex] = vertex, at }

func (h *heap) siftUp(vertex, at int32) {
	for ; at > 0 && h.activity[h.order[(at-1)/2]] < h.activity[vertex]; at = (at - 1) / 2 {
		h.place(h.order[(at-1)/2], at)
	}
	h.place(vertex, at)
}

func (h *heap) pop() int32 {
	size := int32(len(h.order) - 1)
	top, last, at := h.order[0], h.order[size], int32(0)
	for child := int32(1); child < size; child = 2*at + 1 {
		if child+1 < size && h.activity[h.order[child+1]] > h.activity[h.order[child]] {
			child++
		}
		if h.activity[h.order[child]] <= h.activity[last] {
			break
		}
		h.place(h.order[child], at)
		at = child
	}
	h.place(last, at)
	h.order, h.position[top] = h.order[:size], -1
	return top
}
