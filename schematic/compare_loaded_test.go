package schematic_test

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"offpage/samples/synthetic"
	"offpage/schematic"
	"offpage/schematic/load"
)

var (
	instanceName = regexp.MustCompile(`'[^']*'|#\d+`)
	realNumber   = regexp.MustCompile(`'[^']*'|-?\d+\.\d*(E[-+]?\d+)?`)
	punctuation  = regexp.MustCompile(`'[^']*'|[,=]`)
	lengths      = regexp.MustCompile(`\b(CARTESIAN_POINT|CIRCLE|ELLIPSE|VECTOR|PLANAR_BOX|PLANAR_EXTENT|BOX_HEIGHT|BOX_WIDTH|CURVE_STYLE_FONT_PATTERN)\([^)]*\)`)
	angles       = regexp.MustCompile(`\b(PARAMETER_VALUE|BOX_SLANT_ANGLE|BOX_ROTATE_ANGLE)\([^)]*\)`)
	trimmedBasis = regexp.MustCompile(`TRIMMED_CURVE\('[^']*',(#\d+)`)
)

// outsideStrings replaces the pattern's matches, except in quoted strings. The pattern must match those strings too,
// so that they can be skipped.
func outsideStrings(pattern *regexp.Regexp, text string, replace func(string) string) string {
	return pattern.ReplaceAllStringFunc(text, func(found string) string {
		if found[0] == '\'' {
			return found
		}
		return replace(found)
	})
}

func scaled(text string, factor float64) string {
	return outsideStrings(realNumber, text, func(number string) string {
		value, _ := strconv.ParseFloat(number, 64)
		return fmt.Sprintf("%.9E", value*factor)
	})
}

// rewritings are ways to write the same drawing differently. Each takes a file's records, one to a line.
var rewritings = map[string]func(lines []string) []string{
	"respelled": func(lines []string) []string {
		for i, line := range lines {
			lines[i] = outsideStrings(punctuation, scaled(line, 1), func(mark string) string { return " " + mark + " /* ; */\r\n" })
		}
		return lines
	},
	"renumbered and reordered": func(lines []string) []string {
		r := rand.New(rand.NewPCG(8, 8))
		numbers := r.Perm(10 * len(lines))
		for i, line := range lines {
			lines[i] = outsideStrings(instanceName, line, func(name string) string {
				n, _ := strconv.Atoi(name[1:])
				return fmt.Sprint("#", numbers[n]+1)
			})
		}
		r.Shuffle(len(lines), func(a, b int) { lines[a], lines[b] = lines[b], lines[a] })
		return lines
	},
	"in inches and degrees": func(lines []string) []string {
		all := strings.Join(lines, "\n")
		for i, line := range lines {
			line = lengths.ReplaceAllStringFunc(line, func(found string) string { return scaled(found, 1/25.4) })
			// The parameter of a line is no angle.
			if basis := trimmedBasis.FindStringSubmatch(line); basis == nil || !strings.Contains(all, basis[1]+"=LINE(") {
				line = angles.ReplaceAllStringFunc(line, func(found string) string { return scaled(found, 180/math.Pi) })
			}
			lines[i] = strings.ReplaceAll(line, "GLOBAL_UNIT_ASSIGNED_CONTEXT((#1,#2))", "GLOBAL_UNIT_ASSIGNED_CONTEXT((#900001,#900002))")
		}
		return append(lines,
			"#900001=(CONVERSION_BASED_UNIT('INCH',#900003)LENGTH_UNIT()NAMED_UNIT(#900005));",
			"#900002=(CONVERSION_BASED_UNIT('DEGREE',#900004)NAMED_UNIT(#900006)PLANE_ANGLE_UNIT());",
			"#900003=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),#1);",
			"#900004=PLANE_ANGLE_MEASURE_WITH_UNIT(PLANE_ANGLE_MEASURE(0.0174532925),#2);",
			"#900005=DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.);",
			"#900006=DIMENSIONAL_EXPONENTS(0.,0.,0.,0.,0.,0.,0.);")
	},
}

func loadBytes(text []byte) *schematic.Set {
	return load.Paths([]string{"-"}, load.Options{Stdin: bytes.NewReader(text)})
}

func TestAFileWrittenAnotherWayIsNoChange(t *testing.T) {
	if testing.Short() {
		t.Skip("slow")
	}
	for _, path := range []string{
		"step/testdata/cases/geometry.stp", "step/testdata/cases/connectors.stp", "step/testdata/cases/product-data.stp",
		"../samples/motor-control.stp", "../samples/methanol-recovery.stp",
	} {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		head, rest, _ := strings.Cut(string(text), "\nDATA;\n")
		data, tail, _ := strings.Cut(rest, "\nENDSEC;")
		original := loadBytes(text)
		if len(original.Sheets) == 0 || len(original.Sheets[0].Placements) == 0 {
			t.Fatalf("%s draws nothing: %v", path, original.Diagnostics)
		}
		for how, rewrite := range rewritings {
			t.Run(filepath.Base(path)+" "+how, func(t *testing.T) {
				t.Parallel()
				rewritten := strings.Join(rewrite(strings.Split(data, "\n")), "\n")
				c := schematic.Compare(original, loadBytes([]byte(head+"\nDATA;\n"+rewritten+"\nENDSEC;"+tail)))
				if rewritten == data || len(c.Sheets) == 0 || c.Differs() {
					t.Errorf("changes:\n%.2000s\nlinks: %v", strings.Join(changes(c), "\n"), c.Links)
				}
			})
		}
	}
}

func TestSyntheticRevisionsDifferAsPlanned(t *testing.T) {
	options := synthetic.Options{Sheets: 6, Symbols: 40, Connectors: 2}
	before := loadBytes(synthetic.Bytes(options))
	options.Revision = 1
	var edited []string
	for _, s := range schematic.Compare(before, loadBytes(synthetic.Bytes(options))).Sheets {
		if slices.ContainsFunc(s.Changes, func(c schematic.Change) bool { return c.Kind == "element" }) {
			edited = append(edited, s.ID)
		}
	}
	expect(t, "edited sheets", edited, "syn-1000-1", "syn-1000-6")
}

// BenchmarkCompareTwoSets times what `viewer diff` does with two sets of 200 sheets, and gives it as a multiple
// of the time to load one: "loads/compare" for comparing alone, and "loads/diff" with loading both.
func BenchmarkCompareTwoSets(b *testing.B) {
	var paths [2]string
	for revision := range paths {
		options := synthetic.Typical(200)
		options.Revision, paths[revision] = revision, filepath.Join(b.TempDir(), "set.stp")
		if err := os.WriteFile(paths[revision], synthetic.Bytes(options), 0o644); err != nil {
			b.Fatal(err)
		}
	}
	var one, both, comparing time.Duration
	timed := func(total *time.Duration, work func()) {
		start := time.Now()
		work()
		*total += time.Since(start)
	}
	for b.Loop() {
		b.StopTimer()
		timed(&one, func() { load.Paths(paths[:1], load.Options{}) })
		b.StartTimer()
		var before, after *schematic.Set
		timed(&both, func() {
			var loading sync.WaitGroup
			loading.Go(func() { before = load.Paths(paths[:1], load.Options{}) })
			after = load.Paths(paths[1:], load.Options{})
			loading.Wait()
		})
		timed(&comparing, func() {
			if c := schematic.Compare(before, after); len(c.Sheets) != 200 || !c.Differs() {
				b.Fatalf("%d sheets, differing: %v", len(c.Sheets), c.Differs())
			}
		})
	}
	b.ReportMetric(comparing.Seconds()/one.Seconds(), "loads/compare")
	b.ReportMetric((both+comparing).Seconds()/one.Seconds(), "loads/diff")
}
