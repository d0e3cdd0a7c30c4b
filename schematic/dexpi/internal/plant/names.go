package plant

import "cmp"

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
	if (it.Role == Pipe || it.Role == Run) && it.Parent != nil && it.Parent.Role == Run {
		if line := it.Parent.Name(); line != "" {
			return line
		}
	}
	if tag := it.tag(); tag != "" {
		return tag
	}
	if number := it.Value("TagNameSequenceNumber"); number != "" {
		return it.Value("TagNamePrefix") + number + it.Value("TagNameSuffix")
	}
	if number := it.Value("ProcessInstrumentationFunctionNumber"); number != "" {
		return it.Value("ProcessInstrumentationFunctionCategory") + it.Value("ProcessInstrumentationFunctionModifier") +
			it.Value("ProcessInstrumentationFunctions") + number
	}
	return it.Value(numbers...)
}

func (it *Item) tag() string { return cmp.Or(it.Tag, it.Value("TagName", "ItemTag")) }
