package load

import (
	"archive/zip"
	"io"
	"path/filepath"
	"strings"
	"testing"
)

func TestNamesAndTextAsPeopleHaveThem(t *testing.T) {
	t.Chdir("testdata")
	for name, want := range map[string]string{
		"gbk-traditional.stp":       "=冷卻水儲罐區 ",
		"gb18030.stp":               "循环泵出口管道 流量 50 m³/h ",
		"names-in-cp850.zip":        "/Kühlwasser Übersicht Fließbild.stp=",
		"names-in-unicode-path.zip": "/Схема насосной станции.stp=",
	} {
		if set := loadPaths(name); !summaryHas(set, want) {
			t.Errorf("%s: got %s, want %q in it", name, summary(set), want)
		}
	}
	set := loadPaths("decomposed-name.zip")
	equal(t, len(set.Diagnostics), 0)
	equal(t, set.Sheets[0].Connectors[0].Targets[0].Sheet, set.Sheets[1].ID)
}

func TestBytesThatCannotBeDecodedAreReported(t *testing.T) {
	inNewFolder(t, "a.stp", drawing("Насос\xff"), "b.xml", strings.Replace(proteus, "Proteus", "Насос\xff", 1))
	set := loadPaths(".")
	expect(t, set, "a.stp=Насос\uFFFD b.xml=Насос\uFFFD a.stp:warning:bad-value b.xml:warning:bad-value")
	equal(t, set.Diagnostics[0].Line, 8)
}

func TestAUnicodePathOfAnEntryThatWasRenamedIsIgnored(t *testing.T) {
	for _, extra := range []string{"up\x0a\x00\x01CRC!b.stp", "up\xff\x00\x01", "up\x00\x00"} {
		inNewFolder(t, "a.zip", zipWithHeader(t, func(h *zip.FileHeader) { h.Extra = []byte(extra) }))
		expect(t, loadPaths("a.zip"), "a.zip/a.stp=A")
	}
}

func TestAReferenceIgnoresCaseAndUnicodeForm(t *testing.T) {
	referring := strings.NewReplacer("DATA;", "REFERENCE;#3=<S%C3%9CD/Gr%C3%B6%C3%9Fe.STP#box>;ENDSEC;DATA;", "#3=PLANAR", "#6=PLANAR").Replace(drawing("A"))
	boxes := func(width string) string {
		return stepHead + "ANCHOR;<box>=#3;ENDSEC;DATA;#1=CARTESIAN_POINT('',(0.,0.));#2=AXIS2_PLACEMENT_2D('',#1,$);#3=PLANAR_BOX(''," + width + ",420.,#2);" + stepTail
	}
	inNewFolder(t, "a.stp", referring, "nord/gro\u0308ße.stp", boxes("841."), "su\u0308d/gro\u0308ße.stp", boxes("594."))
	equal(t, loadPaths(".").Sheets[0].Width, 594.0)
}

func TestADocumentIgnoresCaseAndUnicodeForm(t *testing.T) {
	const document = "Bla\u0308tter/Ku\u0308hler.pdf"
	inNewFolder(t, "set/a.stp", drawing("A"), "set/"+document, "data", "b.zip", zipped("b.stp", drawing("B"), document, "data"))
	for given, source := range map[string]string{"set": "set/a.stp", "set/a.stp": "set/a.stp", "b.zip": "b.zip/b.stp"} {
		l := New([]string{filepath.FromSlash(given)}, Options{})
		l.Load()
		for _, location := range []string{"Blätter/Kühler.pdf", `BLÄTTER\kühler.PDF`} {
			f, err := l.OpenDocument(filepath.FromSlash(source), location)
			must(t, err)
			data, _ := io.ReadAll(f)
			f.Close()
			equal(t, string(data), "data")
		}
	}
}

func TestADraftOfASaveIsNoSecondDrawing(t *testing.T) {
	for name, isRead := range map[string]bool{
		"a.stp.AbCdEf": false, "a.stp.x7k2p9": false, "a.qet.ABCDEF": false, "a.xml.tmp.123456": false, "a.stp.sb-1a2b3c4d-AbCdEf": false,
		"a.stp.gz.AbCdEf": false, "a.stp.240131": true, "a.stp.rev002": true, "a.stp.1": true, "plant.export": true, "a.stp.tmp1.stp": true,
	} {
		inNewFolder(t, "a.stp", drawing("A"), name, drawing("B"))
		if got := len(loadPaths(".").Sheets) == 2; got != isRead {
			t.Errorf("%s is read: %v", name, got)
		}
		equal(t, len(loadPaths(name).Sheets), 1)
	}
}
