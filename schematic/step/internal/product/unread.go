package product

import (
	"offpage/internal/codes"
	"offpage/schematic"
	"offpage/schematic/step/internal/entity"
)

// isUnderstood reports whether an instance is of a type that can be shown, and records a problem if it is not.
func (x *Index) isUnderstood(e entity.Entity) bool {
	if e.Unknown() {
		reportUnread(e)
	}
	return e.Valid() && (!e.Unknown() || len(e.Attrs()) > 0)
}

// ReportUnread records a problem on each instance of an unknown type that refers to a sheet, a drawing, an element or
// anything that is shown for them. Call it last.
func (x *Index) ReportUnread() {
	x.mu.Lock()
	defer x.mu.Unlock()
	isShown := func(e entity.Entity) bool { return x.shown.Has(e) || e.Is(elementType) || e.IsAny(titleBlockTypes...) }
	for e := range x.file.AllUnknown() {
		if e.RefersTo(isShown) {
			reportUnread(e)
		}
	}
}

func reportUnread(e entity.Entity) {
	e.Problemf(schematic.Warning, codes.Unsupported,
		"%s says something about what is drawn, but is not understood and is not shown; state it with the entities of AP221", e.TypeName())
}
