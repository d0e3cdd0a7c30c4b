package main

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"offpage/cmd/viewer/internal/terminal"
	"offpage/internal/prose"
	"offpage/schematic"
)

type infoCommand struct {
	Paths    []string `arg:"" name:"path" help:"What to describe."`
	JSON     bool     `help:"Print JSON."`
	Elements bool     `help:"Also list each sheet's elements; in JSON, with their attributes and product data."`
}

func (*infoCommand) Help() string {
	return `Examples:

	viewer info plant/
	viewer info plant.stp --json --elements`
}

func (c *infoCommand) Run(input *inputFlags) error {
	set := input.loadAndReport(c.Paths...)
	if c.JSON {
		return cmp.Or(terminal.JSON(set.Report(c.Elements)), inputError(set))
	}
	page := terminal.NewPage()
	listFiles(page, set)
	listSheets(page, set)
	listLinks(page, set)
	if c.Elements {
		listElements(page, set)
	}
	return cmp.Or(page.Flush(), inputError(set))
}

func listFiles(page *terminal.Page, set *schematic.Set) {
	var rows [][]string
	for _, f := range set.Files {
		rows = append(rows, []string{f.Path, f.Format, strconv.Itoa(f.Instances), f.Encoding, f.Schema, f.System})
	}
	page.Table([]string{"FILE", "FORMAT", "INSTANCES", "ENCODING", "SCHEMA", "SYSTEM"}, rows)
}

func listSheets(page *terminal.Page, set *schematic.Set) {
	var rows [][]string
	for _, s := range set.Sheets {
		revision := s.Revision
		if s.Withdrawn {
			revision = strings.TrimSpace(revision + " (withdrawn)")
		} else if !s.Current {
			revision = strings.TrimSpace(revision + " (superseded)")
		}
		size := fmt.Sprintf("%.0f × %.0f mm", s.Width, s.Height)
		rows = append(rows, []string{s.ID, s.Drawing, s.Number, revision, s.Title, size, strings.Join(s.Layers, ", ")})
	}
	page.Table([]string{"SHEET", "DRAWING", "NO.", "REVISION", "TITLE", "SIZE", "LAYERS"}, rows)
}

func listLinks(page *terminal.Page, set *schematic.Set) {
	names := map[schematic.Target]string{}
	for _, s := range set.Sheets {
		for _, c := range s.Connectors {
			names[schematic.Target{Sheet: s.ID, Connector: c.ID}] = c.Name
		}
	}
	var rows [][]string
	for _, s := range set.Sheets {
		for _, c := range s.Connectors {
			if len(c.Targets) == 0 {
				rows = append(rows, []string{s.ID, c.Name, string(c.Kind), "(unlinked)", ""})
			}
			for _, t := range c.Targets {
				partner := cmp.Or(names[schematic.Target{Sheet: t.Sheet, Connector: t.Connector}], t.Connector, prose.If(t.Box != [4]float64{}, "a name or a column"), "the whole sheet")
				if t.Inferred {
					partner += " (inferred)"
				}
				rows = append(rows, []string{s.ID, c.Name, string(c.Kind), t.Sheet, partner})
			}
		}
	}
	page.Table([]string{"FROM", "CONNECTOR", "KIND", "TO", "PARTNER"}, rows)
}

func listElements(page *terminal.Page, set *schematic.Set) {
	var rows [][]string
	for _, s := range set.Sheets {
		for _, e := range s.Elements {
			var connects []string
			for _, other := range e.Connects {
				connects = append(connects, cmp.Or(other.Name, other.ID))
			}
			rows = append(rows, []string{s.ID, e.ID, e.Name, e.Symbol, e.Layer, strings.Join(connects, ", ")})
		}
	}
	page.Table([]string{"ON", "ELEMENT", "NAME", "SYMBOL", "LAYER", "CONNECTS TO"}, rows)
}
