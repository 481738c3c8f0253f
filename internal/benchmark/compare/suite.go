package compare

import "github.com/goegcc/go-egcc/bench"

// series is a family at growing sizes.
type series struct {
	name   string
	family bench.Family
	seed   uint64
	// quick is how many of the sizes a quick run takes.
	quick int
	sizes []size
}

type size struct{ variables, values int }

// The seeds are reserved for measuring: tune on others, below 1000. In some families the parity decides feasibility.
const (
	oddSeed  = 1001
	evenSeed = 1002
)

var solvingSuite = []series{
	{"pools", bench.Pools, oddSeed, 2, []size{{30, 9}, {100, 9}, {1000, 9}, {10_000, 9}, {100_000, 9}, {1_000_000, 9}}},
	{"ragged", bench.Ragged, evenSeed, 0, []size{{300, 6}, {1000, 6}, {10_000, 6}, {100_000, 6}, {1_000_000, 6}}},
	{"sparse", bench.Sparse, oddSeed, 1, []size{{100, 8}, {1000, 8}, {10_000, 8}, {100_000, 8}, {1_000_000, 8}}},
	{"ragged by k", bench.Ragged, evenSeed, 2, []size{{600, 3}, {600, 6}, {600, 12}, {600, 24}, {600, 48}}},
	{"sparse by k", bench.Sparse, oddSeed, 0, []size{{600, 3}, {600, 5}, {600, 8}, {600, 12}, {600, 20}}},
	{"closures", bench.Closures, oddSeed, 1, []size{{200, 20}, {2000, 100}, {20_000, 400}}},
	{"reviewers", bench.Reviewers, oddSeed, 1, []size{{100, 20}, {1000, 100}, {5000, 300}}},
	{"cover", bench.Cover, oddSeed, 1, []size{{90, 120}, {150, 200}, {210, 290}, {240, 340}}},
	{"clique", bench.Clique, oddSeed, 1, []size{{4, 3}, {16, 5}, {32, 7}}},
	{"circles", bench.Circles, evenSeed, 1, []size{{240, 380}, {2400, 3800}, {24_000, 38_000}}},
	{"crowded circles", bench.Circles, oddSeed, 0, []size{{240, 380}, {2400, 3800}, {24_000, 38_000}}},

	{"ranked", bench.Ranked, oddSeed, 1, []size{{100, 15}, {500, 60}, {2000, 150}, {5000, 800}, {10_000, 400}}},
	{"crews", bench.Crews, oddSeed, 1, []size{{100, 8}, {600, 30}, {3000, 60}}},
	{"bundles", bench.Bundles, oddSeed, 1, []size{{40, 10}, {200, 30}, {500, 50}}},
	{"depots", bench.Depots, oddSeed, 1, []size{{60, 12}, {150, 24}, {500, 50}, {1500, 120}}},
	{"teams", bench.Teams, oddSeed, 1, []size{{50, 20}, {500, 200}}},
	{"partners", bench.Partners, evenSeed, 1, []size{{120, 190}, {1200, 1900}, {12_000, 19_000}}},
	{"doubles", bench.Doubles, oddSeed, 1, []size{{200, 70}, {2000, 700}, {20_000, 7000}}},

	{"supervised", bench.Supervised, oddSeed, 1, []size{{70, 10}, {200, 30}, {400, 60}, {800, 100}}},
	{"rooms", bench.Rooms, oddSeed, 1, []size{{60, 12}, {200, 30}, {400, 60}, {800, 100}}},
	{"friends", bench.Friends, oddSeed, 1, []size{{60, 10}, {200, 25}, {400, 50}, {2000, 150}}},
	{"balanced", bench.Balanced, oddSeed, 1, []size{{60, 10}, {150, 20}, {400, 40}, {1500, 100}}},
	{"slots", bench.Slots, oddSeed, 1, []size{{30, 12}, {60, 18}, {200, 36}, {300, 42}}},
	{"school", bench.School, oddSeed, 1, []size{{40, 6}, {80, 12}, {300, 30}, {1000, 80}}},
}

// filteringSuite takes feasible instances of solvingSuite, and ignores their costs.
var filteringSuite = []series{
	{"ragged", bench.Ragged, evenSeed, 0, []size{{300, 6}, {10_000, 6}}},
	{"sparse", bench.Sparse, oddSeed, 0, []size{{100, 8}, {10_000, 8}}},
	{"closures", bench.Closures, oddSeed, 1, []size{{200, 20}, {2000, 100}, {20_000, 400}}},
	{"reviewers", bench.Reviewers, oddSeed, 0, []size{{100, 20}, {1000, 100}}},
	{"circles", bench.Circles, evenSeed, 0, []size{{240, 380}, {2400, 3800}}},
	{"supervised", bench.Supervised, oddSeed, 1, []size{{70, 10}, {400, 60}}},
	{"friends", bench.Friends, oddSeed, 0, []size{{60, 10}, {400, 50}}},
}
