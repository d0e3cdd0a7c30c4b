package web

import (
	"cmp"
	"io"
	"net/http"
	"strconv"

	"github.com/labstack/echo/v4"
)

const (
	defaultHits = 50
	maxHits     = 10_000
	maxQuery    = 1000 // bytes
)

func sendJSON(c echo.Context, value any) error {
	answer, err := makeResource(func(w io.Writer) error { return writeJSON(w, value) })
	if err != nil {
		return err
	}
	return answer.send(c, typeJSON)
}

func (h handler) document(c echo.Context) error {
	name := c.Param("*")
	found, err := h.current.Load().document(name)
	switch {
	case err != nil:
		return err
	case found == nil:
		return refuse(http.StatusNotFound, "This set has no %q. /api/set lists its sheets.", name)
	case isPicture(name):
		return sendPicture(c, found)
	}
	return found.send(c, typeJSON)
}

func (h handler) search(c echo.Context) error {
	limit, err := strconv.Atoi(cmp.Or(c.QueryParam("limit"), strconv.Itoa(defaultHits)))
	if err != nil || limit < 0 {
		return refuse(http.StatusBadRequest, "The limit must be a whole number, 0 or more.")
	}
	query := c.QueryParam("q")
	if len(query) > maxQuery {
		return refuse(http.StatusBadRequest, "The query is longer than %d bytes; search for a part of it.", maxQuery)
	}
	hits, total := h.Set().Search(query, min(limit, maxHits))
	return sendJSON(c, map[string]any{"hits": hits, "total": total})
}

// trace answers null for an element that is not there, which is usual just after a save.
func (h handler) trace(c echo.Context) error {
	all, err := strconv.ParseBool(cmp.Or(c.QueryParam("all"), "false"))
	if err != nil {
		return refuse(http.StatusBadRequest, "The parameter all must be true or false.")
	}
	if trace, ok := h.Set().Trace(c.QueryParam("sheet"), c.QueryParam("id"), all); ok {
		return sendJSON(c, trace)
	}
	return sendJSON(c, nil)
}
