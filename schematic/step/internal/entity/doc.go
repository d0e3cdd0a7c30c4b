// Package entity is a typed view of a Part 21 file. Code asks what an instance is and for its attributes
// by name, however it is written: simple or complex, with long or short names, in any letter case.
//
// Resolve names once, into package variables:
//
//	var (
//		polyline    = entity.TypeOf("polyline")
//		points      = entity.AttrOf("polyline.points")
//		coordinates = entity.AttrOf("cartesian_point.coordinates")
//	)
//
//	file := entity.Open(path, data, options, &problems)
//	for _, line := range file.All(polyline) {
//		for point := range line.Refs(points) {
//			xy := point.Reals(coordinates, buffer[:0])
//		}
//	}
//	file.Report(&problems)
//
// # Faults
//
// Getters never fail and callers need not report what they refuse: a getter that meets a fault records it
// in the [File] and gives a zero result. The zero [Entity] is of no type and has no attributes, so calls can be
// chained. Asking an entity for an attribute of a type that it is not also gives a zero result, silently.
//
// # Concurrency
//
// Everything may be used from several goroutines. [File.Report] gives the same diagnostics whichever
// goroutine met a fault first, and however often an instance was read.
package entity
