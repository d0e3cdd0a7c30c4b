package query

import "testing"

func TestMatch(t *testing.T) {
	for _, c := range []struct {
		typed, text string
		want        Quality
	}{
		{"k11", "K11", Exact}, {"k11", "-K11", Whole}, {"k11", "K 11", Whole}, {"k11", "K1.1", Regrouped},
		{"k11", "K11A", FirstWords}, {"k11", "=A1+B2-K11", Words}, {"k11", "K112", Start}, {"k11", "=A1+B2-K112", WordStart},
		{"k11", "SK11", Within}, {"k11", "SK-1.12", Scattered}, {"k11", "K1", None}, {"k11", "Tag: K11", Value},
		{"P–101", "P-101", Exact}, {"P-103", "P−103", Exact}, {"Ｐー１０１", "P\u00ad-101", Exact}, {"ポンプー", "ポンプ-", None},
		{"a1b2km3", "=A1+B2-KM3", Whole}, {"x2.21", "X2:21", Whole}, {"x22.1", "X2:21", Regrouped},
		{"MNc-47126", "MNc 47126 75HB13 50", FirstWords}, {"e101", "FE-101", Scattered},
		{"p101 pump", "Pump P-101", AllWords}, {"15 pump", "Pump 1.5", None}, {"-", "P-101", Within}, {"-", "P101", None},

		{"p-10*", "P-101A", Whole}, {"p10*", "P-101A", Whole}, {"p-10*", "Feed from P-101A", Words}, {"p-10*", "XP-101", None},
		{"p-*", "P101", Whole}, {"p-*", "PI-101", None}, {"*-101", "PI-101", Whole}, {"*-101", "PI-2101", None}, {"*101", "PI-2101", Whole},
		{"p*1", "P-101", Whole}, {"p*1", "P-102", None}, {"p*1*1", "P-1", None}, {"*", "P", Whole}, {"3*2.5", "Cable 3*2.5", Words},
		{"p101*", "P-1.01", None}, {"valve hv*", "HV-1 gate valve", AllWords},

		{"(T-101)", "T-101", Whole}, {"(T-101)", "(T-101)", Exact}, {"“T-101”,", "T-101A", FirstWords}, {"[hv-10*].", "HV-1001", Whole},
		{"P-1(A)", "P-1(A)", Exact}, {"(P-1(A))", "P-1(A)", FirstWords}, {"(", "(A)", FirstWords}, {"(", "A", None}, {"( T-101 )", "T-101", Whole},
		{`2"`, "2", None}, {`2"`, `2"-P-1`, FirstWords}, {`"2"`, "2", Whole}, {"K1'", "K1'", Exact}, {"tank (t101)", "T-101 tank", AllWords},
	} {
		q := Parse(c.typed)
		if got := q.Match(Key(c.text)); got != c.want {
			t.Errorf("%q matches %q with quality %d, want %d", c.typed, c.text, got, c.want)
		}
	}
}
