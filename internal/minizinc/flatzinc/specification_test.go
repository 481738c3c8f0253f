package flatzinc

import (
	"math"
	"slices"
)

// specification pairs constraints with their meaning. In a call, a to c are
// integer variables and p to s are Booleans.
var specification = map[string]func(v values) bool{
	"int_abs(a, b)":                        func(v values) bool { return max(v.a, -v.a) == v.b },
	"int_eq(a, b)":                         func(v values) bool { return v.a == v.b },
	"int_ne(a, b)":                         func(v values) bool { return v.a != v.b },
	"int_le(a, b)":                         func(v values) bool { return v.a <= v.b },
	"int_lt(a, b)":                         func(v values) bool { return v.a < v.b },
	"int_eq_reif(a, b, r)":                 func(v values) bool { return (v.a == v.b) == v.r },
	"int_ne_reif(a, b, r)":                 func(v values) bool { return (v.a != v.b) == v.r },
	"int_le_reif(a, b, r)":                 func(v values) bool { return (v.a <= v.b) == v.r },
	"int_lt_reif(a, b, r)":                 func(v values) bool { return (v.a < v.b) == v.r },
	"int_ge_reif(a, b, r)":                 func(v values) bool { return (v.a >= v.b) == v.r },
	"int_gt_reif(a, b, r)":                 func(v values) bool { return (v.a > v.b) == v.r },
	"int_lin_eq([2, -3, 1], [a, b, c], 1)": func(v values) bool { return 2*v.a-3*v.b+v.c == 1 },
	"int_lin_eq([2, -3, 0], [a, b, c], 1) :: domain": func(v values) bool { return 2*v.a-3*v.b == 1 },
	"int_lin_eq([3, 2, -2], [a, b, c], 1) :: domain": func(v values) bool { return 3*v.a+2*v.b-2*v.c == 1 },
	"int_lin_ne([2, -3], [a, b], 1)":                 func(v values) bool { return 2*v.a-3*v.b != 1 },
	"int_lin_le([2, -3], [a, b], 1)":                 func(v values) bool { return 2*v.a-3*v.b <= 1 },
	"int_lin_eq_reif([2, -3], [a, b], 1, r)":         func(v values) bool { return (2*v.a-3*v.b == 1) == v.r },
	"int_lin_ne_reif([2, -3], [a, b], 1, r)":         func(v values) bool { return (2*v.a-3*v.b != 1) == v.r },
	"int_lin_le_reif([2, -3], [a, b], 1, r)":         func(v values) bool { return (2*v.a-3*v.b <= 1) == v.r },
	"int_plus(a, b, c)":                              func(v values) bool { return v.a+v.b == v.c },
	"int_times(a, b, c)":                             func(v values) bool { return v.a*v.b == v.c },
	"int_times(a, a, c)":                             func(v values) bool { return v.a*v.a == v.c },
	"int_div(a, b, c)":                               func(v values) bool { return v.b != 0 && v.a/v.b == v.c },
	"int_mod(a, b, c)":                               func(v values) bool { return v.b != 0 && v.a%v.b == v.c },
	"int_pow(a, b, c)":                               func(v values) bool { return math.Trunc(math.Pow(float64(v.a), float64(v.b))) == float64(v.c) },
	"int_max(a, b, c)":                               func(v values) bool { return max(v.a, v.b) == v.c },
	"int_min(a, b, c)":                               func(v values) bool { return min(v.a, v.b) == v.c },
	"array_int_maximum(c, [a, 1, b])":                func(v values) bool { return max(v.a, 1, v.b) == v.c },
	"array_int_minimum(c, [a, 1, b])":                func(v values) bool { return min(v.a, 1, v.b) == v.c },
	"array_int_element(a, [3, -1, 3], b)":            func(v values) bool { return picks(v.a, v.b, 3, -1, 3) },
	"array_var_int_element(a, [b, 2, a], c)":         func(v values) bool { return picks(v.a, v.c, v.b, 2, v.a) },
	"array_bool_element(a, [true, false], r)":        func(v values) bool { return picks(v.a, v.r, true, false) },
	"array_var_bool_element(a, [p, q, true], r)":     func(v values) bool { return picks(v.a, v.r, v.p, v.q, true) },
	"set_in(a, {-2, 0, 1, 4})":                       func(v values) bool { return slices.Contains([]int{-2, 0, 1, 4}, v.a) },
	"set_in_reif(a, {-2, 0, 1, 4}, r)":               func(v values) bool { return slices.Contains([]int{-2, 0, 1, 4}, v.a) == v.r },
	"set_in_reif(a, 1..0, r)":                        func(v values) bool { return !v.r },
	"bool2int(p, a)":                                 func(v values) bool { return bit(v.p) == v.a },
	"bool_and(p, q, r)":                              func(v values) bool { return (v.p && v.q) == v.r },
	"bool_or(p, q, r)":                               func(v values) bool { return (v.p || v.q) == v.r },
	"bool_xor(p, q, r)":                              func(v values) bool { return (v.p != v.q) == v.r },
	"bool_xor(p, q)":                                 func(v values) bool { return v.p != v.q },
	"bool_not(p, q)":                                 func(v values) bool { return v.p != v.q },
	"bool_eq(p, q)":                                  func(v values) bool { return v.p == v.q },
	"bool_le(p, q)":                                  func(v values) bool { return !v.p || v.q },
	"bool_lt(p, q)":                                  func(v values) bool { return !v.p && v.q },
	"bool_eq_reif(p, q, r)":                          func(v values) bool { return (v.p == v.q) == v.r },
	"bool_le_reif(p, q, r)":                          func(v values) bool { return (!v.p || v.q) == v.r },
	"bool_lt_reif(p, q, r)":                          func(v values) bool { return (!v.p && v.q) == v.r },
	"bool_clause([p, q], [r])":                       func(v values) bool { return v.p || v.q || !v.r },
	"bool_clause_reif([p, q], [s], r)":               func(v values) bool { return (v.p || v.q || !v.s) == v.r },
	"bool_lin_eq([2, -1], [p, q], a)":                func(v values) bool { return 2*bit(v.p)-bit(v.q) == v.a },
	"bool_lin_le([2, -1, 1], [p, q, r], 1)":          func(v values) bool { return 2*bit(v.p)-bit(v.q)+bit(v.r) <= 1 },
	"array_bool_and([p, q, s], r)":                   func(v values) bool { return (v.p && v.q && v.s) == v.r },
	"array_bool_and([], r)":                          func(v values) bool { return v.r },
	"array_bool_or([p, q, r], r)":                    func(v values) bool { return (v.p || v.q || v.r) == v.r },
	"array_bool_xor([p, q, r, s, p])":                func(v values) bool { return (v.q != v.r) != v.s },
	"int_eq_reif(a, 1, p); constraint int_ne_reif(2, a, q); constraint int_eq_reif(a, 0, q)": func(v values) bool {
		return (v.a == 1) == v.p && (v.a != 2) == v.q && (v.a == 0) == v.q
	},
	"fzn_sliding_sum(-1, 2, 2, [a, b, c])":          func(v values) bool { return min(v.a, v.c)+v.b >= -1 && max(v.a, v.c)+v.b <= 2 },
	"fzn_sliding_sum(1, 2, 0, [a])":                 func(values) bool { return false },
	"fzn_all_different_int([a, b, c, 1])":           func(v values) bool { return len(map[int]bool{v.a: true, v.b: true, v.c: true, 1: true}) == 4 },
	"fzn_global_cardinality([a, b, 2], [2], [c])":   func(v values) bool { return bit(v.a == 2)+bit(v.b == 2)+1 == v.c },
	"egcc_inverse([a, b], 1, [c, 1], 1)":            func(v values) bool { return v.a == 2 && v.b == 1 && v.c == 2 },
	"egcc_no_overlap([a, b], [2, c])":               func(v values) bool { return v.c == 0 || (v.c > 0 && (v.a+2 <= v.b || v.b+v.c <= v.a)) },
	"fzn_cumulative([a, b], [2, 3], [p, 2], c)":     func(v values) bool { return v.c >= 2+bit(v.p && v.a+2 > v.b && v.b+3 > v.a) },
	"int_times(p, q, r)":                            func(v values) bool { return (v.p && v.q) == v.r },
	"int_pow(a, 2, c)":                              func(v values) bool { return v.a*v.a == v.c },
	"int_lin_le_reif([-2], [a], 3, r)":              func(v values) bool { return (-2*v.a <= 3) == v.r },
	"int_lin_eq_reif([2], [a], 3, r)":               func(v values) bool { return !v.r },
	"int_lin_le_reif([2, -3, 2], [p, q, s], -2, r)": func(v values) bool { return (!v.p && v.q && !v.s) == v.r },
	"int_lin_eq_reif([1, 1], [p, q], 1, r)":         func(v values) bool { return (v.p != v.q) == v.r },
	"int_lin_le_reif([9000000000000000000, 1], [a, b], 9000000000000000001, r)": func(v values) bool {
		return (v.a < 1 || (v.a == 1 && v.b <= 1)) == v.r
	},
	"set_in_reif(a, -1..2, r)": func(v values) bool { return (-1 <= v.a && v.a <= 2) == v.r },
	"int_le_reif(a, 1, p); constraint bool_not(p, q); constraint int_lin_eq([1, 2], [q, r], b)": func(v values) bool {
		return (v.a <= 1) == v.p && v.p != v.q && bit(v.q)+2*bit(v.r) == v.b
	},
	"egcc_inverse([a, b], -1, [c, -1], 2)": func(v values) bool { return v.a == 3 && v.b == 2 && v.c == 0 },
}

type values struct {
	a, b, c    int
	p, q, r, s bool
}

func bit(truth bool) int {
	if truth {
		return 1
	}
	return 0
}

func picks[T comparable](index int, result T, entries ...T) bool {
	return 1 <= index && index <= len(entries) && entries[index-1] == result
}
