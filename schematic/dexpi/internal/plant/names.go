package plant

import (
	"cmp"
	"strings"
)

// numbers are the attributes that name an item that has no tag, the best first.
var numbers = []string{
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
	return clip(it.fullName())
}

// longestName is in bytes. A name is copied to each pipe of its line, and a symbol's to each of its items.
const longestName = 256

func clip(name string) string {
	if len(name) <= longestName {
		return name
	}
	return strings.ToValidUTF8(name[:longestName], "") + "…"
}

func (it *Item) fullName() string {
	part := func(attribute string) string { return clip(it.Value(attribute)) }
	if (it.Role == Pipe || it.Role == Run) && it.Parent != nil && it.Parent.Role == Run {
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
	return it.Value(numbers...)
}

func (it *Item) tag() string { return cmp.Or(it.Tag, it.Value("TagName", "ItemTag")) }
