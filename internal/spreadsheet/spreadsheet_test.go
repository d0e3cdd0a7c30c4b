package spreadsheet

import (
	"encoding/csv"
	"reflect"
	"strings"
	"testing"
)

func TestValuesStayText(t *testing.T) {
	for _, value := range []string{
		"-K1", "+A1", "=A1", "@SUM(A1)", " =A1", "\u200b=A1", "＝A1", "'K1", "1-2", "1/2", "007", "1.10", "1.4306", "12:30", "4E1", "50%", "(5)",
		"6 A", "DEC1", "1-Mar", "TRUE", "#N/A", "123456789012",
	} {
		if got := Field(value); got != "'"+value {
			t.Errorf("Field(%q) = %q, want an apostrophe before it", value, got)
		}
	}
	for _, value := range []string{"", "0", "47121", "P-101", "5-G14", "5-E1", "24VDC", "2A", "DN 50", "60 bar", "Насос", "泵-1", "MAY"} {
		if got := Field(value); got != value {
			t.Errorf("Field(%q) = %q, want it unchanged", value, got)
		}
	}
}

func TestWriteGivesCSVWithAByteOrderMark(t *testing.T) {
	for _, separator := range []rune{',', ';'} {
		var out strings.Builder
		if err := Write(&out, [][]string{{"Name", "Sheets"}, {"2\" Кран;=1", "4, 5"}, {"\t=1", "a\nb\x1b[2J"}}, string(separator)); err != nil {
			t.Fatal(err)
		}
		text, marked := strings.CutPrefix(out.String(), "\xef\xbb\xbf")
		reader := csv.NewReader(strings.NewReader(text))
		reader.Comma = separator
		got, err := reader.ReadAll()
		want := [][]string{{"Name", "Sheets"}, {"2\" Кран;=1", "4, 5"}, {"' =1", "a\nb [2J"}}
		if !marked || !strings.HasSuffix(text, "\r\n") || err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("wrote %q, which reads as %q, %v", out.String(), got, err)
		}
	}
}
