package rendertest

import (
	"bytes"
	"context"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"
	"time"

	"offpage/schematic/geom"
)

// Lacking skips a test for want of something that is not part of Go, or fails it in CI.
func Lacking(t testing.TB, what string) {
	t.Helper()
	if os.Getenv("CI") != "" {
		t.Fatalf("%s is not installed", what)
	}
	t.Skipf("%s is not installed", what)
}

// Corpus returns the path of a real drawing. Without the corpus it skips the test.
func Corpus(t testing.TB, name string) string {
	t.Helper()
	folder := os.Getenv("OFFPAGE_CORPUS")
	if folder == "" {
		t.Skip("set OFFPAGE_CORPUS to the folder of real drawings")
	}
	return filepath.Join(folder, name)
}

// Run runs a program and returns its standard output and standard error.
func Run(t testing.TB, program string, args ...string) (output, complaints string) {
	t.Helper()
	if _, err := exec.LookPath(program); err != nil {
		Lacking(t, program)
	}
	ctx, cancel := context.WithTimeout(t.Context(), 3*time.Minute)
	defer cancel()
	var stdout, stderr bytes.Buffer
	command := exec.CommandContext(ctx, program, args...)
	command.Stdout, command.Stderr, command.WaitDelay = &stdout, &stderr, 10*time.Second
	if err := command.Run(); err != nil {
		t.Fatalf("%s: %v\n%s", program, err, &stderr)
	}
	return stdout.String(), stderr.String()
}

// Save writes a file that lasts as long as the test, and returns its path.
func Save(t testing.TB, name string, data []byte) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, data, 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// Picture is a sheet as pixels.
type Picture struct {
	*image.RGBA
	Scale float64 // pixels to the millimetre
}

// Decode reads a PNG.
func Decode(t testing.TB, data string, scale float64) Picture {
	t.Helper()
	decoded, err := png.Decode(bytes.NewBufferString(data))
	if err != nil {
		t.Fatal(err)
	}
	p := Picture{image.NewRGBA(decoded.Bounds()), scale}
	draw.Draw(p.RGBA, p.Rect, decoded, image.Point{}, draw.Src)
	return p
}

// DPI returns a scale in pixels to the inch, for a command line.
func DPI(scale float64) string { return strconv.FormatFloat(scale*25.4, 'f', 3, 64) }

// Librsvg draws an SVG with rsvg-convert, at so many pixels to the millimetre.
func Librsvg(t testing.TB, svg []byte, scale float64) Picture {
	t.Helper()
	output, _ := Run(t, "rsvg-convert", "--dpi-x", DPI(scale), "--dpi-y", DPI(scale), "--background-color", "white", Save(t, "sheet.svg", svg))
	return Decode(t, output, scale)
}

// Colour returns the pixel at a point of the sheet.
func (p Picture) Colour(x, y float64) color.RGBA { return p.RGBAAt(int(x*p.Scale), int(y*p.Scale)) }

// depth says how far a pixel is from white, from 0 to 255.
func (p Picture) depth(x, y int) int {
	if !image.Pt(x, y).In(p.Rect) {
		return 0
	}
	c := p.Pix[p.PixOffset(x, y):]
	return 255 - int(min(c[0], c[1], c[2]))
}

// InkBox returns the box around what is not white within a box of the sheet.
func (p Picture) InkBox(within geom.Box) geom.Box {
	box := geom.NoBox()
	for y := int(within.Min.Y * p.Scale); y <= int(within.Max.Y*p.Scale); y++ {
		for x := int(within.Min.X * p.Scale); x <= int(within.Max.X*p.Scale); x++ {
			if p.depth(x, y) > 64 {
				box = box.Union(geom.Rect(float64(x)/p.Scale, float64(y)/p.Scale, 1/p.Scale, 1/p.Scale))
			}
		}
	}
	return box
}

// Mismatch compares two pictures on white. It returns the greater share, of either's inked pixels,
// for which the other has not even faint ink within so many pixels; or 1 if either is blank.
func Mismatch(a, b Picture, reach int) float64 {
	return max(a.unmatched(b, reach), b.unmatched(a, reach))
}

func (p Picture) unmatched(other Picture, reach int) float64 {
	near := func(x, y int) bool {
		for dy := -reach; dy <= reach; dy++ {
			for dx := -reach; dx <= reach; dx++ {
				if other.depth(x+dx, y+dy) > 24 {
					return true
				}
			}
		}
		return false
	}
	inked, alone := 0, 0
	for y := range p.Rect.Dy() {
		for x := range p.Rect.Dx() {
			if p.depth(x, y) > 96 {
				if inked++; !near(x, y) {
					alone++
				}
			}
		}
	}
	if inked == 0 {
		return 1
	}
	return float64(alone) / float64(inked)
}
