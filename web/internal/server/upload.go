package server

import (
	"cmp"
	"errors"
	"io"
	"maps"
	"mime"
	"mime/multipart"
	"net/http"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/labstack/echo/v4"
)

// Uploads stay in memory until they are removed or the server stops, so the limits are on all of them together.
const (
	maxUploadBytes = 256 << 20
	maxUploadFiles = 2000
)

// uploadQuota tracks what has been uploaded. A request takes its lock only once all its files have arrived.
type uploadQuota struct {
	sync.Mutex
	arriving atomic.Int64                   // the bytes of all requests that are still being answered
	sizes    atomic.Pointer[map[string]int] // in bytes, by file name; each change stores a new map, so reading needs no lock
}

// current returns a copy of the sizes.
func (u *uploadQuota) current() map[string]int {
	sizes := map[string]int{}
	if stored := u.sizes.Load(); stored != nil {
		maps.Copy(sizes, *stored)
	}
	return sizes
}

// names returns the names of the uploaded files in order, and is never nil.
func (u *uploadQuota) names() []string {
	return append([]string{}, slices.Sorted(maps.Keys(u.current()))...)
}

// meter returns a reader that fails if the uploads that are arriving at once come to more than one of them may have.
// Call done when the request's bytes are no longer needed.
func (u *uploadQuota) meter(body io.Reader) (metered io.Reader, done func()) {
	var own int64
	return readerFunc(func(p []byte) (int, error) {
		n, err := body.Read(p)
		if own += int64(n); u.arriving.Add(int64(n)) > maxUploadBytes {
			return 0, &http.MaxBytesError{Limit: maxUploadBytes}
		}
		return n, err
	}), func() { u.arriving.Add(-own) }
}

var errUploadsOff = httpError(http.StatusForbidden, "Uploads are off, because others can reach this server. Put the file in the served folder.")

type uploadedFile struct {
	name   string
	data   []byte
	openAs string // the path under which the same file is in the set already, if it is
}

// upload adds the files of a multipart form to the set, either all or none. It answers with an [uploadResult].
func (h *handler) upload(c echo.Context) error {
	if !h.guard.allowsUploads(c.Request()) {
		return errUploadsOff
	}
	body, done := h.uploads.meter(requestBody(c, maxUploadBytes))
	defer done()
	files, err := readUpload(c.Request(), body)
	if err != nil {
		return err
	}
	h.uploads.Lock()
	defer h.uploads.Unlock()
	before, dropped := h.Snapshot().Set, h.uploads.names()
	var fresh []uploadedFile
	for i, f := range files {
		if files[i].openAs = h.openAs(before, f, dropped); files[i].openAs == "" {
			fresh = append(fresh, f)
		}
	}
	if !h.uploads.reserve(fresh) {
		return uploadTooLarge()
	}
	for _, f := range fresh {
		h.loader.Add(f.name, f.data)
	}
	h.Reload()
	return sendJSON(c, describeUpload(before, h.Snapshot().Set, files, dropped))
}

// listUploads answers with the names of the uploaded files.
func (h *handler) listUploads(c echo.Context) error {
	if !h.guard.allowsUploads(c.Request()) {
		return errUploadsOff
	}
	return sendJSON(c, map[string]any{"files": h.uploads.names()})
}

// removeUploads takes the named file out of the set, or without a name all uploaded files. It answers with those that are left.
// A name that is not there is no error, since another tab may have removed it.
func (h *handler) removeUploads(c echo.Context) error {
	if !h.guard.allowsUploads(c.Request()) {
		return errUploadsOff
	}
	h.uploads.Lock()
	defer h.uploads.Unlock()
	names, named := c.QueryParams()["name"]
	if !named {
		names = h.uploads.names()
	}
	sizes := h.uploads.current()
	for _, name := range names {
		if _, uploaded := sizes[name]; uploaded { // the program around the server may have added files of its own
			delete(sizes, name)
			h.loader.Remove(name)
		}
	}
	h.uploads.sizes.Store(&sizes)
	h.Reload()
	return h.listUploads(c)
}

func uploadTooLarge() error {
	return httpError(http.StatusRequestEntityTooLarge,
		"Dropped files may come to %d MiB and %d files in all. Name the file on the command line instead.", maxUploadBytes>>20, maxUploadFiles)
}

// readUpload reads the form part by part: ParseMultipartForm would write large files to disk.
func readUpload(r *http.Request, body io.Reader) ([]uploadedFile, error) {
	if r.ContentLength > maxUploadBytes {
		return nil, uploadTooLarge()
	}
	form, err := (&http.Request{Header: r.Header, Body: io.NopCloser(body)}).MultipartReader()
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
	sizes, total := u.current(), 0
	for _, f := range files {
		sizes[f.name] = len(f.data)
	}
	for _, size := range sizes {
		total += size
	}
	if total > maxUploadBytes || len(sizes) > maxUploadFiles {
		return false
	}
	u.sizes.Store(&sizes)
	return true
}
