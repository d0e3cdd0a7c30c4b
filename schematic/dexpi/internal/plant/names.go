package plant

import (
	"cmp"
	"strings"
	"unicode"
)

// namingAttributes are the attributes that can name an item that has no tag, in order of preference.
var namingAttributes = []string{
	"ObjectDisplayName", "LineNumber", "PipingComponentName", "PositionNumber", "SubTagName", "PipingComponentNumber",
	"InstrumentationLoopFunctionNumber", "ActuatingSystemNumber", "ActuatingFunctionNumber",
	"ProcessSignalGeneratingFunctionNumber", "ProcessSignalGeneratingSystemNumber", "SpecialItemNumber",
	"PipeConnectorNumber", "SignalConnectorNumber", "Identifier", "Label", "SegmentNumber",
}

// Name returns the item's tag, or failing that its number. A pipe has the name of its line.
func (it *Item) Name() string {
	if it == nil {
		return ""
	}
	return TruncateName(it.fullName())
}

// maxNameBytes limits the length of a name, because a line's name is copied to each of its pipes, and a symbol's to
// each item that uses it.
const maxNameBytes = 256

// TruncateName cuts a name that is too long.
func TruncateName(name string) string {
	if len(name) <= maxNameBytes {
		return name
	}
	return strings.ToValidUTF8(name[:maxNameBytes], "") + "…"
}

func (it *Item) fullName() string {
	part := func(attribute string) string { return TruncateName(it.Value(attribute)) }
	if (it.Role == Pipe || it.Role == PipeRun) && it.Parent != nil && it.Parent.Role == PipeRun {
		if line := it.Parent.Name(); line != "" {
			return line
		}
	}
	if tag := it.OwnTag(); tag != "" {
		return tag
	}
	if number := part("TagNameSequenceNumber"); number != "" {
		return part("TagNamePrefix") + number + part("TagNameSuffix")
	}
	if number := part("ProcessInstrumentationFunctionNumber"); number != "" {
		return part("ProcessInstrumentationFunctionCategory") + part("ProcessInstrumentationFunctionModifier") + part("ProcessInstrumentationFunctions") + number
	}
	return it.Value(namingAttributes...)
}

// OwnTag returns the tag that the file gives the item itself, or "".
func (it *Item) OwnTag() string { return cmp.Or(it.Tag, it.Value("TagName", "ItemTag")) }

// IsBlankForm reports whether a name is a form that was not filled in, such as "?-?-?-?" or "MNc-".
func IsBlankForm(name string) bool {
	return strings.Trim(name, "?-") != name && !strings.ContainsFunc(name, unicode.IsDigit)
}
