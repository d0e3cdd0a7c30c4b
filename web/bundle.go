package web

import (
	"sync"

	"offpage/web/internal/assets"
)

type frontEnd struct{ script, style *resource }

var bundled = sync.OnceValues(func() (frontEnd, error) {
	return frontEnd{newResource(assets.Script), newResource(assets.Style)}, nil
})
