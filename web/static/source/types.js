// The data that the viewer reads, and the Source that gives it. The shapes are those of package schematic's JSON.

/** @import { Box } from "../util/box.js" */
/** @import { MarkedRequest } from "./markup-types.js" */
/** @import { SourceReview } from "./review-types.js" */

/**
 * @typedef {object} SetReport
 * @property {string} version changes whenever anything in the set does
 * @property {FileReport[]} files
 * @property {SheetSummary[]} sheets by drawing, number and revision
 * @property {Diagnostic[]} diagnostics
 */

/**
 * @typedef {object} FileReport
 * @property {string} path
 * @property {string} format
 * @property {string} schema
 * @property {string} system
 * @property {string} encoding
 * @property {number} instances
 */

/**
 * @typedef {object} Diagnostic
 * @property {"error" | "warning" | "note"} severity
 * @property {string} code
 * @property {string} file
 * @property {number} line 0 for the file as a whole
 * @property {string} message
 * @property {number} [count]
 * @property {string} [sheet]
 * @property {string} [element]
 */

/**
 * @typedef {object} SheetFields
 * @property {string} id
 * @property {string} version changes when its picture or its data does, source lines included
 * @property {string} picture changes only when its SVG does
 * @property {string} source the file's path
 * @property {number} line
 * @property {number} [page] its position in a PDF, from 1
 * @property {string} drawing
 * @property {string} number
 * @property {string} revision
 * @property {string} title
 * @property {boolean} current
 * @property {string} [released] the date of its release
 * @property {boolean} [withdrawn] whether a later revision of the drawing has dropped it
 * @property {string} [doubt] why it may not be the sheet to work from, or why a superseded one may be
 * @property {string[]} revisions ids of all revisions of this page, oldest first; empty if there is only this one
 * @property {number} width
 * @property {number} height
 * @property {string[]} layers
 * @property {Connector[]} connectors
 */

/** @typedef {SheetFields & Data} SheetSummary */
/** @typedef {SheetSummary & {elements: ElementReport[], classLabels?: Record<string, string>, titleData?: SummaryFact[]}} SheetReport */

/**
 * @typedef {object} Connector
 * @property {string} id
 * @property {string} name
 * @property {"off-page" | "on-page" | "intra-page" | "page" | "text" | "cross-reference"} kind
 * @property {Box} box
 * @property {number} line
 * @property {string} [element] the id of the element that it is drawn as
 * @property {Target[]} targets in sheet order
 * @property {string} [reason] why it has no target
 * @property {string} [signal] the name of the signal that it carries
 * @property {string} [grid] its grid reference, such as "5-G14"
 */

/**
 * @typedef {object} Target
 * @property {string} sheet
 * @property {string} [connector] absent for a box, or for the sheet as a whole
 * @property {Box} [box] the tag, name or column that it lands on
 * @property {boolean} [inferred]
 * @property {string} [reason] why the link is believed
 */

/**
 * @typedef {object} ElementFields
 * @property {string} id
 * @property {string} name the tag; may be empty
 * @property {string} [tag] the full name of a device, if the element is only its printed tag
 * @property {string} [symbol]
 * @property {string} [layer]
 * @property {Box} box
 * @property {number} line
 * @property {string[]} connects ids on the same sheet
 * @property {Place[]} [beyond] connections that leave the sheet without a page connector
 * @property {string[]} [members] ids of the elements that it is made of
 * @property {Summary} summary
 * @property {Role} [role]
 * @property {string} [class] what a device of a circuit is, such as "coil"
 * @property {string} [grid] its grid reference, such as "5-G14"
 * @property {string} [onLine] the number of the piping system that it is a piece of
 * @property {{to: string, kind?: "process" | "signal" | "electrical" | "mechanical"}[]} [connections]
 */

/**
 * @typedef {"equipment" | "nozzle" | "pipe" | "fitting" | "valve" | "isolating-valve" | "check-valve" | "control-valve"
 *   | "relief-valve" | "instrument" | "signal" | "connector" | "device" | "terminal" | "wire"} Role
 */

/** @typedef {{part?: string, label: string, value: string, note?: string, minor?: boolean}} SummaryFact */

/**
 * @typedef {object} Summary An element in plain words.
 * @property {string} [kind]
 * @property {string} [description]
 * @property {SummaryFact[]} [facts]
 * @property {boolean} [selected] whether the facts are only the design data among its attributes
 * @property {SummaryConnection[]} [connections]
 */

/**
 * @typedef {{sheet?: string, id?: string, name?: string, note?: string, port?: string, nozzle?: string}} SummaryConnection
 *   A nozzle with nothing on it has no id.
 */

/**
 * @typedef {object} Lists The document "lists".
 * @property {List[]} lists
 * @property {[value: string, field: string][]} csvFields for the values that are written otherwise in a CSV file
 */

/** @typedef {{kind: string, columns: {key: string, title: string}[], rows: ListRow[], notes: string[]}} List */
/** @typedef {{cells: string[], places: Place[]}} ListRow */

/** @typedef {ElementFields & Data} ElementReport */
/** @typedef {{sheet: string, id: string, name: string}} Place */

/**
 * @typedef {object} Data The product data of an element or a sheet.
 * @property {Attribute[]} [attributes]
 * @property {Related[]} [related]
 * @property {Part[]} [parts]
 * @property {Class[]} [classes]
 * @property {AssignedDocument[]} [documents]
 * @property {PossibleState[]} [possibleStates]
 * @property {StateRelation[]} [transitions] between kinds of state
 * @property {ObservedState[]} [observedStates] the earliest first
 * @property {StateRelation[]} [history] between observations, the earliest first
 * @property {string[]} [unclearStates] the states that it may be in, if the file does not say which was observed last
 */

/** @typedef {"own" | "symbol" | "part" | "drawing"} Via Whether a fact is stated directly, or inherited and from what. */
/**
 * @typedef {{via: Via, through?: string, description?: string, details?: Attribute[]}} Fact
 *   `through` names what it is inherited from.
 */
/** @typedef {{name: string, value: string, unit?: string, note?: string}} Attribute */
/** @typedef {Fact & {relation: string, kind: string, name: string}} Related */

/**
 * @typedef {Fact & {
 *   id: string, name?: string, kind?: string, role?: string, categories?: string[], versions?: PartVersion[],
 * }} Part
 */
/** @typedef {{id: string, description?: string, views?: PartView[]}} PartVersion */
/** @typedef {{id: string, description?: string, contexts?: ViewContext[]}} PartView */
/** @typedef {{stage?: string, domain?: string, role?: string}} ViewContext */

/**
 * @typedef {Fact & {
 *   name: string, role?: string, reference?: boolean, library?: string, id?: string, superclasses?: string[],
 * }} Class
 */

/**
 * @typedef {Fact & {
 *   id: string, name?: string, kind: "plain" | "file" | "document" | "version" | "definition", version?: string,
 *   definition?: string, medium?: "digital" | "physical", role?: string, portion?: string, fileOf?: string,
 *   location?: string,
 * }} AssignedDocument Its location may lead anywhere: link only to what `documentURL` makes of it.
 */

/** @typedef {Fact & {name: string, role?: string}} PossibleState */
/**
 * @typedef {PossibleState & {
 *   predicted?: boolean, ascriptions?: Ascription[], diagnosis?: StateRelation[], causes?: string[],
 * }} ObservedState
 */
/** @typedef {{state: string, name?: string, description?: string, details?: Attribute[]}} Ascription */
/** @typedef {Partial<Fact> & {name: string, from: string[], to: string[]}} StateRelation */

/**
 * @typedef {object} Catalogue The document "catalogue".
 * @property {{id: string, name: string, places: Place[]}[]} parts
 * @property {{places: Place[]}[]} [individuals] those that are drawn more than once
 * @property {CatalogueClass[]} classes
 * @property {{name: string, members: Place[]}[]} states
 */

/**
 * @typedef {{
 *   name: string, label?: string, abstract?: boolean, role?: Role, library?: string, root?: boolean,
 *   subclasses: string[], members: Place[],
 * }} CatalogueClass
 */

/**
 * @typedef {object} Hit
 * @property {string} sheet
 * @property {string} [id] of the connector or element, if it is or belongs to one
 * @property {string} kind "title", "tag", "line", "net", "connector", "text", "cell", or a kind of fact, such as "attribute"
 * @property {string} text what matched
 * @property {string} [owner] the name of the element that a text or fact belongs to
 * @property {string} [elementKind] what that element, or the one that it is, is: "Ball valve"
 * @property {Role} [role] of that element
 * @property {string} [class]
 * @property {Box} box
 * @property {string} [grid] its grid reference
 * @property {string} [line] if it stands for a whole line or net, its name: "line 47126" or "net 24V"
 * @property {Record<string, string[]>} [pieces] the ids of that line's elements, by sheet
 */

/** @typedef {{hits: Hit[], total: number}} SearchResult The best hits, and the number of all. */

/** @typedef {"run" | "network" | "line" | "loop" | "upstream" | "downstream" | "isolate" | "supply" | "to"} TraceKind */
/** @typedef {TraceKind | "isolate-line"} AskedKind "isolate-line" isolates the whole line that the element is on. */
/**
 * @typedef {{kind: "also" | "also-line" | "not", sheet: string, id: string, signs?: string}} Extra
 *   A further thing or whole line to isolate, or a valve not to rely on.
 */
/**
 * @typedef {{kind: AskedKind, sheet: string, id: string, signs?: string, to?: {sheet: string, id: string, signs?: string},
 *   extras?: Extra[]}} TraceRequest
 *   The signs are those of anchors. A source is given none, and goes by the ids.
 */

/**
 * @typedef {object} Trace
 * @property {Place} from
 * @property {boolean} all
 * @property {TraceKind} kind "loop" if another kind was asked of an instrument
 * @property {Place} [to]
 * @property {boolean} [fromLine] of an isolation, as is the next
 * @property {(Extra & Place)[]} [extras]
 * @property {string} subject what people call the start, or the line
 * @property {TracedSheet[]} sheets empty if there is no way
 * @property {Finding[]} [close] the valves to shut
 * @property {Finding[]} [open] the ways in or out that they leave, or where a supply trace stops short
 * @property {boolean} [complete] of a supply trace, as are the next four
 * @property {SupplyStep[]} [supply] from the start to the source
 * @property {SupplyStep[]} [return]
 * @property {SupplyStep[]} [others] what is wired to the terminals by which the start takes no power
 * @property {SupplyStep[]} [dead] the loads that depend on the start
 * @property {Finding[]} [warnings]
 * @property {string} [notice] must be shown with the answer
 * @property {string} [refusal] why the question cannot be answered; there are then no sheets
 */

/**
 * @typedef {object} TracedElement
 * @property {string} id
 * @property {string} name
 * @property {string} [label] what people call it, if not its name
 * @property {boolean} [stop] the trace does not go past it
 * @property {string} [reason] why the trace ends here
 * @property {number} [step] its place in flow order or along the way
 * @property {boolean} [otherLine] a line's trace ends at it because it is a piece of another
 * @property {boolean} [unknownDirection]
 * @property {Arrow} [arrow]
 */

/** @typedef {{id: string, title: string, elements: TracedElement[]}} TracedSheet */
/** @typedef {Place & {label?: string, reason?: string, number?: number, size?: string, line?: string, grid?: string}} Finding */
/**
 * @typedef {Place & {label?: string, grid: string, class?: string, terminals?: string, alternative?: boolean,
 *   inReturn?: boolean, partly?: boolean, coil?: SupplyStep, inferred?: boolean}} SupplyStep
 */
/** @typedef {{x: number, y: number, angle: number}} Arrow The angle is in degrees, clockwise from the right. */

/**
 * @typedef {object} Downloads URLs for `<a download>`.
 * @property {(id: string) => Promise<string>} svg
 * @property {string | null} pdf null without a server
 * @property {string | null} html null without a server
 * @property {(request: MarkedRequest) => Promise<Blob>} [markedPDF] only with a server
 */

/**
 * @typedef {object} UploadResult
 * @property {string[]} sheets the ids of the sheets in the files
 * @property {number} [opened] how many of them the upload brought, if not all
 * @property {{text: string, warning?: boolean}[]} [notes] what else became of the files
 */

/**
 * @typedef {object} DroppedFiles The uploaded files, which the server holds for all tabs.
 * @property {string[]} atStart their names when the page was loaded
 * @property {() => Promise<string[]>} list
 * @property {(name?: string) => Promise<void>} remove without a name, all; it ends once watchers have been told
 */

/** @typedef {"paper" | "original" | "dark" | "mono"} Theme The colours that a drawing is shown in. */

/**
 * @typedef {object} Source Where the viewer gets everything. Answers are cached and shared: do not change them.
 *   A promise that fails has an Error whose message can be shown.
 * @property {"server" | "page" | "site"} mode
 * @property {Theme} theme the one that the SVGs are drawn in
 * @property {string[]} [allowOrigins] the origins of the pages that a framed viewer talks to, besides its own
 * @property {{title: string, date?: string}} [issue] what an export is called, and the day on which it was issued
 * @property {string[]} formats the titles of the formats that can be opened; empty without a server
 * @property {string[]} extensions those of the files that can be opened, in lower case and with their dot
 * @property {() => Promise<SetReport>} set the whole set; it waits until that is read
 * @property {PartialSource} [partial] only if the server was still reading the set when it sent the page
 * @property {(id: string) => Promise<SheetReport>} sheet
 * @property {(id: string) => Promise<string>} svg inline markup
 * @property {(id: string) => Promise<string>} thumbnail a URL for `<img>`; it changes with the picture
 * @property {(query: string, limit: number) => Promise<SearchResult>} search
 * @property {(request: TraceRequest) => Promise<Trace | null>} trace null if there is no such element
 * @property {TraceRequest} [exportedTrace] what a file from `viewer trace -o` opens on
 * @property {(name: string) => Promise<any>} data a further JSON document, such as "catalogue"
 * @property {SourceReview} [review]
 * @property {Downloads} downloads
 * @property {(sheet: string, location: string) => Promise<string | null>} documentURL where a document that the
 *   sheet or one of its elements names can be opened: its http(s) address or the served file; null if nowhere
 * @property {((files: File[]) => Promise<UploadResult>) | null} upload null unless allowed. It answers once `set` has
 *   the files' sheets and watchers have been told
 * @property {DroppedFiles} [dropped] only where `upload` is allowed
 * @property {(onChange: (set: SetReport) => void, onStatus: (connected: boolean) => void) => void} watch
 *   never calls back without a server
 * @property {(id: string) => string} sheetURL absolute, without a fragment; it may have a query, so add to that
 * @property {() => string} homeURL the URL of the map, in the same form
 * @property {(url: string | URL) => {sheet: string | null} | null} locate the sheet that a URL shows, whether or not
 *   the set has it; a null sheet for the set as a whole; null for a URL outside this viewer
 */

/**
 * @typedef {object} PartialSet The sheets that have been read. Their ids may be others in the whole set.
 * @property {boolean} [partial] absent once all is read; the rest is then that of a SetReport
 * @property {number} progress from 0 to 1
 * @property {(SheetName & Pick<SheetSummary, "id" | "line" | "page" | "revision" | "width" | "height" | "picture">)[]} sheets
 */

/** @typedef {Pick<SheetSummary, "source" | "drawing" | "number" | "title">} SheetName */

/**
 * @typedef {object} PartialSource
 * @property {() => Promise<PartialSet>} set
 * @property {(sheet: PartialSet["sheets"][number]) => Promise<string>} svg
 * @property {(sheet: PartialSet["sheets"][number]) => string} thumbnail
 */

/**
 * @typedef {object} Boot What the page says about itself.
 * @property {Source["mode"]} mode
 * @property {Theme} theme
 * @property {string} root the viewer's root, relative to the page
 * @property {boolean} [uploads]
 * @property {boolean} [partial]
 * @property {string[]} [allowOrigins]
 * @property {Source["issue"]} [issue]
 * @property {string[]} [formats] as in Source; only a served page has them
 * @property {string[]} [extensions]
 * @property {string[]} [dropped] the names of the files that have been uploaded
 * @property {string} [version] of the set, in a site
 * @property {SourceReview} [review]
 * @property {Trace} [trace] what an export opens on
 */

export {};
