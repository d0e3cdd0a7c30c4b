package entity

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"offpage/schematic"
)

// declaration is an entity as an EXPRESS schema declares it. An optional attribute ends in "?".
type declaration struct {
	name              string
	supertypes, attrs []string
}

// readDeclarations returns the entities of AP221's schema and of its extension.
func readDeclarations(t *testing.T) (list []declaration) {
	t.Helper()
	folder := os.Getenv("OFFPAGE_CORPUS")
	if folder == "" {
		t.Skip("set OFFPAGE_CORPUS to the folder of real files")
	}
	var (
		comment    = regexp.MustCompile(`(?s)\(\*.*?\*\)`)
		entity     = regexp.MustCompile(`(?s)\bentity\s+(\w+)([^;]*);(.*?)\b(?:derive|inverse|unique|where|end_entity)\b`)
		supertypes = regexp.MustCompile(`subtype\s+of\s*\(([^)]*)\)`)
		attribute  = regexp.MustCompile(`^\s*(\w+)\s*:\s*(optional\b)?`) // one that is redeclared has a backslash, and does not match
	)
	for name, count := range map[string]int{"ap221.exp": 333, "extended.exp": 359} {
		text, err := os.ReadFile(filepath.Join(folder, "ap221", name))
		if err != nil {
			t.Fatal(err)
		}
		matches := entity.FindAllStringSubmatch(comment.ReplaceAllString(strings.ToLower(string(text)), ""), -1)
		if len(matches) != count {
			t.Fatalf("%s has %d entities, want %d", name, len(matches), count)
		}
		for _, m := range matches {
			d := declaration{name: m[1]}
			if s := supertypes.FindStringSubmatch(m[2]); s != nil {
				d.supertypes = strings.Fields(strings.ReplaceAll(s[1], ",", " "))
			}
			for line := range strings.SplitSeq(m[3], ";") {
				if a := attribute.FindStringSubmatch(line); a != nil {
					d.attrs = append(d.attrs, a[1]+strings.Repeat("?", min(len(a[2]), 1)))
				}
			}
			list = append(list, d)
		}
	}
	return list
}

// The table also serves AP202 and AP214, so it may give an entity more supertypes, and make more attributes optional.
func TestTableAgreesWithTheSchemas(t *testing.T) {
	for _, d := range readDeclarations(t) {
		known := table.byName[d.name]
		if known == 0 {
			t.Errorf("%s is not in the table", d.name)
			continue
		}
		var above []Type
		for _, name := range d.supertypes {
			above = append(above, table.byName[name])
		}
		info := table.types[known]
		if !slices.Equal(slices.DeleteFunc(slices.Clone(info.supertypes), func(s Type) bool { return !slices.Contains(above, s) }), above) {
			t.Errorf("%s has the supertypes %v, want %v", d.name, info.supertypes, d.supertypes)
		}
		if !slices.EqualFunc(info.ownAttrs, d.attrs, func(a Attr, want string) bool {
			name, optional := strings.CutSuffix(want, "?")
			return a.String() == name && (table.attrs[a].optional || !optional)
		}) {
			t.Errorf("%s has the attributes %v, want %v", d.name, info.ownAttrs, d.attrs)
		}
	}
}

// drawn lists the entities that, with their subtypes, make up a picture. Package step has pictures of them in its tests.
var drawn = strings.Fields(`
	geometric_representation_item styled_item mapped_item representation_map composite_curve_segment functionally_defined_transformation
	symbol_representation shape_representation presentation_view draughting_model invisibility
	presentation_style_assignment curve_style_font curve_style_font_pattern colour fill_area_style fill_area_style_colour
	symbol_style symbol_colour text_style text_style_for_defined_font pre_defined_item
	externally_defined_curve_font externally_defined_symbol externally_defined_text_font`)

// alike lists the entities whose subtypes add nothing but a name or a rule, and so are read as they are.
var alike = strings.Fields(`measure_with_unit named_unit drawing_revision`)

// silent lists the entities that carry nothing for a reader.
var silent = strings.Fields(`dimensional_exponents founded_item global_uncertainty_assigned_context uncertainty_measure_with_unit surface volume`)

// An entity counts as shown if the forms in package step use it. Their test fails on any marked string that cannot be seen.
func TestEveryEntityIsDrawnShownOrSilent(t *testing.T) {
	declarations := readDeclarations(t)
	paths, _ := filepath.Glob("../../testdata/ap221/*.stp")
	var shown typeSet
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, l := range Open(path, data, Options{}, &schematic.Problems{}).layouts {
			for i := range shown {
				if l != nil {
					shown[i] |= l.types[i]
				}
			}
		}
	}
	for _, d := range declarations {
		var types typeSet
		TypeOf(d.name).appendAttrs(&types, nil)
		isKindOf := func(name string) bool { return types.has(TypeOf(name)) }
		if !shown.has(TypeOf(d.name)) && !slices.Contains(silent, d.name) && !slices.ContainsFunc(drawn, isKindOf) &&
			(len(d.attrs) > 0 || !slices.ContainsFunc(alike, isKindOf)) {
			t.Errorf("%s is not drawn, is in none of the forms, and is not listed as silent", d.name)
		}
	}
}
