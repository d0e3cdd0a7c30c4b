package pdf

import (
	"bytes"
	"compress/zlib"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"testing"

	"offpage/render"
	rt "offpage/render/internal/rendertest"
)

var (
	pageContent = regexp.MustCompile(`/Contents (\d+) 0 R`)
	// plainContent matches operands and operators, and so no NaN, infinity, exponent or overflow.
	plainContent = regexp.MustCompile(`^(?:[\s\[\]]|-?\b\d{1,11}(?:\.\d+)?\b|<[0-9A-F]*>|/Span <</ActualText|>> BDC|/F|/I\d+ Do|/(?:Dimmed|Watermark|O\d+) gs|cm|re|rg|RG|[fBW]\*|BT|ET|Tf|Tm|TJ|EMC|[mlchfBWSqQndJjMw])*$`)
)

func FuzzPDF(f *testing.F) {
	for _, seed := range rt.FuzzSeeds(40) {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		file, _ := export(t, Options{Theme: render.Dark}, rt.FuzzSet(data).Sheets...)
		_, table, _ := bytes.Cut(file[bytes.LastIndex(file, []byte("\nxref\n")):], []byte(" f \n"))
		objectAt := func(number string) []byte {
			n, _ := strconv.Atoi(number)
			offset, _ := strconv.Atoi(string(table[20*(n-1):][:10]))
			if !bytes.HasPrefix(file[offset:], fmt.Appendf(nil, "%d 0 obj", n)) {
				t.Fatalf("object %d is not where the table says", n)
			}
			return file[offset:]
		}
		pages := pageContent.FindAllSubmatch(file, -1)
		equal(t, "pages", len(pages), 2)
		for _, page := range pages {
			_, stream, _ := bytes.Cut(objectAt(string(page[1])), []byte("stream\n"))
			reader, err := zlib.NewReader(bytes.NewReader(stream))
			if err != nil {
				t.Fatal(err)
			}
			if content, err := io.ReadAll(reader); err != nil || len(content) == 0 || !plainContent.Match(content) {
				t.Fatalf("%v in\n%s", err, content)
			}
		}
	})
}
