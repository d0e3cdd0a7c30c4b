package web

import (
	"context"

	"offpage/internal/watch"
	"offpage/schematic"
	"offpage/schematic/load"
)

// Watch calls changed whenever the loader's files give another set than the last, one call at a time,
// until ctx ends; then it returns nil. At first, last is the set that the caller had from Load.
//
// Deprecated: A [Server] watches its files itself. Without one, poll [load.Loader.Changed] and call [load.Loader.Load].
func Watch(ctx context.Context, loader *load.Loader, last *schematic.Set, changed func(*schematic.Set)) error {
	watch.Sets(ctx, loader, last, changed)
	return nil
}
