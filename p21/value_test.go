package p21

import (
	"fmt"
	"math"
	"strconv"
	"testing"

	"pgregory.net/rapid"
)

// valueOf parses a value, and checks that it does no harm to a string after it.
func valueOf(t testing.TB, text string) Value {
	t.Helper()
	f := mustParse(t, testHead+"#1=A("+text+",'later');"+testTail)
	if len(f.Errors) > 0 {
		t.Fatalf("%s: %v", text, f.Errors)
	}
	equal(t, show(f.At(0).Parameters(0).At(1)), "'later'")
	return f.At(0).Parameters(0).First()
}

func TestStrings(t *testing.T) {
	for written, want := range map[string]string{
		`''`: "", `''''`: "'", `'it''s'`: "it's", `'a\\b'`: `a\b`, "'a\tb'": "a\tb", "'Ж'": "Ж",
		"'ab\ncd'": "abcd", "'ab\r\n'": "ab", "'\\X\r\n2\\04\n3E\\X0\n\\'": "о", "'\xd0\n\x96'": "Ж",
		`'\X2\043e\X0\'`:                  "о",
		`'\X2\3010\X0\S\X2\3011\X0\'`:     "【S】",
		`'\X2\3010\X0\S\\'`:               `【S\`,
		`'\X2\D83DDE00\X0\'`:              "😀",
		`'\X2\D83D0041\X0\'`:              "\uFFFDA",
		`'\X4\0001F60000000041\X0\'`:      "😀A",
		`'\X4\FFFFFFFF\X0\'`:              "\uFFFD",
		`'\X\E9\X\0A'`:                    "é\n",
		`'abc\S\'def'`:                    "abc§def",
		`'abc\S\''def'`:                   "abc§def",
		`'abc\S\''`:                       "abc§",
		"'abc\\\nS\n\\\n'def'":            "abc§def",
		`'\S\', and so on'`:               "§, and so on",
		`'C:\S\'`:                         `C:\S\`,
		`'C:\DOCS\'`:                      `C:\DOCS\`,
		`'\\S\'`:                          `\S\`,
		`'\S\\'`:                          "Ü",
		`'\PE\\S\P'`:                      "а",
		`'\PB\\S\1\PA\\S\1'`:              "ą±",
		`'C:\temp\a'`:                     `C:\temp\a`,
		`'\X\C3\X96'`:                     `Ã\X96`,
		`'\X2\043\X0\ \X2\0041 \PZ\ \X\'`: `\X2\043\X0\ \X2\0041 \PZ\ \X\`,
		`LABEL('typed')`:                  "typed",
	} {
		if got, ok := valueOf(t, written).Text(); got != want || !ok {
			t.Errorf("%s: got %q, want %q", written, got, want)
		}
	}
}

func TestNumbers(t *testing.T) {
	for written, want := range map[string]float64{
		"1.": 1, "1.E-5": 1e-5, "1e-05": 1e-5, "-2E-11": -2e-11, "5": 5, "+.5": 0.5, ".5": 0.5, "1.E-999": 0,
		"0.26666666666666": 0.26666666666666, "123456789012345678901234.5": 123456789012345678901234.5,
		"PARAMETER_VALUE((0.0))": 0, "A ( B ( 2.5 ) )": 2.5,
	} {
		if got, ok := valueOf(t, written).Float(); got != want || !ok {
			t.Errorf("%s: got %v, want %v", written, got, want)
		}
	}
	for _, written := range []string{"1.E999", "'1'", "(1.)", "A((1,2))", "$", ".E5.", "#1"} {
		if got, ok := valueOf(t, written).Float(); ok {
			t.Errorf("%s gave %v", written, got)
		}
	}
	for written, want := range map[string]string{
		"-7": "-7 true", "3.": "3 true", "3.5": "0 false", "COUNT(9007199254740993)": "9007199254740993 true", "9223372036854775808": "0 false",
	} {
		equal(t, fmt.Sprint(valueOf(t, written).Int()), want)
	}
}

func TestFloatsAreRoundedCorrectly(t *testing.T) {
	t.Parallel()
	numbers := rapid.StringMatching(`[-+]?[0-9]{1,12}(\.[0-9]{0,18})?([eE][-+]?[0-9]{1,2})?`)
	for seed := range 2000 {
		written := numbers.Example(seed)
		want, _ := strconv.ParseFloat(written, 64)
		if got, _ := parseFloat([]byte(written + ")")); math.Float64bits(got) != math.Float64bits(want) {
			t.Fatalf("%s: got %v, want %v", written, got, want)
		}
	}
}

func TestKinds(t *testing.T) {
	for written, want := range map[string]Kind{
		"$": Unset, "*": Derived, "-1": Integer, "1": Integer, "1.": Real, "1e3": Real, ".5": Real, "-.5": Real, "''": String, ".E.": Enum,
		`"0"`: Binary, "#1": Ref, "( )": List, "!A(1)": Typed, "@1": Name, "#PI": Name, "<a>": Resource,
	} {
		v := valueOf(t, written+" ")
		equal(t, v.Kind().String()+" "+string(v.Raw()), want.String()+" "+written)
	}
	for written, want := range map[string]string{".T.": "true true", ".f.": "false true", ".TRUE.": "true true", ".U.": "false false", "B(.T.)": "true true"} {
		equal(t, fmt.Sprint(valueOf(t, written).Bool()), want)
	}
	equal(t, show(valueOf(t, `"092A"`)), "12:092a")
}

func TestLists(t *testing.T) {
	list := valueOf(t, "( 'a,)' , (1,(2)) , B(3) )")
	equal(t, list.Len(), 3)
	equal(t, show(list.At(2)), "B(3)")
	for _, missing := range []Value{list.At(3), list.At(-1), list.At(2).Next(), list.First().First(), list.First().At(0), Value{}.Next().Untyped()} {
		equal(t, missing.Kind(), Missing)
		equal(t, show(missing), "")
	}
}
