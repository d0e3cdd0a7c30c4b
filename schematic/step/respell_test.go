package step_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"offpage/p21"
)

// entityRow is a row of the table of entities.
type entityRow struct {
	name, short string
	supertypes  []string
	attributes  int
}

// respeller rewrites a file with the same meaning but other numbers, order, keywords and spacing.
type respeller struct {
	*rand.Rand
	table   map[string]entityRow // by long name, in upper case
	numbers map[uint64]uint64
}

func entityTable(t *testing.T) map[string]entityRow {
	table := map[string]entityRow{}
	for line := range strings.Lines(strings.ToUpper(string(readFile(t, "internal/entity/entities.tsv")))) {
		if row := strings.Split(strings.ReplaceAll(strings.TrimSpace(line), "\t-", "\t"), "\t"); line[0] != '#' {
			table[row[0]] = entityRow{row[0], row[1], strings.Fields(row[2]), len(strings.Fields(row[3]))}
		}
	}
	return table
}

// withSupertypes appends an entity's supertypes and itself, in the order of a simple instance's parameters.
func (s *respeller) withSupertypes(name string, list []string) []string {
	if slices.Contains(list, name) {
		return list
	}
	for _, super := range s.table[name].supertypes {
		list = s.withSupertypes(super, list)
	}
	return append(list, name)
}

func (s *respeller) gap() string { return []string{"", "", "", " ", "\r\n", "/* ';' */"}[s.IntN(6)] }

func (s *respeller) keyword(name string) string {
	if short := s.table[name].short; short != "" && s.IntN(2) == 0 {
		name = short
	}
	if s.IntN(2) == 0 {
		name = strings.ToLower(name)
	}
	return name + s.gap()
}

func (s *respeller) value(v p21.Value) string {
	text := string(v.Raw())
	switch v.Kind() {
	case p21.Ref:
		number, _ := v.Ref()
		text = fmt.Sprint("#", s.numbers[number])
	case p21.List:
		text = list(s.values(v)...)
	case p21.Typed:
		text = strings.ToLower(v.Type()) + list(s.value(v.First()))
	case p21.Enum:
		text = strings.ToLower(text)
	case p21.String:
		if at := 1 + s.IntN(len(text)-1); text[at] < 0x80 && text[at-1] != '\'' {
			text = text[:at] + "\n" + text[at:]
		}
	default:
	}
	return s.gap() + text + s.gap()
}

func (s *respeller) values(v p21.Value) (values []string) {
	for item := range v.Items() {
		values = append(values, s.value(item))
	}
	return values
}

// instance writes a simple instance as a complex one or the other way round, where it can and chance has it.
func (s *respeller) instance(in p21.Instance) string {
	parts := map[string][]string{}
	var names []string
	for _, r := range in.Records() {
		parts[r.Keyword], names = s.values(r.Parameters), append(names, r.Keyword)
	}
	for _, leaf := range names {
		lineage := s.withSupertypes(leaf, nil)
		var values []string
		wanted := 0
		for _, name := range lineage {
			values, wanted = append(values, parts[name]...), wanted+s.table[name].attributes
		}
		if len(values) != wanted || s.table[leaf].name == "" || s.IntN(2) == 0 {
			continue
		}
		if in.IsComplex() && !slices.ContainsFunc(names, func(name string) bool { return !slices.Contains(lineage, name) }) {
			return s.keyword(leaf) + list(values...)
		}
		if !in.IsComplex() {
			for _, name := range lineage {
				parts[name], values = values[:s.table[name].attributes], values[s.table[name].attributes:]
			}
			return s.complex(slices.Sorted(slices.Values(lineage)), parts)
		}
	}
	if in.IsComplex() {
		return s.complex(names, parts)
	}
	return s.keyword(names[0]) + list(parts[names[0]]...)
}

func (s *respeller) complex(names []string, parts map[string][]string) string {
	text := ""
	for _, name := range names {
		text += s.keyword(name) + list(parts[name]...)
	}
	return "(" + text + ")"
}

func (s *respeller) respell(t *testing.T, data []byte) []byte {
	file, err := p21.Parse(data, p21.Options{})
	if err != nil {
		t.Fatal(err)
	}
	s.numbers = map[uint64]uint64{}
	for i, number := range s.Perm(file.Len()) {
		s.numbers[file.At(i).Number()] = uint64(1 + 7*number)
	}
	header, _, _ := bytes.Cut(data, []byte("DATA;"))
	out := append(slices.Clone(header), "DATA;\n"...)
	for _, i := range s.Perm(file.Len()) {
		out = fmt.Appendf(out, "#%d%s=%s;\n", s.numbers[file.At(i).Number()], s.gap(), s.instance(file.At(i)))
	}
	return append(out, "ENDSEC;END-ISO-10303-21;"...)
}

// validFiles returns the features and the cases, by name.
func validFiles(t testing.TB) map[string][]byte {
	files := map[string][]byte{}
	for _, c := range features {
		files[c.name] = c.bytes()
	}
	for _, name := range []string{"two-sheets", "connectors", "geometry", "product-data"} {
		files[name] = readFile(t, "testdata/cases/"+name+".stp")
	}
	return files
}

func allSVGs(t *testing.T, data []byte) (all []byte) {
	set := readAndLink(data)
	for _, sheet := range set.Sheets {
		all = append(append(all, sheet.ID...), svg(t, set, sheet)...)
	}
	return all
}

func wantSamePictures(t *testing.T, data []byte, seeds uint64) {
	want, table := allSVGs(t, data), entityTable(t)
	if len(want) == 0 {
		t.Fatal("the file has no sheet to compare")
	}
	for seed := range seeds {
		s := respeller{Rand: rand.New(rand.NewPCG(seed, 21)), table: table}
		if respelt := s.respell(t, data); !bytes.Equal(allSVGs(t, respelt), want) {
			t.Fatalf("seed %d changes the picture, with %v", seed, readAndLink(respelt).Diagnostics)
		}
	}
}

func TestRespellingChangesNoByte(t *testing.T) {
	if testing.Short() {
		t.Skip("slow")
	}
	t.Parallel()
	for name, data := range validFiles(t) {
		t.Run(name, func(t *testing.T) { wantSamePictures(t, data, 6) })
	}
	t.Run("real sheet", func(t *testing.T) { wantSamePictures(t, readFile(t, corpus(t, "sxf/D0LS004Z.P21")), 1) })
}
