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
// A file has at most [MaxSize] bytes, lists nest at most [MaxDepth] deep, and reading stops after
// [MaxErrors] errors. Signatures are returned but not verified, references to other files are
// returned but never opened, and the scope structures of edition 1 are syntax errors.
package p21

// The limits of [Parse].
const (
	MaxSize   = 1<<31 - 1 // bytes; it keeps the index's offsets to 32 bits
	MaxDepth  = 64        // lists and typed values within one another, counting the parameter list
	MaxErrors = 100_000
)
