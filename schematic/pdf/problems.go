package pdf

import (
	"errors"
	"fmt"
	"strconv"
	"time"

	"offpage/internal/codes"
	"offpage/internal/prose"
	"offpage/schematic"
	"offpage/schematic/pdf/internal/draw"
	"offpage/schematic/pdf/internal/pdfium"
)

func failure(code, format string, args ...any) draw.Finding {
	return draw.Finding{Severity: schematic.Error, Code: code, Message: fmt.Sprintf(format, args...)}
}

var (
	damaged      = failure(codes.Syntax, "the PDF is damaged, and its pages cannot be found; copy or export it again")
	pageMissing  = failure(codes.Syntax, "not drawn, because the file does not hold it; copy or export the file again")
	notTried     = failure(codes.Limit, "not drawn, because %d other pages could not be read; split the file", maxStoppedPages)
	fileTooLarge = failure(codes.Limit, "not drawn, because the file has over %d million path steps and characters; split it", schematic.MaxFileSize/1_000_000)
)

// openFailure words why a file did not open.
func openFailure(err error) draw.Finding {
	switch {
	case errors.Is(err, pdfium.ErrPassword):
		return failure(codes.Unreadable, "the PDF needs a password; open it in a PDF reader and save or print a copy without one")
	case errors.Is(err, pdfium.ErrLocked):
		return failure(codes.Unreadable, "the PDF is locked by a certificate or by rights management; ask for a copy without that")
	case errors.Is(err, pdfium.ErrDamaged):
		return damaged
	case errors.Is(err, pdfium.ErrMemory), errors.Is(err, pdfium.ErrTime):
		return failure(codes.Limit, "the PDF takes over %d MiB of memory or %v to open; split it", pdfium.MaxMemory>>20, maxPageTime)
	}
	return failure(codes.Internal, "the PDF could not be opened (%v); if other programs open it, report this", err)
}

// pageFailure words why the engine stopped on a page.
func pageFailure(err error, limit time.Duration) draw.Finding {
	const advice = "print it to a new PDF, as a picture if need be"
	switch {
	case errors.Is(err, pdfium.ErrMemory):
		return failure(codes.Limit, "not drawn, because it takes over %d MiB of memory; %s", pdfium.MaxMemory>>20, advice)
	case errors.Is(err, pdfium.ErrTime):
		return failure(codes.Limit, "not drawn, because it takes over %v; %s", limit, advice)
	}
	return failure(codes.Limit, "not drawn, because it is damaged or asks for too much at once (%v); %s", err, advice)
}

// report adds the file's problems. Each is reported once, with all the pages that have it. Its line is the first of them.
func (r *reader) report(problems *schematic.Problems, cutOff bool) {
	if r.repaired && !cutOff {
		problems.Addf(schematic.Warning, codes.Syntax, 0, "the PDF's table of objects is damaged and was rebuilt, so parts may be missing; copy or export it again")
	}
	if r.pageCount > maxPages {
		problems.Addf(schematic.Error, codes.Limit, 0, "the PDF has %d pages, and only the first %d are read; split it", r.pageCount, maxPages)
	}
	if r.pageCount == 0 && !cutOff {
		problems.Addf(schematic.Error, codes.NoSheets, 0, "the PDF has no pages; export it again")
	}
	var findings []draw.Finding
	pages := map[draw.Finding][]int{}
	for _, page := range r.pages {
		for _, f := range page.Findings {
			if pages[f] == nil {
				findings = append(findings, f)
			}
			pages[f] = append(pages[f], page.Number)
		}
	}
	for _, f := range findings {
		problems.Addf(f.Severity, f.Code, pages[f][0], "%s: %s", listPages(pages[f]), f.Message)
	}
}

// listPages words rising page numbers, as "page 3" or "pages 1-4 and 9".
func listPages(pages []int) string {
	if len(pages) == 1 {
		return "page " + strconv.Itoa(pages[0])
	}
	const maxRanges = 12
	var ranges []string
	for len(pages) > 0 && len(ranges) < maxRanges {
		n := 1
		for n < len(pages) && pages[n] == pages[0]+n {
			n++
		}
		ranges, pages = append(ranges, strconv.Itoa(pages[0])+prose.If(n > 1, "-"+strconv.Itoa(pages[n-1]))), pages[n:]
	}
	if len(pages) > 0 {
		ranges = append(ranges, strconv.Itoa(len(pages))+" more")
	}
	return "pages " + prose.List(ranges, "and")
}
