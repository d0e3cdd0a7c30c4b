package pdf

import (
	"offpage/schematic"
	"offpage/schematic/pdf/internal/content"
)

// interpret finds what the pages' texts mean, and fills in the sheets' names, grids, elements and connectors.
func interpret(_ *schematic.File, _ *content.Document, _ *schematic.Problems) {}
