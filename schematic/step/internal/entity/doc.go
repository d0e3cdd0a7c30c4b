// Package entity is a typed view of a Part 21 file. Code asks what an instance is and for its attributes by name,
// however it is written: simple or complex, with long or short names, in any letter case.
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
//	found := file.Report()
//
// # Problems
//
// A getter that meets a bad value records the problem in the [File] and returns a zero result, so callers need not
// report it. The zero [Entity] has no type and no attributes, so calls can be chained. Asking an instance for an
// attribute of another type also returns a zero result, and records nothing.
//
// # Concurrency
//
// Everything may be used from several goroutines. [File.Report] gives the same diagnostics whichever goroutine met a
// problem first, and however often an instance was read.
//
// # Files
//
//	file.go      opens a file and finds its instances by type
//	entity.go    one instance and its getters
//	value.go     one attribute value
//	generic.go   reading an instance without knowing its type
//	schema.go    the types and attributes, which it reads from entities.tsv
//	layout.go    which parameter of an instance holds which attribute
//	external.go  references to other files
//	report.go    collects problems and turns them into diagnostics
//	memo.go      a concurrent table with one value for each instance
//	set.go       a set of instances
package entity
