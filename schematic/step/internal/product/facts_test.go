package product

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"offpage/schematic/step/internal/entity"
)

const (
	part       = `{'id':'CP','name':'Pump','description':'small','categories':['part'],'versions':[`
	design     = `'contexts':[{'stage':'design','domain':'process'}]}`
	firstViews = `{'id':'v1','description':'first','views':[{'id':'flow',` + design + `,{'id':'spares',` + design + `]}`

	// classesOnPart puts the part, each version and each view in a class named after it.
	classesOnPart = `#110=CLASS('of CP',$); #111=APPLIED_CLASSIFICATION_ASSIGNMENT(#110,#39,(#31));
		#112=CLASS('of v1',$); #113=APPLIED_CLASSIFICATION_ASSIGNMENT(#112,#39,(#33)); #114=CLASS('of v2',$); #115=CLASSIFICATION(#114,#39,#34);
		#116=CLASS_BY_EXTENSION('of flow',$); #117=CLASSIFICATION(#116,#39,#35); #118=CLASS_BY_INTENSION('of spares',$); #119=CLASSIFICATION(#118,#39,#36);`
	ofProduct = `{'name':'of CP','role':'kind','via':'part','through':'CP'}`
	ofFlow    = `{'name':'of flow','role':'kind','via':'part','through':'CP, version v1, view flow'}`
	ofSpares  = `{'name':'of spares','role':'kind','via':'part','through':'CP, version v1, view spares'}`
	ofVersion = `{'name':'of v1','role':'kind','via':'part','through':'CP, version v1'}`

	// manual is the product #100, its version #102, and that version's definitions #103 (digital, with a file) and #104 (physical).
	manual = `#100=PRODUCT('MAN','Manual',$,()); #101=PRODUCT_RELATED_PRODUCT_CATEGORY('document',$,(#100)); #102=PRODUCT_DEFINITION_FORMATION('3',$,#100);
		#103=PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS('scan',$,#102,#105,(#107)); #104=PRODUCT_DEFINITION('print',$,#102,#106);
		#105=PRODUCT_DEFINITION_CONTEXT('digital document definition',#30,''); #106=PRODUCT_DEFINITION_CONTEXT('physical document definition',#30,'');
		#107=DOCUMENT_FILE('man.pdf','',$,#108,'',$); #108=DOCUMENT_TYPE(''); #109=DOCUMENT_REPRESENTATION_TYPE('digital',#107);`
	manualFile = `{'id':'man.pdf','kind':'file','version':'3','medium':'digital','fileOf':'MAN','location':'man.pdf','via':'own'}`
	plainType  = `#108=DOCUMENT_TYPE('');`
)

func symbolises(item string) string {
	return `#100=SYMBOLIZED_ITEM(` + item + `); #101=SYMBOLIZATION_BY_SCHEMATIC_ELEMENT('',$,#10,#100);`
}

func controlled(kind, item string) string {
	return manual + `#120=DOCUMENT_TYPE('configuration controlled ` + kind + `'); #121=DOCUMENT('','',$,#120);
		#122=DOCUMENT_PRODUCT_EQUIVALENCE('equivalence',$,#121,` + item + `); #123=APPLIED_DOCUMENT_REFERENCE(#121,'',(#10));`
}

func located(name, source string) string {
	return plainType + `#100=DOCUMENT_FILE('F-1','',$,#108,'',$); #101=APPLIED_DOCUMENT_REFERENCE(#100,'',(#10)); #102=IDENTIFICATION_ROLE('location',$);
		#103=EXTERNAL_SOURCE(IDENTIFIER('` + source + `')); #104=APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT('` + name + `',#102,#103,(#100));`
}

func at(name, source, location string) string {
	return `{'documents':[{'id':'F-1','kind':'file','details':[{'name':'Location','value':'` + name + `','note':'` + source + `'}],'location':'` + location + `','via':'own'}]}`
}

var factCases = []struct {
	name      string
	instances string
	of        uint64
	want      string
}{
	{"nothing stated", ``, 10, `null`},
	{"another element's part", symbolises("#33") + classesOnPart, 11, `null`},
	{"a product lists its versions but has only its own facts", symbolises("#31") + classesOnPart, 10,
		`{'parts':[` + part + firstViews + `,{'id':'v2','views':[{'id':'next',` + design + `]}],'via':'own'}],'classes':[` + ofProduct + `]}`},
	{"a version has the facts of its product and views", symbolises("#33") + classesOnPart, 10,
		`{'parts':[` + part + firstViews + `],'via':'own'}],'classes':[` + ofProduct + `,` + ofFlow + `,` + ofSpares + `,` + ofVersion + `]}`},
	{"a view has those of its version and product", symbolises("#35") + classesOnPart + `
		#130=PRODUCT_DEFINITION_CONTEXT_ASSOCIATION(#35,#131,#132); #131=PRODUCT_DEFINITION_CONTEXT('',#30,'commissioning'); #132=PRODUCT_DEFINITION_CONTEXT_ROLE('also',$);`, 10,
		`{'parts':[` + part + `{'id':'v1','description':'first','views':[{'id':'flow','contexts':[{'stage':'design','domain':'process'},` +
			`{'stage':'commissioning','domain':'process','role':'also'}]}]}],'via':'own'}],'classes':[` + ofProduct + `,` + ofFlow + `,` + ofVersion + `]}`},
	{"a symbol stands for a class", `#100=CLASS('pump',$); #101=SYMBOLIZED_CLASS(#100); #102=SYMBOLIZATION_OF_MEMBER_OR_SUBCLASS_BY_SCHEMATIC_ELEMENT('',$,#5,#101);
		#103=DOCUMENT('D','',$,#108); #104=APPLIED_DOCUMENT_REFERENCE(#103,'',(#100));` + plainType, 11,
		`{'classes':[{'name':'pump','role':'symbolised','via':'symbol','through':'pump'}],'documents':[{'id':'D','kind':'plain','via':'symbol','through':'pump'}]}`},
	{"a symbol stands for a class of product", `#100=CLASS_OF_PRODUCT('v3',$,#31,'series 3',$); #101=SYMBOLIZED_CLASS(#100);
		#102=SYMBOLIZATION_OF_MEMBER_OR_SUBCLASS_BY_SCHEMATIC_ELEMENT('',$,#5,#101);`, 11,
		`{'parts':[` + part + `{'id':'v3'}],'via':'symbol','through':'pump'}],'classes':[{'name':'series 3','role':'symbolised',` +
			`'details':[{'name':'Description','value':'small'},{'name':'Id','value':'CP'},{'name':'Name','value':'Pump'},{'name':'Version','value':'v3'}],'via':'symbol','through':'pump'}]}`},
	{"a drawing presents a version", `#100=DRAUGHTING_PRESENTED_ITEM((#33)); #101=PRESENTED_ITEM_REPRESENTATION(#22,#100);`, 20,
		`{'parts':[` + part + firstViews + `],'via':'drawing','through':'drawing D-1'}]}`},

	{"a derived symbol has its base's facts", `#100=CLASS('a',$); #101=CLASSIFICATION(#100,#39,#5);`, 12,
		`{'classes':[{'name':'a','role':'kind','via':'symbol','through':'pump'}]}`},
	{"an occurrence has the facts of the one that defines it", `#100=CLASS('a',$); #101=CLASSIFICATION(#100,#39,#10);`, 13,
		`{'classes':[{'name':'a','role':'kind','via':'symbol','through':'P-1'}]}`},
	{"and those of a definition of its own beside them", `#14=SCHEMATIC_ELEMENT_OCCURRENCE('',$,'',(#53,#55),#1);
		#100=CLASS('a',$); #101=CLASSIFICATION(#100,#39,#10); #102=CLASS('b',$); #103=CLASSIFICATION(#102,#39,#6);`, 14,
		`{'classes':[{'name':'a','role':'kind','via':'symbol','through':'P-1'},{'name':'b','role':'kind','via':'symbol','through':'big pump'}]}`},
	{"a fact that comes by two ways is shown by the nearer", `#100=CLASS('a',$); #101=APPLIED_CLASSIFICATION_ASSIGNMENT(#100,#39,(#5,#10,#10));`, 10,
		`{'classes':[{'name':'a','role':'kind','via':'own'}]}`},
	{"a role's description is shown, and reference is noted", `#100=CLASS('a','first'); #101=CLASSIFICATION_ROLE('reference','by tag'); #102=CLASSIFICATION(#100,#101,#10);`, 10,
		`{'classes':[{'name':'a','description':'first','role':'by tag','reference':true,'via':'own'}]}`},
	{"superclasses come nearest first, and a library is named", `#100=EXTERNALLY_DEFINED_CLASS('a',$,IDENTIFIER('R1'),#101); #101=EXTERNAL_SOURCE(IDENTIFIER('RDL'));
		#102=CLASS('z',$); #103=CLASS('y',$); #104=CLASS('top',$); #105=CLASS('below',$); #106=CLASSIFICATION(#100,#39,#10);
		#107=SUBSET('','',$,#100,#102); #108=GROUP_RELATIONSHIP('',$,#103,#100); #109=SUBSET('','',$,#102,#104); #110=SUBSET('','',$,#103,#104); #111=SUBSET('','',$,#105,#100);`, 10,
		`{'classes':[{'name':'a','role':'kind','library':'RDL','id':'R1','superclasses':['y','z','top'],'via':'own'}]}`},

	{"a plain document with a role", plainType + `#100=DOCUMENT('D','Note','short',#108); #101=APPLIED_DOCUMENT_REFERENCE(#100,'',(#10));
		#102=OBJECT_ROLE('mandatory',$); #103=ROLE_ASSOCIATION(#102,#101);`, 10,
		`{'documents':[{'id':'D','name':'Note','description':'short','kind':'plain','role':'mandatory','via':'own'}]}`},
	{"a portion of a digital file", manual + `#120=DOCUMENT_USAGE_CONSTRAINT(#107,'page 2','page 2'); #121=DOCUMENT_USAGE_ROLE('behavior',$);
		#122=APPLIED_DOCUMENT_USAGE_CONSTRAINT_ASSIGNMENT(#120,#121,(#10));`, 10,
		`{'documents':[{'id':'man.pdf','kind':'file','medium':'digital','role':'behavior','portion':'page 2','location':'man.pdf','via':'own'}]}`},
	{"a physical file has no location", plainType + `#100=DOCUMENT_FILE('shelf 4','',$,#108,'',$); #101=DOCUMENT_REPRESENTATION_TYPE('physical',#100);
		#102=APPLIED_DOCUMENT_REFERENCE(#100,'',(#10));`, 10, `{'documents':[{'id':'shelf 4','kind':'file','medium':'physical','via':'own'}]}`},
	{"a file in a folder", located("a.pdf", "docs/"), 10, at("a.pdf", "docs/", "docs/a.pdf")},
	{"a file whose source is its address", located("a.pdf", "https://example.com/a.pdf"), 10, at("a.pdf", "https://example.com/a.pdf", "https://example.com/a.pdf")},
	{"a file whose name is its address", located("https://example.com/a.pdf", "web"), 10, at("https://example.com/a.pdf", "web", "https://example.com/a.pdf")},
	{"a document", controlled("document", "#100"), 10, `{'documents':[{'id':'MAN','name':'Manual','kind':'document','details':[{'name':'Has version','value':'3'}],'via':'own'}]}`},
	{"a version and its file", controlled("document version", "#102"), 10,
		`{'documents':[{'id':'MAN','name':'Manual','kind':'version','version':'3',` +
			`'details':[{'name':'Definition','value':'print'},{'name':'Definition','value':'scan'}],'via':'own'},` + manualFile + `]}`},
	{"a digital definition and its file", controlled("document definition", "#103"), 10,
		`{'documents':[{'id':'MAN','name':'Manual','kind':'definition','version':'3','definition':'scan','medium':'digital','via':'own'},` + manualFile + `]}`},
	{"a physical definition", controlled("document definition", "#104"), 10,
		`{'documents':[{'id':'MAN','name':'Manual','kind':'definition','version':'3','definition':'print','medium':'physical','via':'own'}]}`},
	{"a sheet has its own documents and its drawing's", plainType + `#100=DOCUMENT('Z','',$,#108); #101=DOCUMENT('B','',$,#108); #102=DOCUMENT('C','',$,#108);
		#103=APPLIED_DOCUMENT_REFERENCE(#100,'',(#20)); #104=DRAUGHTING_SPECIFICATION_REFERENCE(#101,'',(#22)); #105=APPLIED_DOCUMENT_REFERENCE(#102,'',(#21));`, 20,
		`{'documents':[{'id':'Z','kind':'plain','via':'own'},{'id':'B','kind':'plain','via':'drawing','through':'drawing D-1'},{'id':'C','kind':'plain','via':'drawing','through':'drawing D-1'}]}`},

	{"a possible state and its transitions", `#100=STATE_TYPE('tripped','off'); #101=STATE_TYPE('hot',$); #102=STATE_TYPE('dry',$); #103=STATE_TYPE_ROLE('fault',$);
		#104=APPLIED_STATE_TYPE_ASSIGNMENT(#100,#103,(#10)); #105=STATE_TYPE_RELATIONSHIP('leads to',$,(#101,#102),(#100)); #106=STATE_TYPE_RELATIONSHIP('other',$,(#102),(#101));`, 10,
		`{'possibleStates':[{'name':'tripped','description':'off','role':'fault','via':'own'}],'transitions':[{'name':'leads to','from':['dry','hot'],'to':['tripped'],'via':'own'}]}`},
	{"a diagnosis sharpens", `#100=STATE_OBSERVED('noise',$); #101=STATE_OBSERVED_ROLE('round',$); #102=APPLIED_STATE_OBSERVED_ASSIGNMENT(#100,#101,(#10));
		#103=STATE_TYPE('worn',$); #104=STATE_TYPE('cavitating',$); #105=ASCRIBABLE_STATE('proof',$,#104,#100); #106=ASCRIBABLE_STATE('suspicion',$,#103,#100);
		#107=ASCRIBABLE_STATE_RELATIONSHIP('refined to',$,#106,#105);`, 10,
		`{'observedStates':[{'name':'noise','role':'round','ascriptions':[{'state':'worn','name':'suspicion'},{'state':'cavitating','name':'proof'}],` +
			`'diagnosis':[{'name':'refined to','from':['worn'],'to':['cavitating']}],'via':'own'}]}`},
	{"history runs through other items, and only causes are causes", `#100=STATE_OBSERVED('frost',$); #101=STATE_OBSERVED('ice',$); #102=STATE_OBSERVED('trip',$);
		#103=STATE_PREDICTED('repair',$); #104=STATE_OBSERVED('burst',$); #105=STATE_OBSERVED_ROLE('',$);
		#106=APPLIED_STATE_OBSERVED_ASSIGNMENT(#103,#105,(#10)); #107=APPLIED_STATE_OBSERVED_ASSIGNMENT(#102,#105,(#10));
		#108=STATE_OBSERVED_RELATIONSHIP('sequence',$,(#102),(#103)); #109=STATE_OBSERVED_RELATIONSHIP('Cause',$,(#101),(#102));
		#110=STATE_OBSERVED_RELATIONSHIP('causes',$,(#100),(#101)); #111=STATE_OBSERVED_RELATIONSHIP('causes',$,(#101),(#104));`, 10,
		`{'observedStates':[{'name':'trip','causes':['ice','frost'],'via':'own'},{'name':'repair','predicted':true,'via':'own'}],'history':[` +
			`{'name':'causes','from':['frost'],'to':['ice'],'via':'own'},{'name':'Cause','from':['ice'],'to':['trip'],'via':'own'},{'name':'sequence','from':['trip'],'to':['repair'],'via':'own'}]}`},
}

func TestFacts(t *testing.T) {
	for _, c := range factCases {
		t.Run(c.name, func(t *testing.T) {
			f := read(c.instances)
			if got := f.json(c.of); got != c.want {
				t.Errorf("got  %s\nwant %s", got, c.want)
			}
			f.wantCodes(t)
		})
	}
}

func TestOrderAndNumbersDoNotMatter(t *testing.T) {
	random, number := rand.New(rand.NewPCG(1, 2)), regexp.MustCompile(`#(\d)(\d)(\d)\b`)
	for _, c := range factCases {
		for range 10 {
			records := strings.SplitAfter(number.ReplaceAllString(base+c.instances, "#9$3$2$1"), ";")
			records = slices.DeleteFunc(records, func(r string) bool { return strings.TrimSpace(r) == "" })
			random.Shuffle(len(records), func(i, j int) { records[i], records[j] = records[j], records[i] })
			if got := open(wrap("DATA;"+strings.Join(records, "")), entity.Options{}).json(c.of); got != c.want {
				t.Fatalf("%s:\ngot  %s\nwant %s", c.name, got, c.want)
			}
		}
	}
}

func TestElementsShareTheirSymbolsData(t *testing.T) {
	f := read(`#100=CLASS('a',$); #101=CLASSIFICATION(#100,#39,#5); #102=CLASS('b',$); #103=SUBSET('','',$,#100,#102);`)
	first := f.data(10)
	if first == nil || first != f.data(11) {
		t.Fatalf("got %p and %p", first, f.data(11))
	}
	if got := first.Classes[0].Hierarchy["a"]; !slices.Equal(got, []string{"b"}) {
		t.Errorf("the superclasses of a are %v", got)
	}
}

func TestPartInAnotherFile(t *testing.T) {
	library := wrap("ANCHOR;<pump>=#35;ENDSEC;DATA;" + base + classesOnPart)
	f := open(wrap("REFERENCE;#200=<parts.stp#pump>;ENDSEC;DATA;"+base+symbolises("#200")+`#102=CLASS('here',$); #103=CLASSIFICATION(#102,#39,#200);`),
		entity.Options{Open: func(address string) (string, []byte, bool) { return address, library, true }})
	for _, want := range []string{`'id':'CP'`, ofProduct, ofFlow, `'name':'here'`} {
		if got := f.json(10); !strings.Contains(got, want) {
			t.Errorf("%s lacks %s", got, want)
		}
	}
	f.wantCodes(t)
}

func TestASuperclassShowsItsOwnRelationships(t *testing.T) {
	f := read(`#100=CLASS('centrifugal pump',$); #101=CLASSIFICATION(#100,#39,#10); #102=SUBSET('','',$,#100,#104);
		#103=PRODUCT('','',$,()); #104=CLASS_OF_PRODUCT('',$,#103,'any pump',$); #105=PRODUCT('','',$,()); #106=CLASS_OF_PRODUCT('',$,#105,'seal',$);
		#107=CLASS_OF_COMPOSITION_OF_PRODUCT('','',$,#104,#106,'',$);`)
	if got, want := f.json(10), `{'name':'A kind of','value':'any pump','note':'Has part: seal'}`; !strings.Contains(got, want) {
		t.Errorf("%s lacks %s", got, want)
	}
}
