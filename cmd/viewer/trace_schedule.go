package main

import (
	"context"
	"errors"
	"path/filepath"
	"strings"

	"offpage/cmd/viewer/internal/export"
	"offpage/cmd/viewer/internal/terminal"
	"offpage/internal/spreadsheet"
	"offpage/schematic"
)

// writeSchedule writes the job's schedule as a workbook or as CSV. Programs expect a CSV file to start with its columns'
// titles, so there the heading follows the table, in the column of the remarks.
func writeSchedule(ctx context.Context, set *schematic.Set, job export.Job) error {
	const action, remarks = 1, 7
	table := spreadsheet.Table{Name: "Isolation schedule", Heading: job.Schedule.Heading, Rows: job.Schedule.Rows}
	if strings.EqualFold(filepath.Ext(job.Out), ".csv") {
		for _, line := range table.Heading {
			row := make([]string, len(table.Rows[0]))
			row[action], row[remarks] = "Note", line
			table.Rows = append(table.Rows, row)
		}
		table.Heading = nil
	}
	err := export.Table(ctx, set, job, ",", table)
	if _, ok := errors.AsType[export.UsageError](err); ok {
		return usageError(err)
	}
	if err == nil {
		terminal.Status("Wrote the schedule to %s", job.Out)
	}
	return err
}
