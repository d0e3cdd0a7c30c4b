// Package samples holds the demo: a P&ID of four sheets, one of them in two revisions, a motor control
// circuit of two sheets in Russian, a pump's wiring in three folios of QElectroTech, and a pump's data sheet.
// The plant and its data are made up.
//
// The circuit is pure AP221. The P&ID is an extension: it adds documents, states and layers, which AP221 lacks.
// All load without a diagnostic.
// They are written by the program in the folder generate; change that, not them.
package samples

import "embed"

//go:generate go run ./generate -o .

// Files holds the drawings and the document that they refer to.
//
//go:embed *.stp *.qet documents
var Files embed.FS
