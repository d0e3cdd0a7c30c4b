package qet_test

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"offpage/schematic"
)

// supplyQuestion is a load of the corpus with its model-labelled supply.
type supplyQuestion struct {
	File, ID       string
	Path, Contacts []labelledStep
	Not            []string
	MayStopAt      string `json:"may_stop_at"`
}

type labelledStep struct{ Listed, At, Coil string }

func TestSuppliesOfTheCorpus(t *testing.T) {
	var questions []supplyQuestion
	if err := json.Unmarshal(readFile(t, "testdata/supply-questions.json"), &questions); err != nil {
		t.Fatal(err)
	}
	sets := map[string]*schematic.Set{}
	for _, q := range slices.DeleteFunc(questions, func(q supplyQuestion) bool { return q.ID == "" }) {
		if sets[q.File] == nil {
			sets[q.File] = open(t, corpus(t, "qet", q.File))
		}
		t.Run(q.ID, func(t *testing.T) {
			sheet, id, _ := strings.Cut(q.ID, "#")
			trace, ok := sets[q.File].Follow(schematic.TraceRequest{Kind: schematic.TraceSupply, From: schematic.Place{Sheet: sheet, ID: id}})
			if !ok {
				t.Fatal("there is no such element")
			}
			q.check(t, trace)
		})
	}
}

func (q supplyQuestion) check(t *testing.T, trace schematic.Trace) {
	indexOf := func(want labelledStep) int {
		return slices.IndexFunc(trace.Supply, func(s schematic.SupplyStep) bool { return s.Name == want.Listed && s.Grid == want.At })
	}
	for _, s := range trace.Supply {
		if slices.Contains(q.Not, s.Name) {
			t.Errorf("%s is in the chain", s.Name)
		}
	}
	if !*trace.Complete {
		if q.MayStopAt == "" || len(trace.Open) != 1 || trace.Open[0].Name != q.MayStopAt {
			t.Fatalf("it stops at %v", trace.Open)
		}
		q.Path = q.Path[:1+slices.IndexFunc(q.Path, func(s labelledStep) bool { return s.Listed == q.MayStopAt })]
	}
	last := -1
	for _, want := range q.Path {
		i := indexOf(want)
		if i <= last || trace.Supply[i].Alternative {
			t.Fatalf("%s in %s is not the next on every way in %+v", want.Listed, want.At, trace.Supply)
		}
		last = i
	}
	for _, want := range q.Contacts {
		i := indexOf(want)
		if i < 0 || want.Coil != "" && (trace.Supply[i].Coil == nil || trace.Supply[i].Coil.Grid != want.Coil) {
			t.Errorf("the contact %s with the coil in %q is not in %+v", want.Listed, want.Coil, trace.Supply)
		}
	}
}
