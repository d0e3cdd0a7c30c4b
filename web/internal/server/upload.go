package server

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

// uploadQuota tracks how much has been uploaded. A request holds its lock while reading, which limits the memory in use.
type uploadQuota struct {
	sync.Mutex
	sizes map[string]int // in bytes, by file name
}

type uploadedFile struct {
	name string
	data []byte
}

// upload adds the files of a multipart form to the set, either all or none. It answers with the ids of their sheets.
func (h *handler) upload(c echo.Context) error {
	if !h.guard.allowsUploads(c.Request()) {
		return httpError(http.StatusForbidden, "Uploads are off, because others can reach this server. Put the file in the served folder.")
	}
	h.uploads.Lock()
	defer h.uploads.Unlock()
	files, err := readUpload(c.Request())
	if err != nil {
		return err
	}
	if !h.uploads.reserve(files) {
		return uploadTooLarge()
	}
	for _, f := range files {
		h.loader.Add(f.name, f.data)
	}
	h.Reload()
	sheets := []string{}
	for _, s := range h.Snapshot().Set.Sheets {
		for _, f := range files {
			if s.Source == f.name || strings.HasPrefix(s.Source, f.name+"/") {
				sheets = append(sheets, s.ID)
				break
			}
		}
	}
	return sendJSON(c, map[string]any{"sheets": sheets})
}

func uploadTooLarge() error {
	return httpError(http.StatusRequestEntityTooLarge,
		"Dropped files may come to %d MiB and %d files in all. Name the file on the command line instead.", maxUploadBytes>>20, maxUploadFiles)
}

// readUpload reads the form part by part: ParseMultipartForm would write large files to disk.
func readUpload(r *http.Request) ([]uploadedFile, error) {
	if r.ContentLength > maxUploadBytes {
		return nil, uploadTooLarge()
	}
	r.Body = http.MaxBytesReader(nil, r.Body, maxUploadBytes)
	form, err := r.MultipartReader()
	var files []uploadedFile
	for err == nil && len(files) <= maxUploadFiles {
		var part *multipart.Part
		if part, err = form.NextPart(); err == nil && part.FileName() != "" {
			f := uploadedFile{name: uploadedPath(part)}
			f.data, err = io.ReadAll(part)
			files = append(files, f)
		}
	}
	if _, over := errors.AsType[*http.MaxBytesError](err); over || len(files) > maxUploadFiles {
		return nil, uploadTooLarge()
	}
	// A complete form ends with io.EOF itself. One that is cut short gives an error that wraps io.EOF.
	if err != io.EOF || len(files) == 0 { //nolint:errorlint
		return nil, httpError(http.StatusBadRequest, "No whole file arrived. Send one or more as multipart/form-data.")
	}
	return files, nil
}

// uploadedPath returns a file's path within the folder that was dropped, so that north/a.stp and south/a.stp
// are both kept. The path only names the file in memory; nothing is written to disk.
func uploadedPath(part *multipart.Part) string {
	_, parameters, _ := mime.ParseMediaType(part.Header.Get("Content-Disposition")) // part.FileName has parsed this already, but drops the folders
	name := parameters["filename"]
	var segments []string
	for segment := range strings.SplitSeq(name[strings.LastIndex(name, `\`)+1:], "/") {
		if segment = safeFileName(segment); segment != "" {
			segments = append(segments, segment)
		}
	}
	return cmp.Or(strings.Join(segments, "/"), "dropped")
}

// reserve adds the files to the total and returns true, unless that would pass a limit.
// A file replaces an earlier one with the same name.
func (u *uploadQuota) reserve(files []uploadedFile) bool {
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
