package lagrange

// dual is what steers a row's multiplier during an ascent.
type dual struct {
	// centre is what the multiplier varies round, scaled. weight repeats the row's.
	centre, weight float64
	// belowLow and belowHigh are how far the estimated activity falls short of low and high, as far as the gate opens them.
	belowLow, belowHigh float64
}

// add adds to the estimated activity.
func (d *dual) add(activity float64) {
	d.belowLow -= activity
	d.belowHigh -= activity
}

// multiplier returns the centre plus the penalty times the shortfall, or 0 where the row has slack.
func (d *dual) multiplier(penalty float64, limit int) int {
	penalty *= d.weight
	atLow := int(d.centre + float64(penalty*d.belowLow))
	atHigh := int(d.centre + float64(penalty*d.belowHigh))
	return clamp(max(atLow, min(atHigh, 0)), limit)
}

// clamp keeps a multiplier where the bound cannot overflow, whatever the steering does.
func clamp(multiplier, limit int) int { return min(max(multiplier, -limit), limit) }

// widen opens the range of its row by a share of the gate.
func (d *dual) widen(w *row, share float64) {
	d.belowLow += float64(share * float64(w.low+w.offset))
	d.belowHigh += float64(share * float64(w.high+w.offset))
}
