package bench

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/goegcc/go-egcc/egcc"
)

const (
	mapSide      = 1000
	nearestSites = 12
	// A site holds this many times the mean load, and runs only when three quarters full.
	siteLoads = 3
)

type point struct{ x, y int }

func randomPoint(random *rand.Rand) point {
	return point{x: random.IntN(mapSide), y: random.IntN(mapSide)}
}

func (p point) distance(to point) int {
	across := p.x - to.x
	down := p.y - to.y
	return int(math.Sqrt(float64(across*across + down*down)))
}

func depots(random *rand.Rand, spec Spec) egcc.Instance {
	sites := make([]point, spec.Values)
	for index := range sites {
		sites[index] = randomPoint(random)
	}
	customers := make([]egcc.Variable, spec.Variables)
	for index := range customers {
		customers[index] = customer(randomPoint(random), sites)
	}
	capacity := ceilDivide(siteLoads*spec.Variables, spec.Values)
	return egcc.Instance{Values: equalValues(spec.Values, closedOr(3*capacity/4, capacity)), Variables: customers}
}

// customer returns a variable that may take the nearest sites, each at the cost of its distance.
func customer(home point, sites []point) egcc.Variable {
	var nearest, distances []int
	for site, place := range sites {
		distance := home.distance(place)
		rank, _ := slices.BinarySearch(distances, distance)
		if rank < nearestSites {
			kept := min(len(nearest), nearestSites-1)
			nearest = slices.Insert(nearest[:kept], rank, site)
			distances = slices.Insert(distances[:kept], rank, distance)
		}
	}
	return egcc.Variable{Domain: nearest, Costs: distances}
}
