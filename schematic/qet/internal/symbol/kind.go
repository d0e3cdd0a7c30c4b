package symbol

import (
	"math"
	"strconv"
	"strings"

	"offpage/internal/codes"
	"offpage/internal/lazy"
	"offpage/internal/xmltree"
	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/qet/internal/draw"
)

// maxContacts limits the contacts that one slave stands for, since each is sketched at its master.
const maxContacts = 64

// maxGroupLabels is how many terminals of a contact group QElectroTech names.
const maxGroupLabels = 20

// readKind reads what a master or a slave says about itself.
func (d *Definition) readKind(c *draw.Context, n *xmltree.Node) {
	for info := range n.Members("kindInformations") {
		switch value := strings.TrimSpace(info.Text()); info.Attr("name") {
		case "type":
			d.Kind = value
		case "state":
			d.State = value
		case "number":
			if d.Contacts, _ = strconv.Atoi(value); d.Contacts > maxContacts {
				c.Addf(schematic.Warning, codes.Limit, info.Line,
					"the symbol %.60q stands for %.20s contacts, and only %d are listed at its coil; correct its number of contacts", d.Name, value, maxContacts)
				d.Contacts = maxContacts
			}
		}
		for group := range info.All("group") {
			var labels []string
			for label := range group.All("label") {
				if len(labels) < maxGroupLabels {
					labels = append(labels, c.Shorten(strings.TrimSpace(label.Text()), "terminal's name", label.Line))
				}
			}
			d.ContactGroups = append(d.ContactGroups, labels)
		}
	}
}

var (
	terminalWords = lazy.Regexp(`(?i)(^|\PL)(terminal|borne|bornier|borna|morsett|zacisk|svork|клемм)|klemme`)

	// breakWords name what may stand between the two sides of a terminal, or make it no terminal block at all.
	breakWords = lazy.Regexp(`(?i)fus|sicherung|предохран|section[nea]|seccion|sezion|disconn|trenn|knife|couteau|switch|isolat|test|` +
		`diod|(^|\PL)led(\PL|$)|r[eé]sist|widerst|varist|capaci|condens|rela[iy]|charg|operat|dialog|display`)
)

// looksLikeTerminalBlock reports whether a symbol that is not declared a terminal block is one all the same. Versions
// before 0.4 had no way to declare it, and many later authors do not.
//
// One of its names must say so, and none may speak of a fuse, a switch or the like. Its terminals must all face away from
// one point, which rules out a strip of several terminal blocks.
func (d *Definition) looksLikeTerminalBlock(n *xmltree.Node, fileName string) bool {
	if d.LinkType != "" && d.LinkType != "simple" || len(d.Terminals) == 0 || len(d.Terminals) > 4 {
		return false
	}
	names := []string{fileName}
	for name := range n.Members("names") {
		names = append(names, name.Text())
	}
	if all := strings.Join(names, " "); !terminalWords().MatchString(all) || breakWords().MatchString(all) {
		return false
	}
	for i, a := range d.Terminals {
		for _, b := range d.Terminals[:i] {
			if a.Heading == b.Heading || a.Heading == b.Heading.Turn(2) && !isBehind(b.At, a) {
				return false
			}
		}
	}
	return true
}

// isBehind reports whether a point lies on the line that runs from a terminal into its symbol.
func isBehind(p geom.Point, t *Terminal) bool {
	offset, outwards := p.Sub(t.At), t.Heading.Vector()
	return offset.Dot(outwards) <= 0 && math.Abs(offset.Cross(outwards)) <= 1
}
