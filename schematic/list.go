package schematic

import (
	"offpage/schematic/internal/list"
)

// ListKind says what a [List] is a list of.
type ListKind = list.Kind

// The kinds of list. docs/lists.md has the rules of each.
const (
	ListEquipment   = list.ListEquipment
	ListLines       = list.ListLines
	ListValves      = list.ListValves
	ListInstruments = list.ListInstruments
	ListDevices     = list.ListDevices
	ListWires       = list.ListWires
	ListTerminals   = list.ListTerminals
	ListCables      = list.ListCables
	ListConnectors  = list.ListConnectors
)

// ListKinds returns all kinds of list.
func ListKinds() []ListKind { return list.Kinds() }

// List is a table of the things of one kind on a set's current sheets.
type List = list.List

// ListColumn is a column of a [List].
type ListColumn = list.Column

// ListRow is one thing in a [List], however often it is drawn.
type ListRow = list.Row

// List returns a list of the things on the current sheets. It has no rows if the kind is not one of [ListKinds].
func (s *Set) List(kind ListKind) List { return list.Of(s.graph(), kind) }

// CardData returns for each sheet's id a value whose JSON has what the viewer shows of the devices there: their terminals,
// with the wires and the far ends, and their coils and contacts. The form belongs to the viewer, and may change with any release.
func (s *Set) CardData() map[string]any { return list.Cards(s.graph()) }
