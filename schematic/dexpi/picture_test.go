package dexpi_test

import (
	"bytes"
	"image"
	"image/png"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"offpage/render"
	"offpage/schematic"
)

// A pixel is ink if it is darker than inkThreshold. It is unmatched if the other picture has no ink within inkReach.
const (
	pixelsPerMM     = 8
	inkThreshold    = 204 // of 255, in luma
	inkReach        = 2   // pixels
	maxDifferingInk = 1.0 // mm² of unmatched ink in both pictures together

	imageWidth, imageHeight = 420 * pixelsPerMM, 297 * pixelsPerMM
)

// inkOf rasterises an A3 SVG in Arial, whatever font it asks for.
func inkOf(t *testing.T, svg []byte) []bool {
	t.Helper()
	if _, err := exec.LookPath("rsvg-convert"); err != nil && os.Getenv("CI") == "" {
		t.Skip("rsvg-convert is not installed")
	}
	command := exec.Command("rsvg-convert", "--background-color", "white", "--width", strconv.Itoa(imageWidth), "--height", strconv.Itoa(imageHeight))
	command.Stdin = bytes.NewReader(bytes.ReplaceAll(svg, []byte("Calibri"), []byte("Arial")))
	output, err := command.Output()
	if err != nil {
		t.Fatal(err)
	}
	picture, err := png.Decode(bytes.NewReader(output))
	if err != nil {
		t.Fatal(err)
	}
	pixels, ink := picture.(image.RGBA64Image), make([]bool, imageWidth*imageHeight)
	for i := range ink {
		c := pixels.RGBA64At(i%imageWidth, i/imageWidth)
		ink[i] = (3*int(c.R)+6*int(c.G)+int(c.B))/10>>8 < inkThreshold
	}
	return ink
}

// unmatchedInk returns the area of the ink that a has and b lacks, in mm².
func unmatchedInk(a, b []bool) float64 {
	count := 0.0
	for i, inked := range a {
		x, y, met := i%imageWidth, i/imageWidth, !inked
		for row := max(y-inkReach, 0); !met && row < min(y+inkReach+1, imageHeight); row++ {
			met = slices.Contains(b[row*imageWidth+max(x-inkReach, 0):row*imageWidth+min(x+inkReach+1, imageWidth)], true)
		}
		if !met {
			count++
		}
	}
	return count / (pixelsPerMM * pixelsPerMM)
}

func differingInk(t *testing.T, s *schematic.Sheet, official []bool) float64 {
	t.Helper()
	var svg bytes.Buffer
	if err := render.SVG(&svg, s, render.Options{Theme: render.Original}); err != nil {
		t.Fatal(err)
	}
	ours := inkOf(t, svg.Bytes())
	area := unmatchedInk(ours, official) + unmatchedInk(official, ours)
	t.Logf("%.2f mm² of ink differs", area)
	return area
}

const officialPicture = "reference/C01V04-VER.EX01.svg"

func TestProteusReferenceMatchesItsPicture(t *testing.T) {
	t.Parallel()
	official, xml := inkOf(t, corpusFile(t, officialPicture)), string(corpusFile(t, "reference/C01V04-VER.EX01.xml"))
	if differingInk(t, onlySheet(t, read(xml)), official) > maxDifferingInk {
		t.Error("the pictures differ")
	}
	if differingInk(t, onlySheet(t, read(strings.ReplaceAll(xml, `Z="-1"`, `Z="1"`))), official) <= maxDifferingInk {
		t.Error("the comparison misses a 4 mm valve that is the wrong way round")
	}
}

var turnedText = regexp.MustCompile(`<text x="-([\d.]+)" y="([\d.]+)"[^>]*rotate\(270\)">([^<]*)</text>`)

// The official picture was made from the Proteus file, by a program that centres a turned text by moving it down the sheet
// and not across its line. The 2.0 file is laid out for true centring, and gives 6 of its 13 turned texts other coordinates.
// So turned texts are compared by their positions, and everything else by its pixels.
func TestModelReferenceMatchesItsPicture(t *testing.T) {
	t.Parallel()
	official, s := corpusFile(t, officialPicture), onlySheet(t, read(string(corpusFile(t, "reference/reference_pid.xml"))))
	var turned []*schematic.Text
	s.Placements = slices.DeleteFunc(s.Placements, func(p schematic.Placement) bool {
		text, ok := p.Symbol.Items[0].(*schematic.Text)
		if ok = ok && text.Matrix.B < -0.5; ok {
			turned = append(turned, text)
		}
		return ok
	})
	wanted := turnedText.FindAllStringSubmatch(string(official), -1)
	wantEqual(t, []int{len(turned), len(wanted)}, []int{13, 13})
	for _, want := range wanted {
		y, _ := strconv.ParseFloat(want[1], 64)
		x, _ := strconv.ParseFloat(want[2], 64)
		if !slices.ContainsFunc(turned, func(got *schematic.Text) bool {
			return got.Value == want[3] && max(got.Matrix.E-x, x-got.Matrix.E, got.Matrix.F-y, y-got.Matrix.F) < 1.6
		}) {
			t.Errorf("%q is not within 1.5 mm of %g,%g", want[3], x, y)
		}
	}
	if differingInk(t, s, inkOf(t, turnedText.ReplaceAll(official, nil))) > maxDifferingInk {
		t.Error("the pictures differ")
	}
}
