package survey

import "math"

// Nearest returns the name that is spelt most like a given one, and whether it is near enough to be a slip for it.
func Nearest(name string, among []string) (nearest string, isSlip bool) {
	least := math.MaxInt
	for _, candidate := range among {
		if apart := distance(key(name), key(candidate)); apart < least {
			nearest = candidate
			least = apart
		}
	}
	return nearest, len(among) > 0 && isNear(name, nearest)
}
