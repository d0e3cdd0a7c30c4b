package paint

import (
	"slices"

	"offpage/schematic"
	"offpage/schematic/geom"
)

// clipStack holds the clips that are in force during a walk, so that each is measured only once.
type clipStack []clipLevel // outermost first

type clipLevel struct {
	clip  *schematic.Clip
	valid []*schematic.Clip // this clip and those around it, except any with coordinates out of range, which clip nothing
	box   geom.Box          // the bounds of what those clips leave visible
}

// enter makes a clip the innermost, and returns those that apply.
func (c *clipStack) enter(clip *schematic.Clip) []*schematic.Clip {
	if clip == nil {
		*c = (*c)[:0]
		return nil
	}
	if i := slices.IndexFunc(*c, func(l clipLevel) bool { return l.clip == clip }); i >= 0 {
		*c = (*c)[:i+1]
		return (*c)[i].valid
	}
	level := clipLevel{clip: clip, valid: c.enter(clip.Outer)}
	outline := schematic.Primitive{Shape: &schematic.Shape{Path: clip.Path}, Matrix: geom.Identity()}
	if level.box = measure(&outline); level.box.Empty() {
		level.box = geom.Box{}.Grow(schematic.MaxCoordinate)
	} else {
		level.valid = append(slices.Clip(level.valid), clip)
	}
	level.box = c.clipBox(level.box)
	*c = append(*c, level)
	return level.valid
}

// clipBox returns the part of a box that lies within the bounds of the clips.
func (c *clipStack) clipBox(box geom.Box) geom.Box {
	if n := len(*c); n > 0 {
		return box.Intersect((*c)[n-1].box)
	}
	return box
}

// SharedClips returns how many of their outermost clips two marks have in common.
func SharedClips(a, b []*schematic.Clip) (n int) {
	for n < min(len(a), len(b)) && a[n] == b[n] {
		n++
	}
	return n
}
