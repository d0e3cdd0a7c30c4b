package load

import (
	"archive/zip"
	"bytes"
	"fmt"
	"runtime"
	"strings"
	"testing"
)

func TestEntryNames(t *testing.T) {
	inNewFolder(t, "a.p2z", zipped(
		"\x90\x7d\x96\xca\\\x95\x5c.p21", drawing("A"), "../../up.stp", drawing("B"), "/root.stp", drawing("C"), "up.stp", drawing("D"),
		"__MACOSX/._up.stp", "junk", "folder/", "", "inner.zip", zipped("e.stpZ", gzipped(drawing("E"))), "pump.stp", solidModel, "empty.stp", ""))
	expect(t, loadPaths("a.p2z"), "a.p2z/inner.zip/e.stpZ=E a.p2z/root.stp=C a.p2z/up.stp=B a.p2z/up.stp (2)=D a.p2z/図面/表.p21=A "+
		"a.p2z/pump.stp:warning:no-sheets a.p2z/empty.stp:warning:truncated")

	writeFiles(t, "b.zip", zipped("\x8b\xa8\xe1\xe2.stp", drawing("A")))
	expect(t, Paths([]string{"b.zip"}, Options{Encoding: "cp866"}), "b.zip/Лист.stp=A")
}

// zipWithHeader returns a zip of one drawing whose header has been changed.
func zipWithHeader(t *testing.T, change func(*zip.FileHeader)) string {
	original := zipped("a.stp", drawing("A")+strings.Repeat(" ", 2*headSize))
	r, err := zip.NewReader(strings.NewReader(original), int64(len(original)))
	must(t, err)
	change(&r.File[0].FileHeader)
	var b bytes.Buffer
	w := zip.NewWriter(&b)
	must(t, w.Copy(r.File[0]))
	must(t, w.Close())
	return b.String()
}

func TestDamagedArchives(t *testing.T) {
	whole := gzipped(drawing("A"))
	for _, c := range []struct{ content, want string }{
		{whole[:len(whole)-4], "a=A a:error:truncated"},
		{whole[:len(whole)-8] + "\x00\x00\x00\x00" + whole[len(whole)-4:], "a=A a:error:unreadable"},
		{zipWithHeader(t, func(h *zip.FileHeader) { h.CRC32++ }), "a/a.stp=A a/a.stp:error:unreadable"},
		{zipWithHeader(t, func(h *zip.FileHeader) { h.UncompressedSize64 = headSize }), "a/a.stp=A a/a.stp:error:unreadable"},
		{zipWithHeader(t, func(h *zip.FileHeader) { h.UncompressedSize64 = 1 << 63 }), "a/a.stp:error:limit"},
		{zipWithHeader(t, func(h *zip.FileHeader) { h.Flags |= 1 }), "a/a.stp:error:unreadable"},
		{zipWithHeader(t, func(h *zip.FileHeader) { h.Method = 14 }), "a/a.stp:error:unreadable"},
	} {
		inNewFolder(t, "a", c.content)
		expect(t, loadPaths("a"), c.want)
	}
}

func TestLimits(t *testing.T) {
	const limit = 4096
	padded := func(size int) string { return drawing("A") + strings.Repeat(" ", size-len(drawing("A"))) }
	var many []string
	for i := range maxArchiveEntries + 1 {
		many = append(many, fmt.Sprint(i), "")
	}
	layered := func(n int) string {
		text := drawing("A")
		for range n {
			text = gzipped(text)
		}
		return text
	}
	for _, c := range []struct{ content, want string }{
		{padded(limit), "a=A"},
		{padded(limit + 1), "a:error:limit"},
		{gzipped(padded(limit)), "a=A"},
		{gzipped(padded(limit + 1)), "a:error:limit"},
		{gzipped(strings.Repeat("\x00", limit+1)), "a:error:limit"},
		{gzipped(strings.Repeat(gzipped(""), limit)), "a:error:limit"},
		{zipped("1.stp", padded(3000), "2.stp", padded(3000)), "a/1.stp=A a/2.stp:error:limit"},
		{zipped("1.stp", padded(3000), "film.mp4", strings.Repeat("x", 2*limit)), "a/1.stp=A"},
		{zipped("zeros", strings.Repeat("\x00", limit+1)), "a:error:limit"},
		{zipped(many...), "a:error:limit"},
		{layered(maxArchiveDepth), "a=A"},
		{layered(maxArchiveDepth + 1), "a:error:limit"},
	} {
		inNewFolder(t, "a", c.content)
		expect(t, Paths([]string{"a"}, Options{MaxBytes: limit}), c.want)
	}
}

func TestOverlappingEntries(t *testing.T) {
	data := zipped("a.stp", drawing("A"))
	directory, end := strings.Index(data, "PK\x01\x02"), strings.Index(data, "PK\x05\x06")
	const copies = 4
	last := []byte(data[end:])
	last[8], last[10], last[12] = copies, copies, byte(copies*(end-directory))
	inNewFolder(t, "a.zip", data[:directory]+strings.Repeat(data[directory:end], copies)+string(last))
	expect(t, loadPaths("a.zip"), "a.zip:error:limit")
}

func TestABombIsGivenNoMemory(t *testing.T) {
	inNewFolder(t, "a.stpZ", gzipped(stepHead)+strings.Repeat(gzipped(strings.Repeat(" ", 1<<20)), 100))
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	expect(t, Paths([]string{"a.stpZ"}, Options{MaxBytes: 32 << 20}), "a.stpZ:error:limit")
	runtime.ReadMemStats(&after)
	if used := after.TotalAlloc - before.TotalAlloc; used > 8<<20 {
		t.Errorf("%d bytes were allocated", used)
	}
}
