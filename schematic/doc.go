// Package schematic is the model of a set of drawings, and the questions that can be asked of it.
//
// A format's reader makes a [File] and calls [File.Settle]. [Link] joins files into a [Set], which
// can be searched, traced and compared. Nothing here knows a file format or an output format.
//
// Everything is plain data and is only read once it is settled, so a set is safe for concurrent use.
// Sheet coordinates are millimetres from the top left corner with Y down, as in the SVG.
// A problem in the input is a [Diagnostic], never an error or a panic.
package schematic
