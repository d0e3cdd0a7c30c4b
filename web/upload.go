package web

import (
	"cmp"
	"errors"
	"io"
	"maps"
	"mime"
	"mime/multipart"
	"net/http"
	"strings"
	"sync"

	"github.com/labstack/echo/v4"
)

// Uploads stay in memory until the server stops, so the limits are on all of them together.
const (
	maxUploadBytes = 256 << 20
	maxUploadFiles = 2000
)

// uploads accounts for the dropped files. Its lock admits one request at a time, which bounds memory.
type uploads struct {
	sync.Mutex
	sizes map[string]int // by name
}

type droppedFile struct {
	name string
	data []byte
}

// upload adds the files of a multipart form to the set, all or none, and names the sheets that they hold.
func (h handler) upload(c echo.Context) error {
	if !h.guard.takesUploads(c.Request()) {
		return refuse(http.StatusForbidden, "Uploads are off, because others can reach this server. Put the file in the served folder.")
	}
	h.uploads.Lock()
	defer h.uploads.Unlock()
	files, err := readUpload(c.Request())
	if err != nil {
		return err
	}
	if !h.uploads.admit(files) {
		return tooLarge()
	}
	for _, f := range files {
		h.loader.Add(f.name, f.data)
	}
	h.reload()
	sheets := []string{}
	for _, s := range h.Set().Sheets {
		for _, f := range files {
			if s.Source == f.name || strings.HasPrefix(s.Source, f.name+"/") {
				sheets = append(sheets, s.ID)
				break
			}
		}
	}
	return sendJSON(c, map[string]any{"sheets": sheets})
}

func tooLarge() error {
	return refuse(http.StatusRequestEntityTooLarge,
		"Dropped files may come to %d MiB and %d files in all. Name the file on the command line instead.", maxUploadBytes>>20, maxUploadFiles)
}

// readUpload reads the form part by part: the usual way would put large files on disk.
func readUpload(r *http.Request) ([]droppedFile, error) {
	if r.ContentLength > maxUploadBytes {
		return nil, tooLarge()
	}
	r.Body = http.MaxBytesReader(nil, r.Body, maxUploadBytes)
	form, err := r.MultipartReader()
	var files []droppedFile
	for err == nil && len(files) <= maxUploadFiles {
		var part *multipart.Part
		if part, err = form.NextPart(); err == nil && part.FileName() != "" {
			f := droppedFile{name: droppedName(part)}
			f.data, err = io.ReadAll(part)
			files = append(files, f)
		}
	}
	if _, over := errors.AsType[*http.MaxBytesError](err); over || len(files) > maxUploadFiles {
		return nil, tooLarge()
	}
	// The end of a whole form is a bare EOF; one that is cut short wraps it.
	if err != io.EOF || len(files) == 0 { //nolint:errorlint
		return nil, refuse(http.StatusBadRequest, "No whole file arrived. Send one or more as multipart/form-data.")
	}
	return files, nil
}

// droppedName returns a file's path within the folder that was dropped, so that namesakes in two subfolders are both kept.
// It is only a name: nothing is written there.
func droppedName(part *multipart.Part) string {
	_, parameters, _ := mime.ParseMediaType(part.Header.Get("Content-Disposition")) // FileName has parsed it, and cut the path off
	name := parameters["filename"]
	var steps []string
	for step := range strings.SplitSeq(name[strings.LastIndex(name, `\`)+1:], "/") {
		if step = plainFileName(step); step != "" {
			steps = append(steps, step)
		}
	}
	return cmp.Or(strings.Join(steps, "/"), "dropped")
}

// admit counts the files in if they fit. A file replaces an earlier one of its name.
func (u *uploads) admit(files []droppedFile) bool {
	sizes, total := map[string]int{}, 0
	maps.Copy(sizes, u.sizes)
	for _, f := range files {
		sizes[f.name] = len(f.data)
	}
	for _, size := range sizes {
		total += size
	}
	if total > maxUploadBytes || len(sizes) > maxUploadFiles {
		return false
	}
	u.sizes = sizes
	return true
}
