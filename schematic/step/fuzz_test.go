package step_test

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"math/rand/v2"
	"regexp"
	"slices"
	"testing"
)

var notANumber = regexp.MustCompile(`NaN|[+-]Inf`)

// wantWellFormed checks that each sheet of a file gives well-formed SVG with finite numbers.
func wantWellFormed(t *testing.T, data []byte) {
	set := readAndLink(data)
	for _, sheet := range set.Sheets {
		for decoder := xml.NewDecoder(bytes.NewReader(svg(t, set, sheet))); ; {
			token, err := decoder.Token()
			if errors.Is(err, io.EOF) {
				break
			} else if err != nil {
				t.Fatalf("%v in the picture of\n%s", err, data)
			}
			element, _ := token.(xml.StartElement)
			for _, a := range element.Attr {
				if notANumber.MatchString(a.Value) && !notANumber.Match(data) {
					t.Fatalf("%s is %q in the picture of\n%s", a.Name.Local, a.Value, data)
				}
			}
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, data := range validFiles(f) {
		f.Add(data)
	}
	f.Fuzz(wantWellFormed)
}

var parameter = regexp.MustCompile(`[(,](#\d+|-?\d[\d.E+-]*|\.\w+\.)`)

// mutateParameters changes a few references and numbers. The syntax stays valid, so this reaches more code than
// changing bytes does.
func mutateParameters(data []byte, seed uint64) []byte {
	random := rand.New(rand.NewPCG(seed, 42))
	odd := []string{"0.", "-1.", "1.E308", "-1.E308", "1.E-308", "1.E-7", "1.E8", "33", "2", "$", "()", ".F.", ".DOWN."}
	places := parameter.FindAllSubmatchIndex(data, -1)
	out := slices.Clone(data)
	for _, at := range slices.Backward(places) {
		if random.IntN(len(places)) >= 6 {
			continue
		}
		with := []byte(odd[random.IntN(len(odd))])
		if other := places[random.IntN(len(places))]; data[at[2]] == '#' || random.IntN(4) == 0 {
			with = data[other[2]:other[3]]
		}
		out = slices.Replace(out, at[2], at[3], with...)
	}
	return out
}

func FuzzMutatedParameters(f *testing.F) {
	var files [][]byte
	for i, c := range features {
		files = append(files, c.bytes())
		for seed := range uint64(5) {
			f.Add(uint8(i), seed)
		}
	}
	f.Fuzz(func(t *testing.T, file uint8, seed uint64) {
		wantWellFormed(t, mutateParameters(files[int(file)%len(files)], seed))
	})
}
