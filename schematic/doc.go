// Package schematic is the model of a set of drawings, with the methods that link, search, trace, list and compare them.
// It knows no input format and no output format.
//
// A format's reader fills in a [File]. [Link] joins files into a [Set].
// Everything is plain data that does not change after that, so a set is safe for concurrent use.
// Sheet coordinates are millimetres from the top left corner, with Y down.
// A problem in the input is a [Diagnostic], never an error or a panic.
//
// # Where things are
//
// The methods of [Set] only pass a question on to the package under internal that answers it. Those packages need the
// model too, so it is defined below them, and the types here are aliases. To see a type's fields and methods, follow
// the alias:
//
//	go doc offpage/schematic/internal/model.Sheet
//
// The packages are:
//
//   - model: files, sheets, elements and graphics, with what can be said about one file or sheet alone.
//   - link: the order of sheets, their revisions and ids, and where each connector leads.
//   - graph: what is connected to what across a set, and its lines and nets. The next three use it.
//   - trace, list and search: the answers to [Set.Follow], [Set.List] and [Set.Search].
//   - compare and catalogue: the answers to [Compare] and [Set.Catalogue].
//   - anchor: the answer to [Set.FindAnchor], which finds a thing again after the drawings have changed. It takes a
//     [PlaceAnchor]; an [Anchor] only aligns a text.
//
// Each of the other packages under internal holds one rule that these or the readers share.
package schematic
