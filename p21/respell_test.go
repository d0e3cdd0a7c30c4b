package p21

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"unicode/utf16"
	"unicode/utf8"
)

// speller writes random instances in a random spelling, and beside them what showInstances must give.
type speller struct {
	*rand.Rand
	text, want strings.Builder
}

func (s *speller) pick(choices ...string) string { return choices[s.IntN(len(choices))] }

func (s *speller) token(text, want string) {
	s.text.WriteString(text + s.pick("", "", "", "", "", "", " ", "\t", "\r\n", "/* '; #1=A(); */"))
	s.want.WriteString(want)
}

func (s *speller) word(word string) { s.token(s.pick(word, strings.ToLower(word)), word) }

func (s *speller) list(depth int) {
	s.word("(")
	for i := range s.IntN(4) {
		if i > 0 {
			s.word(",")
		}
		s.value(depth + 1)
	}
	s.word(")")
}

func (s *speller) value(depth int) {
	switch choice := s.IntN(8 - depth); choice {
	case 0, 1:
		s.string()
	case 2:
		x := float64(s.IntN(2000)-1000) / 8
		s.token(fmt.Sprintf(s.pick("%g", "%f", "%E", "%+e"), x), fmt.Sprint(x))
	case 3:
		s.word(s.pick("$", "*", ".T.", ".LONG_2.", "#1", "#123456"))
	case 4:
		s.word("LENGTH_MEASURE")
		s.word("(")
		s.value(depth + 1)
		s.word(")")
	default:
		s.list(depth)
	}
}

func (s *speller) string() {
	text, want := "'", "'"
	for range s.IntN(5) {
		piece := s.pick("a", "S", "'", `\`, ";", "/*", ")", ",", "§", "é", "Ж", "😀", ";#5=")
		want += piece
		r, size := utf8.DecodeRuneInString(piece)
		switch way := s.IntN(4); {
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
	s.token(text+"'", want+"'")
}

// randomFile returns a sound file, perhaps with its lines wrapped anywhere, and its instances.
func randomFile(seed uint64) (text, want string) {
	s := speller{Rand: rand.New(rand.NewPCG(seed, 21))}
	step := []int{1, 10, 1 << 30}[s.IntN(3)]
	for i, n := range s.Perm(40) {
		if i > 0 {
			s.want.WriteString(" ")
		}
		s.word(fmt.Sprint("#", uint64(n+1)*uint64(step)))
		s.word("=")
		parts := s.IntN(3)
		if parts > 0 {
			s.word("(")
		}
		for range max(parts, 1) {
			s.word(s.pick("A", "CARTESIAN_POINT", "!OWN", "DATA"))
			s.list(0)
		}
		if parts > 0 {
			s.word(")")
		}
		s.token(";", "")
	}
	text = testHead + s.text.String() + testTail
	if width := s.IntN(80); seed%2 == 1 {
		var wrapped strings.Builder
		for ; len(text) > width+1; text = text[width+1:] {
			wrapped.WriteString(text[:width+1] + s.pick("\n", "\r\n"))
		}
		text = wrapped.String() + text
	}
	return text, s.want.String()
}

func TestSpellingChangesNothing(t *testing.T) {
	for seed := range uint64(150) {
		text, want := randomFile(seed)
		f := mustParse(t, text)
		if got := showInstances(f); got != want || len(f.Errors) > 0 {
			t.Fatalf("seed %d: %v\n%s\ngot  %s\nwant %s", seed, f.Errors, text, got, want)
		}
	}
}

// outcome says everything that a file gives, and checks that its index agrees with itself.
func outcome(t *testing.T, f *File) string {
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

func checkChunks(t *testing.T, data []byte, chunks int) {
	serial, err := parse(data, Options{}, 1)
	if err != nil {
		return
	}
	parallel, _ := parse(data, Options{}, chunks)
	if got, want := outcome(t, parallel), outcome(t, serial); got != want {
		t.Fatalf("%q in %d chunks:\n%s\nin one:\n%s", data, chunks, got, want)
	}
	for in := range serial.All() {
		in.walk(func(v Value) {
			if text, _ := v.Text(); !utf8.ValidString(text) {
				t.Fatalf("%q is not UTF-8", text)
			}
		})
	}
}

func TestChunksChangeNothing(t *testing.T) {
	for seed := range uint64(100) {
		text, _ := randomFile(seed)
		random := rand.New(rand.NewPCG(seed, 1))
		for range seed % 4 {
			at := random.IntN(len(text))
			text = text[:at] + []string{"'", "/*", ";", "\n#1=A();", "\nENDSEC;DATA;", "\xcd"}[random.IntN(6)] + text[at:]
		}
		checkChunks(t, []byte(text), 2+random.IntN(30))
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
