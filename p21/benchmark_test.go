package p21

import (
	"bytes"
	"fmt"
	"path/filepath"
	"testing"
)

// drawingFile returns a file of about the size, with the mix of instances that a drawing has.
func drawingFile(size int) []byte {
	b := bytes.NewBufferString(testHead)
	for n := 1; b.Len() < size; n += 6 {
		fmt.Fprintf(b, "#%d=CARTESIAN_POINT('',(%d.25,-%d.125));\n#%d=CARTESIAN_POINT('',(%d.5,14.));\n", n, n%420, n%297, n+1, n%97)
		fmt.Fprintf(b, "#%d=POLYLINE('',(#%d,#%d));\n#%d=AXIS2_PLACEMENT_2D('',#%[2]d,$);\n", n+2, n, n+1, n+3)
		fmt.Fprintf(b, "#%d=(ANNOTATION_CURVE_OCCURRENCE()ANNOTATION_OCCURRENCE()GEOMETRIC_REPRESENTATION_ITEM()REPRESENTATION_ITEM('')STYLED_ITEM((#1),#%d));\n", n+4, n+2)
		fmt.Fprintf(b, "#%d=TEXT_LITERAL('','V-%d',#%d,'baseline centre',.RIGHT.,#1);\n", n+5, n, n+3)
	}
	return append(b.Bytes(), testTail...)
}

func TestAllocationsDoNotGrowWithTokens(t *testing.T) {
	data := drawingFile(1 << 20)
	var f *File
	if n := testing.AllocsPerRun(1, func() { f, _ = parse(data, Options{}, 1) }); n > 150 {
		t.Errorf("%v allocations", n)
	}
	equal(t, f.Len(), bytes.Count(data, []byte("\n#")))
}

func benchmarkParse(b *testing.B, data []byte) {
	b.SetBytes(int64(len(data)))
	b.ReportAllocs()
	for b.Loop() {
		f, err := Parse(data, Options{})
		if err != nil || len(f.Errors) > 0 {
			b.Fatal(err, f.Errors)
		}
		for range f.Dangling() {
			b.Fatal("a reference dangles")
		}
	}
}

func BenchmarkParse(b *testing.B) {
	b.Run("drawing", func(b *testing.B) { benchmarkParse(b, drawingFile(40<<20)) })
	for _, name := range []string{"part21/SurfaceFlasher.210", "sxf/D0LS004Z.P21"} {
		b.Run(filepath.Base(name), func(b *testing.B) { benchmarkParse(b, corpusFile(b, name)) })
	}
}

func BenchmarkReadAllValues(b *testing.B) {
	data := drawingFile(4 << 20)
	f := mustParse(b, string(data))
	b.SetBytes(int64(len(data)))
	for b.Loop() {
		for in := range f.All() {
			in.walk(func(v Value) {
				if number, ok := v.Ref(); ok {
					f.Lookup(number)
				} else if _, ok := v.Float(); !ok {
					v.Text()
				}
			})
		}
	}
}
