package export

import (
	"context"
	"io"
	"path/filepath"
	"strings"

	"offpage/internal/spreadsheet"
	"offpage/schematic"
)

// Table writes tables that were made from a set, as a workbook or as CSV, by the name of the file. A CSV file holds only
// the rows of the first. Of the job, it uses only Inputs and Out.
func Table(ctx context.Context, set *schematic.Set, job Job, separator string, tables ...spreadsheet.Table) error {
	files := newFileWriter(ctx, job.Inputs, set)
	if err := files.refuseInput(job.Out); err != nil {
		return err
	}
	switch strings.ToLower(filepath.Ext(job.Out)) {
	case ".xlsx":
		return files.write(job.Out, func(w io.Writer) error { return spreadsheet.WriteWorkbook(w, tables...) })
	case "", ".csv", ".txt":
		return files.write(job.Out, func(w io.Writer) error { return spreadsheet.Write(w, tables[0].Rows, separator) })
	}
	return UsageError("a list is written as a workbook or as CSV, so give -o a name that ends in .xlsx or .csv")
}
