// Package schematic is the model of a set of drawings. It also links, searches, traces and compares them.
// It knows no input format and no output format.
//
// A format's reader fills in a [File] and completes it with [File.Settle]. [Link] joins files into a [Set].
// Everything is plain data that does not change after that, so a set is safe for concurrent use.
// Sheet coordinates are millimetres from the top left corner, with Y down.
// A problem in the input is a [Diagnostic], never an error or a panic.
//
// # Files
//
// The start of a file's name says which step it belongs to:
//
//   - model*.go: the types that readers fill in and renderers draw.
//   - settle*.go: completing one file with boxes, layers, ids and two-way connections.
//   - link*.go: joining files into a set, with its sheet order, revisions and links between sheets.
//   - search*.go: finding texts and names.
//   - trace*.go: following connections from element to element, on one graph of the set that also holds its lines.
//   - list*.go: lists of equipment, lines and so on, and each element's summary in plain words.
//   - compare*.go: finding the differences between two revisions.
//   - subset.go: leaving out sheets and layers.
//   - report.go and catalogue.go: the set and its product data in the form that is written as JSON.
//
// These steps are one package because they are methods of the model's types or use their unexported fields.
// What works on plain values is under internal: fold (comparing names), query (matching what is searched for),
// sorting (natural order), revision (which is later), copies (which file is the original),
// slug (ids), mention (drawing numbers in texts), approx (the tolerance) and match (pairing old with new).
package schematic
