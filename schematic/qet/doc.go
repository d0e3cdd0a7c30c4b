// Package qet reads QElectroTech projects (.qet) into the schematic model. Each folio becomes a sheet.
//
// Reading never fails and never panics: what can be read is kept, and each problem becomes a diagnostic of the file.
// Nothing but the given bytes is read, and the result does not refer to them. All functions are safe for concurrent use.
//
// A project is read in three steps. First the elements and wires of each folio are read. Then arrows, cross references
// and tables are resolved, which needs all folios. Last, each folio is drawn. The first and the last step run in
// parallel. All coordinates are QElectroTech's units until a symbol is placed on a sheet.
//
// # Files
//
//   - qet.go and project.go: the entry points, and the three steps. program.go: the version and the system that saved a project.
//   - folio.go, frame.go and titleblock*.go: a sheet, its border and its title block.
//   - variables.go: filling in patterns such as "%f-%l%c". formulas.go: the labels and wire numbers that they make.
//   - element*.go: placed symbols, with their texts, their labels, their data and the numbers of their terminals.
//   - wire*.go: wires, what they connect, and their paths, dots and numbers.
//   - links.go, arrows*.go and crossref*.go: links between arrows, and between coils and contacts.
//   - shapes.go and pictures.go: what is drawn freely on a folio.
//   - table*.go: lists of folios and of parts.
//
// What needs no project is under internal: draw (pens and text layout), symbol (the collection), route (the paths of
// wires), richtext (free texts), svg (logos) and query (the SQL of tables).
package qet
