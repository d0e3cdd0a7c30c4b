package entity

import (
	"cmp"
	"fmt"
	"slices"
	"sync"

	"offpage/internal/codes"
	"offpage/p21"
	"offpage/schematic"
)

// problemLog collects the problems that goroutines find, in any order.
type problemLog struct {
	mu        sync.Mutex
	instances map[problem]map[Entity]struct{} // the instances that have each problem
}

type problem struct {
	severity   schematic.Severity
	code, text string
}

// Problemf records a problem with the instance for [File.Report]. The message will start with the instance's
// number and type, and have its line. Instances with the same code and text make one entry with a count,
// so leave the instance itself out of the text. On the zero Entity it does nothing.
func (e Entity) Problemf(severity schematic.Severity, code, format string, args ...any) {
	if e.layout == nil {
		return
	}
	key := problem{severity, code, fmt.Sprintf(format, args...)}
	log := &e.layout.file.fileSet.problems
	log.mu.Lock()
	defer log.mu.Unlock()
	if log.instances == nil {
		log.instances = map[problem]map[Entity]struct{}{}
	}
	if log.instances[key] == nil {
		log.instances[key] = map[Entity]struct{}{}
	}
	log.instances[key][e] = struct{}{}
}

// Unsupported records that the instance is of a type that is not drawn or read where it stands.
func (e Entity) Unsupported() {
	e.Problemf(schematic.Warning, codes.Unsupported,
		"%s is not supported here and is left out; export it as plain 2D curves and text", e.TypeName())
}

// Report returns and forgets what the getters and [Entity.Problemf] have recorded, in file order.
// Call it when all reading is done.
func (f *File) Report() (found []schematic.Diagnostic) {
	log := &f.fileSet.problems
	log.mu.Lock()
	defer log.mu.Unlock()

	type entry struct {
		problem
		first Entity
		count int
	}
	inOrder := func(a, b Entity) int {
		return cmp.Or(cmp.Compare(a.File().sortKey(), b.File().sortKey()), cmp.Compare(a.index, b.index))
	}
	var entries []entry
	for key, instances := range log.instances {
		e := entry{problem: key, count: len(instances)}
		for instance := range instances {
			if !e.first.Valid() || inOrder(instance, e.first) < 0 {
				e.first = instance
			}
		}
		entries = append(entries, e)
	}
	slices.SortFunc(entries, func(a, b entry) int {
		return cmp.Or(inOrder(a.first, b.first), cmp.Compare(a.code, b.code), cmp.Compare(a.text, b.text), cmp.Compare(a.severity, b.severity))
	})
	for _, e := range entries {
		found = append(found, schematic.Diagnostic{
			Severity: e.severity, Code: e.code, File: e.first.File().Path, Line: e.first.Line(),
			Message: e.first.String() + ": " + e.text, Count: e.count,
		})
	}
	log.instances = nil
	return append(found, f.fileSet.takeUnresolved()...)
}

// sortKey sorts the file that was opened before those that it refers to.
func (f *File) sortKey() string {
	if f == f.fileSet.root {
		return ""
	}
	return f.Path
}

var codeOfCause = map[p21.Cause]string{
	p21.Syntax: codes.Syntax, p21.Truncated: codes.Truncated, p21.Duplicate: codes.DuplicateInstance, p21.Limit: codes.Limit,
}

func (f *File) reportSyntax(problems *schematic.Problems) {
	for _, e := range f.Syntax.Errors {
		if e.Instance != 0 {
			e.Message = fmt.Sprintf("#%d: %s", e.Instance, e.Message)
		}
		problems.Add(schematic.Diagnostic{Severity: schematic.Error, Code: codeOfCause[e.Cause], Line: e.Line, Message: e.Message})
	}
	if f.Syntax.Guessed {
		problems.Addf(schematic.Note, codes.EncodingGuessed, 0,
			"its text is not UTF-8 and was read as %s; if it looks wrong, name the code page with --encoding", f.Syntax.Encoding)
	}
	if line, found := f.Syntax.Undecodable(); found {
		problems.Addf(schematic.Warning, codes.BadValue, line,
			"some bytes are not %s and are shown as \ufffd; export the file again, or name its encoding with --encoding", f.Syntax.Encoding)
	}
}

// maxMissing is how many missing numbers get an entry each; those after them share one.
const maxMissing = 1000

// reportDangling reports references to instances that are not in the file, with one entry for each missing number. It
// skips instances whose record is broken, since those have a syntax error. A file that is cut off gets a single entry.
func (f *File) reportDangling(problems *schematic.Problems) {
	broken := map[uint64]bool{}
	advice := "add that instance or remove the reference"
	limit := maxMissing
	for _, e := range f.Syntax.Errors {
		broken[e.Instance] = e.Instance != 0
		if e.Cause == p21.Truncated {
			advice, limit = "it may be in the part that is cut off", 1
		}
	}
	var list []schematic.Diagnostic
	entries := map[uint64]int{}
	for in, number := range f.Syntax.Dangling() {
		i, seen := entries[number]
		switch {
		case broken[number]:
		case seen:
			list[i].Count++
		case len(list) == limit:
			list[limit-1].Count++
		default:
			entries[number] = len(list)
			list = append(list, schematic.Diagnostic{
				Severity: schematic.Error, Code: codes.DanglingReference, Line: in.Line(), Count: 1,
				Message: fmt.Sprintf("%s refers to #%d, which is not in the file; %s", f.At(in.Index()), number, advice),
			})
		}
	}
	for _, d := range list {
		problems.Add(d)
	}
}
