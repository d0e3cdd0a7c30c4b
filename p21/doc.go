// Package p21 reads ISO 10303-21 exchange structures (STEP and IFC files), editions 1 to 3, without a schema.
//
// [Parse] checks the syntax of the whole file and indexes its instances. Values are decoded when they are
// asked for, straight from the input, which must not change while the [File] is in use.
// A File is safe for concurrent use.
//
// # Guarantees
//
//   - No input makes it panic, and time and memory grow in proportion to the input.
//   - A broken record costs that record: it is listed in [File.Errors] and the rest is read.
//   - Large files are indexed on all processors, with the same result as on one.
//   - Line breaks are not content, wherever they fall. Keywords may be in any letter case.
//   - Strings come out as valid UTF-8 and share no memory with the input.
//
// # Limits
//
// A file has at most [MaxSize] bytes and [MaxRecords] records, and lists nest at most [MaxDepth] deep.
// Reading stops after [MaxErrors] errors, some 65,000 different keywords and combinations of them,
// or 32 MiB of header, anchors, references and signatures. Signatures are returned but not verified,
// references to other files are returned but never opened, and the scope structures of edition 1 are syntax errors.
//
// # Files
//
// Parsing starts in parse.go. detect.go finds the start of the file, and sections.go, header.go and edition3.go read
// what is not an instance. scan.go checks and indexes instances with the help of token.go and forms.go; normalize.go
// copies those with comments or awkward line breaks, and chunk.go runs scanners in parallel.
// index.go finds instances by number, lines.go finds lines, and error.go words the errors.
//
// The result is in file.go and instance.go. Its values are decoded by value.go, list.go, float.go and string.go,
// in the encoding that encoding.go finds.
package p21

// The limits of [Parse].
const (
	MaxSize    = 1<<31 - 1 // bytes; it keeps the index's offsets to 32 bits
	MaxDepth   = 64        // lists and typed values within one another, counting the parameter list
	MaxErrors  = 100_000
	MaxRecords = 50_000_000 // counted by their semicolons
)

// These limit the things that take far more room in memory than in the file.
const (
	maxForms    = 1 << 16  // forms, and different spellings of keywords; an entry has 16 bits for its form
	maxMetadata = 32 << 20 // bytes of header, anchors, references and signatures
)
