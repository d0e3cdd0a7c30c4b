package revision

import (
	"cmp"
	"testing"
)

func TestTheOrderIsTotal(t *testing.T) {
	ascending := [][]string{
		{"", " "}, {"-", "–"}, {"A", "a", "Rev. A", "Ａ"}, {"A1", "A.1", "A01"}, {"B"}, {"B1"}, {"B10"}, {"C"},
		{"P1", "P01"}, {"P01.02"}, {"P10"}, {"C01"}, {"C2"}, {"D"}, {"D1"}, {"P"}, {"Z"}, {"AA"}, {"AB"},
		{"0", "00"}, {"1", "01", "rev1"}, {"1.2"}, {"1.10"}, {"1A"}, {"9"}, {"10"}, {"2024-03-31"}, {"31.01.2024"}, {"DRAFT"},
	}
	for i, spellings := range ascending {
		for j, others := range ascending {
			for _, a := range spellings {
				for _, b := range others {
					if got, want := Compare(a, b), cmp.Compare(i, j); got != want {
						t.Errorf("Compare(%q, %q) = %d, want %d", a, b, got, want)
					}
					if cmp.Compare(Key(a), Key(b)) != cmp.Compare(i, j) {
						t.Errorf("the keys of %q and %q are %q and %q", a, b, Key(a), Key(b))
					}
				}
			}
		}
	}
}

func TestOnlyOneSchemeIsClear(t *testing.T) {
	for want, pairs := range map[bool][][2]string{
		true: {{"A", "B"}, {"Z", "AA"}, {"A", "B1"}, {"B1", "C1"}, {"P03", "C01"}, {"9", "10"}, {"-", "A"}, {"А", "Б"}, {"I", "II"}, {"A1", "B"}, {"R1", "R2"}, {"C1", "D"}},
		false: {
			{"B", "0"}, {"", "A"}, {"C01", "T01"}, {"P1", "A"}, {"P1", "1"}, {"IFC", "IFR"}, {"B", "DRAFT"}, {"V", "IV"},
			{"01.03.2024", "15.01.2023"}, {"B", "Б"}, {"P", "C"}, {"X1", "A"}, {"Z", "B1"}, {"D1", "T1"},
		},
	} {
		for _, p := range pairs {
			if Clear(p[0], p[1]) != want || Clear(p[1], p[0]) != want {
				t.Errorf("Clear(%q, %q) is not %v", p[0], p[1], want)
			}
		}
	}
}
