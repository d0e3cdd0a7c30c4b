package plant

import (
	"cmp"
	"strings"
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
	return truncateName(it.fullName())
}

// maxNameBytes limits the length of a name, because a line's name is copied to each of its pipes, and a symbol's to
// each item that uses it.
const maxNameBytes = 256

func truncateName(name string) string {
	if len(name) <= maxNameBytes {
		return name
	}
	return strings.ToValidUTF8(name[:maxNameBytes], "") + "…"
}

func (it *Item) fullName() string {
	part := func(attribute string) string { return truncateName(it.Value(attribute)) }
	if (it.Role == Pipe || it.Role == PipeRun) && it.Parent != nil && it.Parent.Role == PipeRun {
		if line := it.Parent.Name(); line != "" {
			return line
		}
	}
	if tag := it.tag(); tag != "" {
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

func (it *Item) tag() string { return cmp.Or(it.Tag, it.Value("TagName", "ItemTag")) }
