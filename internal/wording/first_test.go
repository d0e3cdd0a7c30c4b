package wording

import (
	"slices"
	"strings"
	"testing"
)

func TestTitleData(t *testing.T) {
	for given, want := range map[string]string{
		"ApprovalDateRepresentation=2016; SP_ID=E3; CheckerName=C; ProjectName=X; 71-nextpg=40; Client=?": "Project=X; Approved on=2016; Checked by=C",
		"DWG_STATE=IN PROGRESS; remark3=NOT FOR CONSTRUCTION; remark4=Drawn in ink":                       "Remark3=NOT FOR CONSTRUCTION; Status=IN PROGRESS",
		"Hold=awaiting vendor data; Holder=B; Review=rejected":                                            "Hold=awaiting vendor data; Review=rejected",
		"Approval=approved (design); Approver (design)=A":                                                 "Status=Approved (design); Approved by=A",
		"Approval=approved (design); Approver (design)=A; Approval=rejected (build); Approver (build)=B":  "Status=Approved (design); Status=Rejected (build); Approved by=Adesign; Approved by=Bbuild",
	} {
		var attributes []Attribute
		for pair := range strings.SplitSeq(given, "; ") {
			name, value, _ := strings.Cut(pair, "=")
			attributes = append(attributes, Attribute{Name: name, Value: value})
		}
		var got []string
		for _, f := range TitleData(attributes) {
			got = append(got, f.Label+"="+f.Value+f.Note)
		}
		if strings.Join(got, "; ") != want {
			t.Errorf("%s gives %q, want %s", given, got, want)
		}
	}
}

func TestUsualFactsCautionsAndSecondValuesAreNeverMinor(t *testing.T) {
	var facts []Fact
	for label := range strings.FieldsSeq("A B C D E F G H") {
		facts = append(facts, Fact{Label: label, Value: "1"})
	}
	facts = append(facts, Fact{Label: "Lock", Value: "LO"}, Fact{Label: "Remark", Value: "Do not open"},
		Fact{Label: "Warning", Value: "Contains H2S"}, Fact{Label: "A", Value: "2"})
	if got, want := Minor(facts), []bool{5: true, 6: true, 7: true, 11: false}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
