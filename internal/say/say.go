// Package say has the sentences that both Go and the viewer's JavaScript give, so that each is worded once.
//
// "go generate ./web/..." copies them to web/static/util/say.js. For that, each must be one string on one line.
package say

// Why a trace ends at an element.
const (
	NothingMore        = "nothing more is connected to it"
	NoFlowOut          = "nothing is shown to flow out of it"
	NoFlowIn           = "nothing is shown to flow into it"
	Equipment          = "equipment"
	BranchingEquipment = "equipment with several connections"
	Device             = "a device"
	Junction           = "a junction"
	ReliefValve        = "a relief valve"
	IsolatingValve     = "an isolating valve"
	LoopValve          = "a valve of the loop"
	LoopMeetsPlant     = "where the loop meets the plant"
	OnNoLine           = "it is on no line, and no line is connected to it"
	AnotherLine        = "another line"
	NotInLine          = "it is not part of the line"
	EndOfWay           = "the end of the way"
	NoPipe             = "the files connect no pipe to it, so they cannot say what isolates it"
)

// Why a trace may be wrong or incomplete.
const (
	FlowUnknown     = "the direction of flow is not known from here on, so it is followed both ways"
	Bypassed        = "both its sides are inside the isolation, as with an open bypass, so shutting it isolates nothing"
	Rejected        = "it was rejected, so it is taken as open, and the isolation goes on past it"
	RejectedInVain  = "it was rejected, but it is no valve that this isolation would shut, so that changes nothing"
	OnlyOnePipe     = "the files connect only one pipe to it"
	OtherChambers   = "only a part of it is inside the isolation: its other chambers are not isolated"
	ThroughRelief   = "the way leads through a relief valve, which is normally shut"
	Inferred        = "a connection or link here is inferred, not stated in the files"
	FlowInferred    = "from here, the direction of flow is inferred from"
	IsolationNotice = "This is an aid drawn from the files' data. Verify it against the drawings and the plant before you rely on it."
)

// What is said about the tags and signals of a printed page.
const (
	LinesAreNoNets = "the lines of a PDF are only ink: they do not say what is connected, so only a tag or a signal can be followed, by its name"
	SignalNotice   = "This follows names and references only, not the lines on the page. The signal may reach more than is shown."
	TagNotice      = "These are the places where the tag is printed. What it is connected to cannot be read from a PDF."
)

// The headings and entries of an answer, in the terminal, the side panel and the legend.
const (
	Shut             = "Shut"
	NoValve          = "no isolating valve was found"
	StillOpen        = "Still open"
	NothingOpen      = "nothing that the files show"
	ButCheck         = ", but see what is to check"
	ToCheck          = "To check"
	FlowDirection    = "Direction of flow"
	UnknownDirection = "Direction unknown"
)

// What a supply trace says.
const (
	Complete         = "the chain is complete, from here back to the source"
	Incomplete       = "the chain is incomplete: see where it stops, and trace on from there"
	FedThrough       = "Fed through"
	StopsAt          = "Stops at"
	Return           = "Return"
	OtherTerminals   = "At its other terminals"
	GoesDead         = "Goes dead without it"
	Alternative      = "on some ways only"
	InReturn         = "in the return"
	Partly           = "may stay live from another side"
	BehindUnknown    = "probably: it is behind an unknown device"
	ByTag            = "by its tag"
	OnlyReturn       = "only its return was found, and nothing that feeds it"
	NoSupply         = "the files show nothing that feeds it"
	UnknownTerminals = "the files do not say by which of its terminals it takes its supply"
	SeveralDevices   = "this one symbol may stand for several devices, such as a reversing pair, and only one is named"
	MayFeedToo       = "it is wired to the chain behind a contact, and the files do not say whether it feeds that wire too"
	MayFeedOthers    = "what it feeds in turn is not known, so more may go dead"
	SupplyNotice     = "This is read from the drawings, with every contact taken as closed and some terminal numbers read by position. It is no isolation procedure: test before you touch."
)
