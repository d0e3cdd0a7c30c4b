package xmltree

import (
	"strings"
	"testing"

	"offpage/schematic"
)

func TestNodeLimitKeepsWhatCameBefore(t *testing.T) {
	for name, rest := range map[string]string{
		"elements":   strings.Repeat("<c/>", 100),
		"faults":     strings.Repeat("<", 100),
		"attributes": "<c" + strings.Repeat(` d=""`, 100) + "/>",
	} {
		var problems schematic.Problems
		root := parse("<a><b/>\n"+rest+"<e/></a>", 50, &problems)
		if list := problems.List(); len(list) == 0 || list[len(list)-1].Code != "limit" || list[0].Line != 2 || root.Child("b") == nil || root.Child("e") != nil {
			t.Errorf("too many %s: got %v", name, list)
		}
	}
}

func TestLineEnds(t *testing.T) {
	root := Parse("<a b='1\r\n2\t3&#10;4'>5\r\n6<!-- --><![CDATA[<7>]]>\r8</a>", &schematic.Problems{})
	if root.Attr("b") != "1 2 3\n4" || root.Text() != "5\n6<7>\n8" {
		t.Errorf("got the value %q and the text %q", root.Attr("b"), root.Text())
	}
}

func TestFaultsAreReportedAndTheRestIsRead(t *testing.T) {
	for _, c := range []struct{ fault, says string }{
		{`<b c="1><d e="2"/>`, "is malformed"},
		{`<b c="1<2"/>`, "bare '<'"},
		{"<b><c></b>", "still open"},
		{"</b>", "ends no open element"},
		{"<b>R & D</b>", "starts no reference"},
		{"<b>&own;</b>", "no DTD"},
		{"<b>&#0;</b>", "names no character"},
	} {
		var problems schematic.Problems
		root := Parse("<a>\n"+c.fault+"\n<z/></a>", &problems)
		list := problems.List()
		if len(list) == 0 || list[0].Line != 2 || !strings.Contains(list[0].Message, c.says) || root.Child("z") == nil && root.Child("b").Child("z") == nil {
			t.Errorf("%s: got %v, want the element z and a message on line 2 that says %q", c.fault, list, c.says)
		}
	}
}

func TestRootOfACutOffFile(t *testing.T) {
	if got := Root(`<?xml version="1.0"?><!DOCTYPE a [<!ENTITY b "<c>">]><!-- <d> --><x:project title="cu`); got != "project" {
		t.Errorf("got %q", got)
	}
}
