package server

import (
	"cmp"
	"net/http"
	"net/url"
	"strconv"
	"strings"

	"github.com/labstack/echo/v4"

	"offpage/schematic"
	"offpage/web/internal/snapshot"
)

const (
	defaultHits   = 50
	maxHits       = 10_000
	maxQueryBytes = 1000
	maxExtras     = 200
)

func (h *handler) document(c echo.Context) error {
	name := c.Param("*")
	found, err := h.Snapshot().Document(name)
	switch {
	case err != nil:
		return err
	case found == nil:
		return httpError(http.StatusNotFound, "This set has no %q. /api/set lists its sheets.", name)
	case snapshot.IsPicture(name):
		return sendPicture(c, found)
	}
	return send(c, found, typeJSON)
}

func (h *handler) search(c echo.Context) error {
	limit, err := strconv.Atoi(cmp.Or(c.QueryParam("limit"), strconv.Itoa(defaultHits)))
	if err != nil || limit < 0 {
		return httpError(http.StatusBadRequest, "The limit must be a whole number, 0 or more.")
	}
	query := c.QueryParam("q")
	if len(query) > maxQueryBytes {
		return httpError(http.StatusBadRequest, "The query is longer than %d bytes; search for a part of it.", maxQueryBytes)
	}
	type hitWithPieces struct {
		schematic.Hit
		Pieces map[string][]string `json:"pieces,omitempty"`
	}
	set := h.Snapshot().Set
	found, total := set.Search(query, min(limit, maxHits))
	hits := make([]hitWithPieces, len(found))
	for i, hit := range found {
		hits[i] = hitWithPieces{hit, set.Pieces(hit)}
	}
	return sendJSON(c, map[string]any{"hits": hits, "total": total})
}

// trace answers null, not an error, for an unknown element: a tab often asks for one that a save has just removed.
func (h *handler) trace(c echo.Context) error {
	all, err := strconv.ParseBool(cmp.Or(c.QueryParam("all"), "false"))
	if err != nil {
		return httpError(http.StatusBadRequest, "The parameter all must be true or false.")
	}
	request := schematic.TraceRequest{
		Kind: schematic.TraceRun,
		From: schematic.Place{Sheet: c.QueryParam("sheet"), ID: c.QueryParam("id")},
		To:   schematic.Place{Sheet: cmp.Or(c.QueryParam("toSheet"), c.QueryParam("sheet")), ID: c.QueryParam("toID")},
	}
	if all {
		request.Kind = schematic.TraceNetwork
	}
	if request.Kind = cmp.Or(schematic.TraceKind(c.QueryParam("kind")), request.Kind); request.Kind == "isolate-line" {
		request.Kind, request.FromLine = schematic.TraceIsolate, true
	}
	if !request.Kind.Valid() {
		return httpError(http.StatusBadRequest, "The kind must be run, network, line, loop, upstream, downstream, isolate, isolate-line, supply or to.")
	}
	if request.Kind == schematic.TraceTo && request.To.ID == "" {
		return httpError(http.StatusBadRequest, "The kind to needs the parameters toSheet and toID.")
	}
	extras, err := traceExtras(c.QueryString())
	if err != nil {
		return err
	}
	if len(extras) > 0 && request.Kind != schematic.TraceIsolate {
		return httpError(http.StatusBadRequest, "Only an isolation takes also, also-line and not.")
	}
	if len(c.QueryParams()["id"]) > 1 {
		return httpError(http.StatusBadRequest, "A trace has one id. An isolation takes more as also=SHEET/ID.")
	}
	if trace, ok := h.Snapshot().Set.FollowWith(request, extras...); ok {
		return sendJSON(c, trace)
	}
	return sendJSON(c, nil)
}

// traceExtras reads the parameters such as "not=SHEET/ID". It keeps their order, on which the valves' numbers depend.
func traceExtras(query string) (extras []schematic.TraceExtra, err error) {
	for parameter := range strings.SplitSeq(query, "&") {
		name, value, _ := strings.Cut(parameter, "=")
		if kind := schematic.TraceExtraKind(name); kind.Valid() {
			value, _ = url.QueryUnescape(value)
			sheet, id, ok := strings.Cut(value, "/")
			if !ok {
				return nil, httpError(http.StatusBadRequest, "The parameter %s must be SHEET/ID.", name)
			}
			extras = append(extras, schematic.TraceExtra{Kind: kind, Place: schematic.Place{Sheet: sheet, ID: id}})
		}
	}
	if len(extras) > maxExtras {
		return nil, httpError(http.StatusBadRequest, "An isolation takes at most %d further things and rejected valves.", maxExtras)
	}
	return extras, nil
}
