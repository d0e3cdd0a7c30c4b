// Package load turns files, folders and archives into one linked [schematic.Set].
//
// A file's format is told by its content; [Formats] lists the formats. Files are read in parallel, and the set
// does not depend on the order in which they finish. Loading never fails: a file that cannot be shown becomes a
// diagnostic, and the other files are still shown.
//
// Nothing is written. No symbolic link, archive entry or reference leads outside the paths that were given,
// except that [Loader.OpenDocument] opens attachments that lie beside a drawing.
//
// # Limits
//
// One input may come to [Options.MaxBytes] once decompressed, and hold 10,000 archive entries in up to
// 4 layers of archives and compression. A folder may hold 200,000 entries at any depth.
//
// # Source files
//
// [Loader.Load], in load.go, works in four stages:
//
//   - scan.go finds the files under the given paths, by name alone. Each is a source (source.go).
//     names.go has the rules about file names.
//   - input.go looks at the start of each source, and into archives (zip.go, gzip.go), to find the drawing files.
//     refusal.go and foreign.go word why the rest cannot be shown.
//   - read.go reads each drawing file through the adapter of its format (formats.go, format_*.go).
//     resolver.go finds the other files that it needs, and lastgood.go keeps its sheets if a save is broken.
//     passed_over.go finds the files that belong to a drawing, and words the note about all that was passed over.
//   - collect.go picks the files and diagnostics of the set.
//
// partial.go gives what the first Load has read so far, and has a wanted sheet read first.
// readall.go reads a file's bytes, and attachment.go opens the documents that drawings name.
// recheck.go finds the files to read again although their size and time are the same.
package load
