package plant

import (
	"offpage/internal/codes"
	"offpage/schematic"
)

// AttributeCost is the number of bytes that an attribute takes besides its characters.
const AttributeCost = 48

// PathStepCost is about the number of bytes that a step of a path takes.
const PathStepCost = 32

// maxExpansion limits the bytes that are made by copying, with which a small file could fill the memory. For example, a
// symbol's texts are copied at each placement, and a line's attributes to each of its pipes.
const maxExpansion = 128 << 20

// Spend takes bytes from the file's budget and reports whether there were enough. The first time that there are not, it
// adds an error at the line.
func (m *Model) Spend(bytes, line int) bool {
	return m.budget.SpendOrReport(bytes, func() {
		m.Addf(schematic.Error, codes.Limit, line,
			"labels, hatching and shared attributes expand to more than %d MiB, and the rest are left out; look for a huge symbol or value that is used very often", maxExpansion>>20)
	})
}

// Exhausted reports whether the file has gone past its budget.
func (m *Model) Exhausted() bool { return m.budget.Exhausted() }

// fieldCost is charged for each byte that is put into a template. It stands for the time taken to measure and search
// the text.
const fieldCost = 16

// SpendOnField charges the budget for putting a value into a template. It returns the value, or "" if the budget is
// used up.
func (m *Model) SpendOnField(value string, line int) string {
	if !m.Spend(fieldCost*len(value), line) {
		return ""
	}
	return value
}
