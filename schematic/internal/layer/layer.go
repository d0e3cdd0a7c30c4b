// Package layer names the layers that Offpage adds to a sheet.
package layer

// AddedTags holds the tags that a reader draws for a file without text. The file does not say where they stand, so a
// comparison ignores their positions.
const AddedTags = "Added tags"
