package xmltree

import (
	"encoding/xml"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"offpage/schematic"
)

// corpusFiles returns the decoded text of the real files that match the pattern, by path.
func corpusFiles(t testing.TB, pattern string) map[string]string {
	t.Helper()
	folder := os.Getenv("OFFPAGE_CORPUS")
	if folder == "" {
		t.Skip("set OFFPAGE_CORPUS to the folder of real files")
	}
	paths, err := filepath.Glob(filepath.Join(folder, pattern))
	if len(paths) == 0 {
		t.Fatalf("no file matches %s: %v", pattern, err)
	}
	texts := map[string]string{}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		texts[path], _ = Decode(data, "", &schematic.Problems{})
	}
	return texts
}

// blanksToSpaces hides a difference: encoding/xml does not turn an attribute's line ends and tabs into spaces.
var blanksToSpaces = strings.NewReplacer("\n", " ", "\r", " ", "\t", " ")

// appendContent lists the names, attributes and texts of a tree in the order of the document.
func appendContent(list []string, n *Node) []string {
	list = append(list, n.Name)
	for _, a := range n.Attrs {
		list = append(list, a.Name+"="+blanksToSpaces.Replace(a.Value))
	}
	if text := strings.TrimSpace(n.Text()); text != "" {
		list = append(list, text)
	}
	for child := range n.Children() {
		list = appendContent(list, child)
	}
	return list
}

// standardContent lists the same as appendContent, as encoding/xml reads it.
func standardContent(t *testing.T, document string) (list []string) {
	decoder := xml.NewDecoder(strings.NewReader(document))
	for {
		token, err := decoder.RawToken()
		if errors.Is(err, io.EOF) {
			return list
		} else if err != nil {
			t.Fatal(err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			list = append(list, token.Name.Local)
			for _, a := range token.Attr {
				if a.Name.Space != "xmlns" && a.Name.Local != "xmlns" {
					list = append(list, a.Name.Local+"="+blanksToSpaces.Replace(a.Value))
				}
			}
		case xml.CharData:
			if text := strings.TrimSpace(string(token)); text != "" {
				list = append(list, text)
			}
		}
	}
}

// QElectroTech projects are large, and hold base64 pictures, inline SVG and escaped HTML.
func TestRealFilesReadAsWithEncodingXML(t *testing.T) {
	for path, text := range corpusFiles(t, "qet/*.qet") {
		var problems schematic.Problems
		got, want := appendContent(nil, Parse(text, &problems)), standardContent(t, text)
		if !slices.Equal(got, want) || len(problems.List()) > 0 {
			t.Errorf("%s: got %d names and values, want %d; problems: %v", path, len(got), len(want), problems.List())
		}
	}
}

func BenchmarkParse(b *testing.B) {
	for _, text := range corpusFiles(b, "qet/industrial.qet") {
		b.SetBytes(int64(len(text)))
		for b.Loop() {
			Parse(text, &schematic.Problems{})
		}
	}
}

func TestBytesThatTheCodePageLacksAreReported(t *testing.T) {
	var problems schematic.Problems
	Decode([]byte("<?xml version='1.0' encoding='Shift_JIS'?>\n<a>\n<b>\x82\xa0\xff</b></a>"), "", &problems)
	if list := problems.List(); len(list) != 1 || list[0].Code != "bad-value" || list[0].Line != 3 {
		t.Errorf("got %v, want a bad-value on line 3", list)
	}
}
