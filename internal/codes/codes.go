// Package codes names the diagnostic codes. Scripts match on them, so a value never changes.
// docs/reference/codes.md gives the cause and the remedy for each, and a test keeps the two lists the same.
package codes

// Problems with files and syntax.
const (
	Unreadable          = "unreadable"
	UnknownFormat       = "unknown-format"
	NoSheets            = "no-sheets"
	Truncated           = "truncated"
	Syntax              = "syntax"
	DuplicateInstance   = "duplicate-instance"
	DanglingReference   = "dangling-reference"
	UnresolvedReference = "unresolved-reference"
	WrongType           = "wrong-type"
	BadValue            = "bad-value"
	EncodingGuessed     = "encoding-guessed"
	Limit               = "limit"
	Cycle               = "cycle"
	LastGood            = "last-good"
	PassedOver          = "passed-over"
	Internal            = "internal"
)

// Problems with sheets and graphics.
const (
	UnclearRevision = "unclear-revision"
	DuplicateSheet  = "duplicate-sheet"
	MissingSheet    = "missing-sheet"
	SheetFitted     = "sheet-fitted"
	OutsideSheet    = "outside-sheet"
	Unsupported     = "unsupported"
	MissingSymbol   = "missing-symbol"
	BadGeometry     = "bad-geometry"
	HiddenLayer     = "hidden-layer"
	SymbolMoved     = "symbol-moved"
	TagsAdded       = "tags-added"
	Guessed         = "guessed"
	Recalculated    = "recalculated"
	MissingGlyph    = "missing-glyph"
	MissingFont     = "missing-font"
	NoText          = "no-text"
	DrawnAsPicture  = "drawn-as-picture"
)

// Problems with connectors and elements.
const (
	UnlinkedConnector     = "unlinked-connector"
	UnplacedConnector     = "unplaced-connector"
	ConnectorKindMismatch = "connector-kind-mismatch"
	AmbiguousLink         = "ambiguous-link"
	UnknownSheet          = "unknown-sheet"
	SheetLink             = "sheet-link"
	ItemMisplaced         = "item-misplaced"
	ItemWrongTarget       = "item-wrong-target"
	ItemUnused            = "item-unused"
	AmbiguousCopy         = "ambiguous-copy"
	UnplacedOccurrence    = "unplaced-occurrence"
	FlowConflict          = "flow-conflict"
	UnjoinedPipe          = "unjoined-pipe"
)

// Problems with product data.
const (
	UnclearState            = "unclear-state"
	PartViewCategory        = "part-view-category"
	PartViewContext         = "part-view-context"
	DocumentPortionMismatch = "document-portion-mismatch"
	DocumentEquivalenceName = "document-equivalence-name"
	DocumentEquivalenceKind = "document-equivalence-kind"
)
