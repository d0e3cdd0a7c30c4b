package p21

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"unicode/utf16"
	"unicode/utf8"
)

// generator writes random instances with random letter case, blanks, comments and escapes.
// Beside the text, it builds what showInstances must return for it.
type generator struct {
	*rand.Rand
	text, want strings.Builder
}

func (g *generator) pick(choices ...string) string { return choices[g.IntN(len(choices))] }

func (g *generator) token(text, want string) {
	g.text.WriteString(text + g.pick("", "", "", "", "", "", " ", "\t", "\r\n", "/* '; #1=A(); */"))
	g.want.WriteString(want)
}

func (g *generator) word(word string) { g.token(g.pick(word, strings.ToLower(word)), word) }

func (g *generator) list(depth int) {
	g.word("(")
	for i := range g.IntN(4) {
		if i > 0 {
			g.word(",")
		}
		g.value(depth + 1)
	}
	g.word(")")
}

func (g *generator) value(depth int) {
	switch choice := g.IntN(8 - depth); choice {
	case 0, 1:
		g.string()
	case 2:
		x := float64(g.IntN(2000)-1000) / 8
		g.token(fmt.Sprintf(g.pick("%g", "%f", "%E", "%+e"), x), fmt.Sprint(x))
	case 3:
		g.word(g.pick("$", "*", ".T.", ".LONG_2.", "#1", "#123456"))
	case 4:
		g.word("LENGTH_MEASURE")
		g.word("(")
		g.value(depth + 1)
		g.word(")")
	default:
		g.list(depth)
	}
}

func (g *generator) string() {
	text, want := "'", "'"
	for range g.IntN(5) {
		piece := g.pick("a", "S", "'", `\`, ";", "/*", ")", ",", "§", "é", "Ж", "😀", ";#5=")
		want += piece
		r, size := utf8.DecodeRuneInString(piece)
		switch way := g.IntN(4); {
		case size < len(piece):
			text += piece
		case way == 0:
			text += `\X2\` + strings.ReplaceAll(strings.Trim(fmt.Sprintf("%04x", utf16.Encode([]rune{r})), "[]"), " ", "") + `\X0\`
		case way == 1 && r < 0x100:
			text += fmt.Sprintf(`\X\%02X`, r)
		case way == 2 && r > 0xA0 && r < 0xFF:
			text += `\S\` + string(r-0x80)
		case r == '\'' || r == '\\':
			text += piece + piece
		default:
			text += piece
		}
	}
	g.token(text+"'", want+"'")
}

// randomFile returns a valid file, perhaps with its lines wrapped anywhere, and its instances.
func randomFile(seed uint64) (text, want string) {
	g := generator{Rand: rand.New(rand.NewPCG(seed, 21))}
	step := []int{1, 10, 1 << 30}[g.IntN(3)]
	for i, n := range g.Perm(40) {
		if i > 0 {
			g.want.WriteString(" ")
		}
		g.word(fmt.Sprint("#", uint64(n+1)*uint64(step)))
		g.word("=")
		parts := g.IntN(3)
		if parts > 0 {
			g.word("(")
		}
		for range max(parts, 1) {
			g.word(g.pick("A", "CARTESIAN_POINT", "!OWN", "DATA"))
			g.list(0)
		}
		if parts > 0 {
			g.word(")")
		}
		g.token(";", "")
	}
	text = testHead + g.text.String() + testTail
	if width := g.IntN(80); seed%2 == 1 {
		var wrapped strings.Builder
		for ; len(text) > width+1; text = text[width+1:] {
			wrapped.WriteString(text[:width+1] + g.pick("\n", "\r\n"))
		}
		text = wrapped.String() + text
	}
	return text, g.want.String()
}

func TestSpellingChangesNothing(t *testing.T) {
	t.Parallel()
	for seed := range uint64(150) {
		text, want := randomFile(seed)
		f := mustParse(t, text)
		if got := showInstances(f); got != want || len(f.Errors) > 0 {
			t.Fatalf("seed %d: %v\n%s\ngot  %s\nwant %s", seed, f.Errors, text, got, want)
		}
	}
}

// summarize describes everything in a file, and checks that Lookup finds each instance.
func summarize(t *testing.T, f *File) string {
	var b strings.Builder
	fmt.Fprintln(&b, showInstances(f), f.Errors, f.References, f.Signatures, f.Sections, f.Encoding, f.Header.Name)
	for in := range f.All() {
		if found, _ := f.Lookup(in.Number()); found != in {
			t.Fatalf("#%d is not found", in.Number())
		}
		fmt.Fprintln(&b, in.Line(), in.Section(), in.Form() < f.Forms())
	}
	for _, a := range f.Anchors {
		fmt.Fprintln(&b, a.Name, show(a.Value), show(a.Value.Next()))
	}
	for in, number := range f.Dangling() {
		fmt.Fprintln(&b, in.Index(), number)
	}
	return b.String()
}

// checkChunks checks that parsing in chunks gives the same as parsing in order. It returns the number of instances.
func checkChunks(t *testing.T, data []byte, chunks int) int {
	serial, err := parse(data, Options{}, 1)
	if err != nil {
		return 0
	}
	parallel, _ := parse(data, Options{}, chunks)
	if got, want := summarize(t, parallel), summarize(t, serial); got != want {
		t.Fatalf("%q in %d chunks:\n%s\nin one:\n%s", data, chunks, got, want)
	}
	for in := range serial.All() {
		in.walk(func(v Value) {
			if text, _ := v.Text(); !utf8.ValidString(text) {
				t.Fatalf("%q is not UTF-8", text)
			}
		})
	}
	return serial.Len()
}

func TestChunksChangeNothing(t *testing.T) {
	t.Parallel()
	instances := 0
	for seed := range uint64(100) {
		text, _ := randomFile(seed)
		random := rand.New(rand.NewPCG(seed, 1))
		for range seed % 4 {
			at := random.IntN(len(text))
			text = text[:at] + []string{"'", "/*", ";", "\n#1=A();", "\nENDSEC;DATA;", "\xcd"}[random.IntN(6)] + text[at:]
		}
		instances += checkChunks(t, []byte(text), 2+random.IntN(30))
	}
	if instances < 3000 {
		t.Errorf("only %d of the 4000 instances were read, which is too few to compare", instances)
	}
}

func FuzzParse(f *testing.F) {
	for seed := range uint64(4) {
		text, _ := randomFile(seed)
		f.Add([]byte(text[:600]))
	}
	f.Add([]byte("ISO-10303-21;ANCHOR;<a>=(#1){b:'c'};ENDSEC;REFERENCE;#2=<b#c>;ENDSEC;DATA('d',('e'));\n#1=A(\"0F\",@1,'\xc6\\S\\'');" + testTail + "SIGNATURE QQ== ENDSEC;"))
	f.Fuzz(func(t *testing.T, data []byte) {
		before := string(data)
		checkChunks(t, data, 3)
		if string(data) != before {
			t.Fatal("the input was changed")
		}
	})
}
