package qet_test

import (
	_ "embed"
	"fmt"
	"strings"

	"offpage/schematic"
	"offpage/schematic/qet"
)

// starter is a whole small project. The projects that tests make have its symbols, all 40 units high and wide: coil,
// contact, break, lamp and terminal, with the terminals n and s, and the arrows next and previous, with w and e.
//
//go:embed testdata/starter.qet
var starter string

// project returns a project of some folios, settings and further symbols.
func project(parts ...string) string {
	var body, symbols strings.Builder
	for _, part := range parts {
		if strings.HasPrefix(part, "<element name=") {
			symbols.WriteString(part)
		} else {
			body.WriteString(part + "\n")
		}
	}
	const start = `<category name="import">`
	_, rest, _ := strings.Cut(starter, start)
	return `<project title="Test" version="0.90">` + "\n" + body.String() + "<collection>" + start + symbols.String() + rest
}

func read(parts ...string) *schematic.Set { return readText(project(parts...)) }

func readText(text string) *schematic.Set {
	return link(qet.Read("p.qet", []byte(text), qet.Options{}))
}

// folio returns a folio of 17 columns of 60 units and 8 rows of 80. It puts each item into the list that it belongs in.
func folio(attributes string, items ...string) string {
	var b strings.Builder
	fmt.Fprintf(&b, "<diagram %s>", attributes)
	for _, list := range [][2]string{
		{"<element ", "elements"}, {"<conductor ", "conductors"}, {"<input ", "inputs"}, {"<shape ", "shapes"},
		{"<image ", "images"}, {"<graphics_table ", "tables"}, {"<property ", "properties"}, {"<defaultconductor ", ""},
	} {
		var members []string
		for _, item := range items {
			if strings.HasPrefix(item, list[0]) {
				members = append(members, item)
			}
		}
		if all := strings.Join(members, "\n"); list[1] == "" {
			b.WriteString(all)
		} else {
			fmt.Fprintf(&b, "<%s>%s</%[1]s>\n", list[1], all)
		}
	}
	return b.String() + "</diagram>"
}

// place returns a placed symbol.
func place(symbol, uuid string, x, y int, children ...string) string {
	return fmt.Sprintf(`<element type="embed://import/%s.elmt" uuid="{%s}" x="%d" y="%d">%s</element>`, symbol, uuid, x, y, strings.Join(children, ""))
}

func turned(element string, quarters int) string {
	return strings.Replace(element, "<element ", fmt.Sprintf(`<element orientation="%d" `, quarters), 1)
}

// label returns an element's label, stored and shown at (20, 0), with further names and values of its information.
func label(text string, more ...string) string {
	return information(append([]string{"label", text}, more...)...) + shownLabel(text)
}

func shownLabel(text string) string {
	return `<dynamic_texts><dynamic_elmt_text x="20" y="0" text_from="ElementInfo"><text>` + text + `</text><info_name>label</info_name></dynamic_elmt_text></dynamic_texts>`
}

func information(pairs ...string) (all string) {
	for i := 0; i < len(pairs); i += 2 {
		all += fmt.Sprintf(`<elementInformation name="%s" show="1">%s</elementInformation>`, pairs[i], pairs[i+1])
	}
	return "<elementInformations>" + all + "</elementInformations>"
}

func linkedTo(uuids ...string) string {
	return `<links_uuids><link_uuid uuid="{` + strings.Join(uuids, `}"/><link_uuid uuid="{`) + `}"/></links_uuids>`
}

// wire returns a wire between two terminals, each named as "element.terminal".
func wire(from, to, attributes string, children ...string) string {
	end := func(n int, name string) string {
		element, terminal, _ := strings.Cut(name, ".")
		return fmt.Sprintf(`element%d="{%s}" terminal%[1]d="{%[3]s}"`, n, element, terminal)
	}
	return fmt.Sprintf("<conductor %s %s %s>%s</conductor>", end(1, from), end(2, to), attributes, strings.Join(children, ""))
}

// define returns the symbol "s" for [project].
func define(parts ...string) string {
	return `<element name="s.elmt"><definition><description>` + strings.Join(parts, "") + `</description></definition></element>`
}

func table(attributes, query string) string {
	return fmt.Sprintf(`<graphics_table x="50" y="100" width="600" %s><model><project_data_base_model><query>%s</query></project_data_base_model></model></graphics_table>`, attributes, query)
}

// synthetic returns a project in which each folio has some relays, with their contacts on the next folio. One net runs
// from coil to coil, and through arrows over all folios.
func synthetic(folios, relays int) string {
	parts := make([]string, folios)
	for f := range parts {
		id := func(kind string, folio, i int) string { return fmt.Sprintf("%s-%d-%d", kind, (folio+folios)%folios, i) }
		items := []string{
			place("previous", id("in", f, 0), 50, 600, linkedTo(id("out", f-1, 0)), shownLabel("")),
			place("next", id("out", f, 0), 1000, 600, linkedTo(id("in", f+1, 0)), shownLabel("")),
		}
		last := id("in", f, 0) + ".e"
		for i := range relays {
			x, y, coil, contact := 100+i%20*40, 100+i/20%40*10, id("coil", f, i), id("contact", f, i)
			items = append(items,
				place("coil", coil, x, y+80, linkedTo(id("contact", f+1, i)), label(fmt.Sprintf("%dK%d", f+1, i), "manufacturer", "Acme")),
				place("contact", contact, x, y, linkedTo(id("coil", f-1, i)), shownLabel("")),
				wire(contact+".s", coil+".n", fmt.Sprintf(`num="%d.%d"`, f+1, i)), wire(last, coil+".s", `num="0V"`))
			last = coil + ".s"
		}
		parts[f] = folio(fmt.Sprintf(`title="Folio %d" folio="%%id"`, f+1), append(items, wire(last, id("out", f, 0)+".w", `num="0V"`))...)
	}
	return project(parts...)
}
