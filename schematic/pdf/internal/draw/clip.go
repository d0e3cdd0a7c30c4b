package draw

import (
	"offpage/schematic/geom"
	"offpage/schematic/pdf/internal/pdfium"
)

// clipTolerance is how many millimetres an object may reach past a rectangle and still be drawn without it.
const clipTolerance = 0.02

// clipMargin is added to rectangles, so that a hairline on the edge of one shows. Readers round them up to whole pixels.
const clipMargin = 0.05

// region is where an object may paint. Most clips are rectangles that cut nothing off. So rectangles are kept apart, and
// used only for the objects that cross them.
type region struct {
	box     geom.Box  // what the paper and all rectangles have in common
	path    *clipPath // the innermost of the other clips
	bounds  geom.Box  // around what they all leave
	hasText bool      // letters clip it too
}

type clipPath struct {
	geom.Path
	nonZero bool
	outer   *clipPath
}

// clip is the part of a region that an item needs. The zero value clips nothing.
type clip struct {
	box  geom.Box // the zero value for none
	path *clipPath
}

type regionKey struct {
	group *group
	id    pdfium.ClipID
}

type clipPathKey struct {
	regionKey
	outer *clipPath
}

func (r *region) clipFor(box geom.Box) clip {
	if room := r.box.Grow(clipTolerance); room.Contains(box.Min) && room.Contains(box.Max) {
		return clip{path: r.path}
	}
	return clip{r.box, r.path}
}

func (p *pageReader) regionOf(o *pdfium.Object, g *group) *region {
	key := regionKey{g, o.ClipID()}
	if key.id == 0 {
		return g.region
	}
	if known := p.regions[key]; known != nil {
		return known
	}
	r := new(*g.region)
	paths, hasText := p.source.Clips(key.id)
	r.hasText = r.hasText || hasText
	for _, c := range paths {
		pathKey := clipPathKey{regionKey{g, c.ID}, r.path}
		path := p.clipPaths[pathKey]
		if path == nil {
			path = &clipPath{p.source.ClipOutline(c, g.matrix), c.NonZero, r.path}
			p.clipPaths[pathKey] = path
		}
		bounds := path.Bounds(geom.Identity())
		if r.bounds = r.bounds.Intersect(bounds.Grow(clipMargin)); isRectangle(path.Path, bounds) {
			r.box = r.box.Intersect(bounds.Grow(clipMargin))
		} else {
			r.path = path
		}
	}
	p.regions[key] = r
	return r
}

// isRectangle reports whether a path runs once around its bounds.
func isRectangle(path geom.Path, bounds geom.Box) bool {
	if path.Len() > 6 {
		return false
	}
	corners := map[geom.Point]bool{}
	for s := range path.Segments(geom.Identity()) {
		atCorner := (s.To.X == bounds.Min.X || s.To.X == bounds.Max.X) && (s.To.Y == bounds.Min.Y || s.To.Y == bounds.Max.Y)
		if !atCorner || s.Op == geom.Cubic || s.Op == geom.Move && len(corners) > 0 || s.From.X != s.To.X && s.From.Y != s.To.Y {
			return false
		}
		corners[s.To] = true
	}
	return len(corners) == 4
}
