package main

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"offpage/cmd/viewer/internal/export"
	"offpage/cmd/viewer/internal/terminal"
	"offpage/internal/spreadsheet"
	"offpage/schematic"
)

type listCommand struct {
	Paths      []string `arg:"" name:"path" help:"The set to list."`
	Kind       string   `required:"" enum:"${listKinds}" placeholder:"KIND" help:"What to list: ${listKindChoice}."`
	JSON       bool     `help:"Print JSON."`
	Out        string   `short:"o" placeholder:"FILE" help:"Write a workbook (.xlsx) or a CSV file (.csv); - is CSV on standard output."`
	Semicolons bool     `help:"Separate the CSV's fields with semicolons, for Excel in a country that writes 1,5 for 1.5."`

	Review reviewPath `placeholder:"FILE" help:"The review file, for --kind notes."`
}

func (*listCommand) Help() string {
	return `Lists what is on the current sheets. A line, a net, or a thing that is drawn several
times is one row.

Examples:

	viewer list plant/ --kind valves
	viewer list plant/ --kind lines --json
	viewer list cabinet.qet --kind wires -o wires.xlsx`
}

func listKindNames() (names []string) {
	for _, kind := range append(schematic.ListKinds(), listNotes) {
		names = append(names, string(kind))
	}
	return names
}

func (c *listCommand) Run(input *inputFlags) error {
	if err := c.checkFlags(); err != nil {
		return usageError(err)
	}
	set := input.loadAndReport(c.Paths...)
	if len(set.Sheets) == 0 && inputError(set) != nil {
		return errBadInput
	}
	list, err := c.list(set)
	if err != nil {
		return err
	}
	if c.Out != "" {
		err = c.writeFile(set, list)
	}
	switch {
	case err != nil:
		return err
	case c.JSON:
		return cmp.Or(terminal.JSON(listJSON(list)), inputError(set))
	case c.Out == "":
		list = withoutUnnamedDevices(list)
		table := listTable(list)
		for i, title := range table[0] {
			table[0][i] = strings.ToUpper(title)
		}
		page := terminal.NewPage()
		page.Table(table[0], table[1:])
		err = page.Flush()
	}
	if len(list.Rows) == 0 {
		terminal.Warn("the current sheets have no %s", c.Kind)
	}
	for _, note := range list.Notes {
		terminal.Warn("note: %s", note)
	}
	return cmp.Or(err, inputError(set))
}

func (c *listCommand) list(set *schematic.Set) (schematic.List, error) {
	notes, err := c.Review.read()
	if kind := schematic.ListKind(c.Kind); kind != listNotes {
		return set.List(kind), err
	}
	return notes.List(set), err
}

func (c *listCommand) checkFlags() error {
	switch {
	case c.Kind == string(listNotes) && c.Review == "":
		return errors.New("--kind notes needs --review FILE")
	case c.JSON && c.Out == "-":
		return errors.New("--json and -o - would both write to standard output")
	case c.Semicolons && (c.Out == "" || strings.EqualFold(filepath.Ext(c.Out), ".xlsx")):
		return fmt.Errorf("--semicolons is for a CSV file; give -o %s.csv", c.Kind)
	}
	return nil
}

func (c *listCommand) writeFile(set *schematic.Set, list schematic.List) error {
	separator := ","
	if c.Semicolons {
		separator = ";"
	}
	ctx, stop := untilInterrupt()
	defer stop()
	err := export.Table(ctx, set, export.Job{Inputs: c.Review.amongInputs(c.Paths), Out: c.Out}, separator, listWorkbook(list)...)
	if _, ok := errors.AsType[export.UsageError](err); ok {
		return usageError(err)
	}
	if err == nil && c.Out != "-" {
		terminal.Status("Wrote %s to %s", terminal.Count(len(list.Rows), "row"), c.Out)
	}
	return err
}

// withoutUnnamedDevices folds the symbols that have no tag into a note, unless no device has one.
func withoutUnnamedDevices(list schematic.List) schematic.List {
	if first := slices.IndexFunc(list.Rows, func(row schematic.ListRow) bool { return row.Cells[0] == "" }); list.Kind == schematic.ListDevices && first > 0 {
		list.Notes = append(list.Notes, fmt.Sprintf("Symbols without a tag (%d) are not shown; --json and -o have them.", len(list.Rows)-first))
		list.Rows = list.Rows[:first]
	}
	return list
}

// listWorkbook returns a sheet with a list's rows, and one with its notes if it has any.
func listWorkbook(list schematic.List) []spreadsheet.Table {
	rows := spreadsheet.Table{Name: strings.ToUpper(string(list.Kind[:1])) + string(list.Kind[1:]), Rows: listTable(list)}
	if len(list.Notes) == 0 {
		return []spreadsheet.Table{rows}
	}
	about := spreadsheet.Table{Name: "About this list", Rows: [][]string{{"About this list"}}}
	for _, note := range list.Notes {
		about.Rows = append(about.Rows, []string{note})
	}
	return []spreadsheet.Table{rows, about}
}

// listTable returns the titles of a list's columns, and then its rows.
func listTable(list schematic.List) [][]string {
	table := [][]string{nil}
	for _, column := range list.Columns {
		table[0] = append(table[0], column.Title)
	}
	for _, row := range list.Rows {
		table = append(table, row.Cells)
	}
	return table
}

// listJSON returns a list with each row as an object that has the columns' keys.
func listJSON(list schematic.List) any {
	keys, rows := make([]string, len(list.Columns)), make([]map[string]any, len(list.Rows))
	for i, column := range list.Columns {
		keys[i] = column.Key
	}
	for i, row := range list.Rows {
		rows[i] = map[string]any{"sheet": row.Places[0].Sheet, "id": row.Places[0].ID, "places": row.Places}
		for j, key := range keys {
			rows[i][key] = row.Cells[j]
		}
	}
	return map[string]any{"kind": list.Kind, "columns": keys, "rows": rows, "notes": list.Notes}
}
