package product

import (
	"fmt"
	"strings"
	"sync"
	"testing"

	"offpage/schematic/internal/budget"
)

// Each case is a file that passes, and an edit that makes it fail.
func TestRules(t *testing.T) {
	const (
		steel = `#100=PRODUCT('S','',$,()); #101=PRODUCT_RELATED_PRODUCT_CATEGORY('raw material',$,(#100));
			#102=PRODUCT_DEFINITION_FORMATION('',$,#100); #103=PRODUCT_DEFINITION('',$,#102,#104); #104=PRODUCT_DEFINITION_CONTEXT('part definition',#30,'');`
		classes = `#100=CLASS('a',$); #101=CLASS('b',$); #102=CLASS('c',$); #103=CLASSIFICATION(#100,#39,#10);
			#104=SUBSET('','',$,#100,#101); #105=GROUP_RELATIONSHIP('',$,#102,#101); #106=SUBSET('','',$,#100,#102);`
		states = `#100=STATE_TYPE('a',$); #101=STATE_TYPE('b',$); #102=STATE_TYPE_RELATIONSHIP('',$,(#100),(#101));
			#103=STATE_OBSERVED('x',$); #104=STATE_OBSERVED('y',$); #105=STATE_OBSERVED_ROLE('',$); #106=APPLIED_STATE_OBSERVED_ASSIGNMENT(#104,#105,(#10));
			#107=STATE_OBSERVED_RELATIONSHIP('cause',$,(#103),(#104)); #108=STATE_OBSERVED_RELATIONSHIP('then',$,(#103),(#104));
			#109=ASCRIBABLE_STATE('',$,#100,#104); #110=ASCRIBABLE_STATE('',$,#101,#104); #111=ASCRIBABLE_STATE_RELATIONSHIP('',$,#109,#110);`
	)
	subcategory := strings.Replace(steel, "raw material", "detail", 1) + `#105=PRODUCT_CATEGORY('part',$); #106=PRODUCT_CATEGORY_RELATIONSHIP('',$,#105,#101);`
	for _, c := range []struct{ name, good, old, new, code string }{
		{"another category", steel, "raw material", "tool", "part-view-category"},
		{"no category", steel, ",(#100))", ",())", "part-view-category"},
		{"under another category", subcategory, "CATEGORY('part'", "CATEGORY('tool'", "part-view-category"},
		{"another context", steel, "part definition", "design", "part-view-context"},
		{"portion", manual + `#120=DOCUMENT_USAGE_CONSTRAINT(#107,'p. 2','p. 2');`, "2')", "3')", "document-portion-mismatch"},
		{"equivalence", controlled("document", "#100"), "'equivalence'", "'same'", "document-equivalence-name"},
		{"type of a document", controlled("document", "#100"), "controlled document", "controlled document version", "document-equivalence-kind"},
		{"type of a version", controlled("document version", "#102"), "document version", "document", "document-equivalence-kind"},
		{"type of a definition", controlled("document definition", "#103"), "controlled document definition", "controlled", "document-equivalence-kind"},
		{"context of a definition", controlled("document definition", "#104"), "physical document", "paper", "document-equivalence-kind"},
		{"in no document category", controlled("document", "#100"), "CATEGORY('document'", "CATEGORY('book'", "document-equivalence-kind"},
		{"in two document categories", controlled("document", "#100"), "#120=", "#130=PRODUCT_RELATED_PRODUCT_CATEGORY('document',$,(#100)); #120=", "document-equivalence-kind"},
		{"equivalent to no product", controlled("document", "#100"), "#121,#100", "#121,#30", "wrong-type"},
		{"a role for a class", classes, "CLASSIFICATION(#100", "CLASSIFICATION(#39", "wrong-type"},
		{"classes in a cycle", classes, "#100,#102);", "#102,#100);", "cycle"},
		{"a class above itself", classes, "#100,#102);", "#100,#100);", "cycle"},
		{"observations in a cycle", states, "'then',$,(#103),(#104)", "'cause',$,(#104),(#103)", "cycle"},
		{"ascriptions in a cycle", states, "#109,#110", "#110,#110", "cycle"},
	} {
		t.Run(c.name, func(t *testing.T) {
			good, bad := read(c.good), read(strings.Replace(c.good, c.old, c.new, 1))
			before, after := good.data(10), bad.data(10)
			good.wantCodes(t)
			bad.wantCodes(t, c.code)
			if before != nil && after == nil && c.code != "wrong-type" {
				t.Error("the fault cost the element its data")
			}
		})
	}
}

func TestEachCycleIsNamed(t *testing.T) {
	f := read(`#100=CLASS('a',$); #101=CLASS('b',$); #102=CLASS('c',$); #103=CLASSIFICATION(#100,#39,#10);
		#104=SUBSET('','',$,#100,#101); #105=SUBSET('','',$,#101,#100); #106=SUBSET('','',$,#102,#102);`)
	if got := f.json(10); !strings.Contains(got, `'superclasses':['b']`) {
		t.Errorf("got %s", got)
	}
	f.wantCodes(t, "cycle", "cycle")
	if got := f.diagnostics()[0].Message; !strings.Contains(got, `"a"`) || !strings.Contains(got, `"b"`) || strings.Contains(got, `"c"`) {
		t.Errorf("got %s", got)
	}
}

func TestDeepCategoriesAreCutWithAWarning(t *testing.T) {
	for depth, codes := range map[int][]string{maxRelationships: nil, maxRelationships + 1: {"limit"}} {
		var b strings.Builder
		b.WriteString(`#1000=PRODUCT_RELATED_PRODUCT_CATEGORY('0',$,(#31));`)
		for i := 1; i <= depth; i++ {
			fmt.Fprintf(&b, "#%d=PRODUCT_CATEGORY('%d',$); #%d=PRODUCT_CATEGORY_RELATIONSHIP('',$,#%[1]d,#%[4]d);\n", 1000+i, i, 5000+i, 999+i)
		}
		read(b.String()).wantCodes(t, codes...)
	}
}

func TestDeepHierarchyIsCut(t *testing.T) {
	for depth, codes := range map[int][]string{maxRelationships: nil, maxRelationships + 1: {"limit"}} {
		var b strings.Builder
		b.WriteString(`#1000=CLASS('0',$); #100=CLASSIFICATION(#1000,#39,#10);`)
		for i := 1; i <= depth; i++ {
			fmt.Fprintf(&b, "#%d=CLASS('%d',$); #%d=SUBSET('','',$,#%d,#%[1]d);\n", 1000+i, i, 5000+i, 999+i)
		}
		f := read(b.String())
		if got := len(f.data(10).Classes[0].Superclasses); got != maxRelationships {
			t.Errorf("depth %d gives %d superclasses", depth, got)
		}
		f.wantCodes(t, codes...)
	}
}

func TestSharedFactsCountForEachElement(t *testing.T) {
	f := read(`#100=CLASS('a',$); #101=CLASSIFICATION(#100,#39,#5);`)
	f.budget = budget.New(100)
	shown := 0
	for shown <= 100 && f.data(10) != nil {
		shown++
	}
	if shown < 10 || shown > 100 || f.data(11) != nil {
		t.Errorf("a budget of 100 covered %d elements", shown)
	}
	f.wantCodes(t, "limit")
}

// One relationship makes each of many observations a cause of each of as many others.
func TestSquareOfCausesIsCut(t *testing.T) {
	var b, causes, effects strings.Builder
	for i := range 1000 {
		fmt.Fprintf(&b, "#%d=STATE_OBSERVED('c',$); #%d=STATE_OBSERVED('e',$); #%d=APPLIED_STATE_OBSERVED_ASSIGNMENT(#%[2]d,#100,(#10));", 1000+i, 2000+i, 3000+i)
		fmt.Fprintf(&causes, ",#%d", 1000+i)
		fmt.Fprintf(&effects, ",#%d", 2000+i)
	}
	f := read(fmt.Sprintf("%s #100=STATE_OBSERVED_ROLE('',$); #101=STATE_OBSERVED_RELATIONSHIP('cause',$,(%s),(%s));", &b, causes.String()[1:], effects.String()[1:]))
	f.budget = budget.New(20_000)
	if f.data(10) != nil || f.budget.Left() < -10_000 {
		t.Errorf("the budget was overrun by %d", -f.budget.Left())
	}
	f.wantCodes(t, "limit")
}

func TestElementsCanBeReadInParallel(t *testing.T) {
	f := read(symbolises("#33") + classesOnPart + `#130=CLASSIFICATION(#110,#39,#5);`)
	var group sync.WaitGroup
	for number := range uint64(4) {
		group.Go(func() {
			if f.data(10+number) == nil {
				t.Errorf("#%d has no data", 10+number)
			}
		})
	}
	group.Wait()
}
