// Package budget limits the work that one input may cause, so that a small file cannot take a lot of time or memory.
//
// The owner of a budget chooses its unit, such as bytes or steps, and words the message for when it runs out.
package budget

import "sync/atomic"

// maxAmount is more than any limit. Larger amounts are cut to it, so that sums cannot overflow.
const maxAmount = 1 << 50

// Budget is an amount of work that may still be done. It is safe for concurrent use.
type Budget struct{ left atomic.Int64 }

// New returns a budget from which limit may be spent in all.
func New(limit int) *Budget {
	b := &Budget{}
	b.left.Store(int64(limit))
	return b
}

// Spend takes an amount from the budget, and reports whether there was enough. Once there was not, there never is.
// A negative amount is taken to have overflowed, and so is too much.
func (b *Budget) Spend(amount int) bool { return b.SpendOrReport(amount, func() {}) }

// SpendOrReport is like [Budget.Spend]. The one call that goes past the limit also calls report.
func (b *Budget) SpendOrReport(amount int, report func()) bool {
	if b.Exhausted() {
		return false
	}
	taken := int64(min(uint64(amount), maxAmount))
	left := b.left.Add(-taken)
	if left < 0 && left+taken >= 0 {
		report()
	}
	return left >= 0
}

// Exhausted reports whether a call has gone past the limit.
func (b *Budget) Exhausted() bool { return b.left.Load() < 0 }

// Left returns how much may still be spent. It is negative if the budget is exhausted.
func (b *Budget) Left() int { return int(b.left.Load()) }
