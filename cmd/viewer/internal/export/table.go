package export

import (
	"context"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"offpage/internal/spreadsheet"
	"offpage/schematic"
)

// Table writes rows that were made from a set as a CSV file. Of the job, it uses only Inputs and Out.
func Table(ctx context.Context, set *schematic.Set, job Job, rows [][]string, separator string) error {
	files := newFileWriter(ctx, job.Inputs, set)
	if err := files.refuseInput(job.Out); err != nil {
		return err
	}
	if !slices.Contains([]string{"", ".csv", ".txt"}, strings.ToLower(filepath.Ext(job.Out))) {
		return UsageError("a list is written as CSV, so give -o a name that ends in .csv")
	}
	return files.write(job.Out, func(w io.Writer) error { return spreadsheet.Write(w, rows, separator) })
}
