package paint

import (
	"slices"

	"offpage/schematic"
	"offpage/schematic/geom"
)

// clips follows the clips that are in force during a walk, and measures each once.
type clips []clipLevel // outermost first

type clipLevel struct {
	clip  *schematic.Clip
	sound []*schematic.Clip // it and those around it, but for any whose numbers are not sound and which so clip nothing
	box   geom.Box          // around what they leave
}

// enter makes a clip the innermost, and returns those that apply.
func (c *clips) enter(clip *schematic.Clip) []*schematic.Clip {
	if clip == nil {
		*c = (*c)[:0]
		return nil
	}
	if i := slices.IndexFunc(*c, func(l clipLevel) bool { return l.clip == clip }); i >= 0 {
		*c = (*c)[:i+1]
		return (*c)[i].sound
	}
	level := clipLevel{clip: clip, sound: c.enter(clip.Outer)}
	outline := schematic.Primitive{Shape: &schematic.Shape{Path: clip.Path}, Matrix: geom.Identity()}
	if level.box = measure(&outline); level.box.Empty() {
		level.box = geom.Box{}.Grow(schematic.MaxCoordinate)
	} else {
		level.sound = append(slices.Clip(level.sound), clip)
	}
	level.box = c.cut(level.box)
	*c = append(*c, level)
	return level.sound
}

// cut returns the part of a box that the clips may leave.
func (c *clips) cut(box geom.Box) geom.Box {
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
