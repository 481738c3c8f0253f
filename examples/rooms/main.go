// Rooms places 40 people in workshops whose rooms are either unused or well filled,
// as near to their choices as the side constraints allow. The data is made up.
package main

import (
	"context"
	"fmt"
	"io"
	"log"
	"os"
	"strings"

	"github.com/goegcc/go-egcc/egcc"
	"github.com/goegcc/go-egcc/propagate"
	"github.com/goegcc/go-egcc/search"
)

// rooms has each workshop, and the sizes at which it can run.
var rooms = []struct{ name, sizes string }{
	{"Acting", "0,8..12"}, {"Baking", "0,6..8/2"}, {"Coding", "0,7..10"}, {"Drumming", "0,6..9"},
	{"Etching", "0,5..6"}, {"Fencing", "0,4..12/4"}, {"Gardening", "0,6..10"},
}

const choicesEach = 3

// rankings has each person's choices, best first, by the initials of the workshops.
var rankings = strings.Fields(`
	BCA CBF CDA BEG ACD FCB CFD BAE DCA GBE  CAF BGE EBA CDF ADB FDC BCG CEB DAF BEC
	AEG CFA GEB BDC FAC CBD EGA DFB BAG CGE  AFD BCE CAD GAB DBC EBC FCG CDB BFA AGC`)

// friends must be together, and rivals apart.
var (
	friends = [][2]int{{0, 4}, {2, 8}, {9, 12}}
	rivals  = [][]int{{1, 6, 13}, {3, 11, 19}}
)

// tutors is how many rooms can be in use.
const tutors = 5

func main() {
	if _, _, err := run(context.Background(), os.Stdout); err != nil {
		log.Fatal(err)
	}
}

// run returns each person's room, and the sum of their ranks, counted from 0.
func run(ctx context.Context, output io.Writer) (placement []int, cost int, err error) {
	store := &propagate.Store{}
	places, sizes, total := postChoices(store)
	postSideConstraints(store, places, sizes)

	result, err := search.Minimize(ctx, store, total, search.Options{})
	if err != nil {
		return nil, 0, err
	}
	if !result.HasSolution() {
		return nil, 0, fmt.Errorf("no placement: the search ended as %v", result.Status)
	}
	placement = result.Solution.Values(places)
	cost = result.Objective
	_, err = fmt.Fprintf(output, "%sThe cost is %d, which is %v (%d nodes).\n", format(placement), cost, result.Status, result.Stats.Nodes)
	return placement, cost, err
}

func postChoices(store *propagate.Store) (places, sizes []*propagate.Var, total *propagate.Var) {
	var numbers []int
	for room := range rooms {
		numbers = append(numbers, room)
		sizes = append(sizes, sizeVariable(store, egcc.MustParseCountSet(rooms[room].sizes)))
	}
	for _, ranking := range rankings {
		var choices []int
		for _, initial := range ranking {
			choices = append(choices, int(initial-'A'))
		}
		places = append(places, store.NewVarOf(choices...))
	}
	total = store.NewVar(0, (choicesEach-1)*len(rankings))
	store.Cardinality(propagate.Cardinality{Variables: places, Values: numbers, Counts: sizes, Cost: total, CostOf: rank})
	return places, sizes, total
}

// rank returns where a room stands among a person's choices, counted from 0.
func rank(person, room int) int { return strings.IndexByte(rankings[person], rooms[room].name[0]) }

func sizeVariable(store *propagate.Store, allowed egcc.CountSet) *propagate.Var {
	size := store.NewVar(0, len(rankings))
	for value := range size.Values() {
		if !allowed.Contains(value) {
			size.Remove(value)
		}
	}
	return size
}

func postSideConstraints(store *propagate.Store, places, sizes []*propagate.Var) {
	var inUse []propagate.Literal
	for _, size := range sizes {
		inUse = append(inUse, size.AtLeast(1))
	}
	store.CountOf(inUse...).SetMax(tutors)
	for _, pair := range friends {
		store.Compare(places[pair[0]], propagate.Equal, places[pair[1]], 0)
	}
	for _, group := range rivals {
		var apart []*propagate.Var
		for _, person := range group {
			apart = append(apart, places[person])
		}
		store.AllDifferent(apart)
	}
}

func format(placement []int) string {
	var text strings.Builder
	members := make([][]int, len(rooms))
	var ranks [choicesEach]int
	for person, room := range placement {
		members[room] = append(members[room], person)
		ranks[rank(person, room)]++
	}
	fmt.Fprintf(&text, "%-10s %-10s %4s  %s\n", "workshop", "allowed", "size", "people")
	for room, people := range members {
		listed := strings.Trim(fmt.Sprint(people), "[]")
		if len(people) == 0 {
			listed = "(unused)"
		}
		fmt.Fprintf(&text, "%-10s %-10s %4d  %s\n", rooms[room].name, rooms[room].sizes, len(people), listed)
	}
	fmt.Fprintf(&text, "\n%d have their first choice, %d their second and %d their third.\n", ranks[0], ranks[1], ranks[2])
	return text.String()
}
