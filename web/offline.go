package web

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"html/template"
	"io"
	"maps"
	"slices"
	"strings"
	"sync"

	"offpage/internal/parallel"
	"offpage/render"
	"offpage/schematic"
)

// ExportOptions adjusts [WritePage] and [WriteSite]. What they leave out is not in the output at all:
// see [schematic.Set.Subset].
type ExportOptions struct {
	Sheets     []*schematic.Sheet // nil for all
	Theme      render.Theme       // the one that the viewer starts in
	HideLayers []string
	Progress   func() // called after each sheet, from any goroutine but never from two at once; may be nil
}

// creator makes the file with a name, whose content write gives. It is safe for concurrent use.
type creator = func(name string, write func(io.Writer) error) error

// WritePage writes the whole viewer with the set as one HTML file, which opens from disk and makes no request.
func WritePage(w io.Writer, set *schematic.Set, options ExportOptions) error {
	return options.edition(set).writePage(w, options.Progress)
}

// WriteSite writes the viewer as a static site that loads sheets on demand and works under any path.
// It calls create, from several goroutines, with slash-separated relative names; index.html comes last.
func WriteSite(create func(name string, write func(io.Writer) error) error, set *schematic.Set, options ExportOptions) error {
	e := options.edition(set)
	err := e.writeDocuments(options.Progress, func(name string, write func(io.Writer) error) error {
		if !isPicture(name) {
			name += ".json"
		}
		return create("data/"+name, write)
	}, func(v *sheetView) error {
		return create("sheets/"+v.sheet.ID+".svg", func(w io.Writer) error { return e.writeExported(w, v) })
	})
	if err != nil {
		return err
	}
	head, err := offlineHead(boot{Mode: "site", Theme: e.theme, Root: "./", Version: e.version}, "connect-src 'self'; img-src 'self' data: blob:")
	if err != nil {
		return err
	}
	return create("index.html", page{Title: title(e.set.Sheets), Head: template.HTML(head)}.write)
}

func (o ExportOptions) edition(set *schematic.Set) *edition {
	return newEdition(set.Subset(o.Sheets, o.HideLayers), o.Theme, nil)
}

// writeDocuments passes every document to create, and each sheet to also. Either function beside create may be nil.
func (e *edition) writeDocuments(progress func(), create creator, also func(*sheetView) error) error {
	var mu sync.Mutex
	subjects := append([]*sheetView{nil}, e.sheets...)
	return parallel.UntilError(len(subjects), func(i int) error {
		v := subjects[i]
		for _, d := range documents {
			if name, ok := d.nameFor(v); ok && (d.exported == nil || d.exported(e, v)) {
				if err := create(name, func(w io.Writer) error { return d.write(w, e, v) }); err != nil {
					return err
				}
			}
		}
		if v != nil && also != nil {
			if err := also(v); err != nil {
				return err
			}
		}
		if v != nil && progress != nil {
			mu.Lock()
			defer mu.Unlock()
			progress()
		}
		return nil
	})
}

// writePage packs each document into a data block of its own, which the browser skips until it is needed.
// In base64, no text of the user's can end its element.
func (e *edition) writePage(w io.Writer, progress func()) error {
	var mu sync.Mutex
	packed := map[string][]byte{}
	err := e.writeDocuments(progress, func(name string, write func(io.Writer) error) error {
		var plain bytes.Buffer
		if err := write(&plain); err != nil {
			return err
		}
		data := compress(plain.Bytes())
		mu.Lock()
		defer mu.Unlock()
		packed[name] = data
		return nil
	}, nil)
	if err != nil {
		return err
	}
	start, err := offlineHead(boot{Mode: "page", Theme: e.theme, Root: "./"}, "img-src data: blob:")
	if err != nil {
		return err
	}
	var head strings.Builder
	head.WriteString(start)
	for _, name := range slices.Sorted(maps.Keys(packed)) {
		fmt.Fprintf(&head, "<script type=\"application/gzip\" data-document=\"%s\">%s</script>\n", name, base64.StdEncoding.EncodeToString(packed[name]))
	}
	return page{Title: title(e.set.Sheets), Head: template.HTML(head.String())}.write(w)
}

// offlineHead holds the front end itself, under a policy that allows it and the given directives alone.
func offlineHead(b boot, directives string) (string, error) {
	front, err := bundled()
	if err != nil {
		return "", err
	}
	policy := fmt.Sprintf("%s; script-src %s; style-src %s; %s", basePolicy, hashSource(front.script.body), hashSource(front.style.body), directives)
	return fmt.Sprintf("<meta http-equiv=\"Content-Security-Policy\" content=\"%s\">\n<style>%s</style>\n<script type=\"module\">%s</script>\n%s",
		policy, front.style.body, front.script.body, b.element()), nil
}
