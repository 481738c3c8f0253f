package master

import "math"

const (
	// The penalty changes by penaltyStep in each sweep, to keep the Frank-Wolfe gap at gapPerPenalty times the penalty that is paid.
	penaltyStep, gapPerPenalty = 1.15, 20
	// greatestPenalty is in typical costs. It is reached where the links cannot hold.
	greatestPenalty = 1e4
	// A link that keeps missing gets stiffer by stiffening in each sweep, up to greatestStiffness. Any other softens.
	stiffening, softening, greatestStiffness = 1.4, 2, 100
)

// Penalty is the penalty parameter of the augmented Lagrangian, in typical costs. It adapts from First, and stays above Least.
// A high one moves the multipliers fast, and the weights slowly.
type Penalty struct{ First, Least float64 }

// SetPenalty is part of the state.
func (m *Master) SetPenalty(penalty Penalty) {
	m.penalty = penalty.First * m.unit
	m.leastPenalty = penalty.Least * m.unit
	m.reprice()
}

// updateMultipliers sets them to the prices. It returns the penalty that the totals pay for missing their links, and the norm of those residuals.
func (m *Master) updateMultipliers() (paid, norm float64) {
	for i := range m.links {
		l := &m.links[i]
		change := m.prices[i] - m.multipliers[i]
		residual := change / (m.penalty * l.stiffness)
		paid += change * residual
		norm += residual * residual * l.leastStiffness
		m.multipliers[i] = m.prices[i]
		l.adaptStiffness(residual)
	}
	return paid, math.Sqrt(norm)
}

// adaptStiffness speeds up a multiplier that has far to go, such as that of a shift which can never be fully covered.
// Without it, the bound of half a year's roster takes about twice as long to rise.
func (l *link) adaptStiffness(residual float64) {
	const persistence, negligible = 0.5, 1e-6
	if residual*l.residual > persistence*l.residual*l.residual && residual*residual*l.leastStiffness > negligible {
		l.stiffness = min(l.stiffness*stiffening, greatestStiffness*l.leastStiffness)
	} else {
		l.stiffness = max(l.stiffness/softening, l.leastStiffness)
	}
	l.residual = residual
}

// adaptPenalty keeps the errors of the weights and of the multipliers in step. With a fixed penalty, proofs take a quarter longer.
func (m *Master) adaptPenalty(gap, paid float64) {
	greatest := greatestPenalty * m.unit
	if m.hasSearchedBeam {
		// A beam misses columns, so the gap looks smaller than it is. This saves rosters about a tenth.
		greatest = m.unit
	}
	if gap > gapPerPenalty*paid {
		m.penalty = max(m.penalty/penaltyStep, m.leastPenalty)
	} else {
		m.penalty = min(m.penalty*penaltyStep, greatest)
	}
}
