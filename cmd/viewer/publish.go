package main

import (
	"fmt"
	"time"

	"offpage/internal/origin"
)

// publishFlags are the flags of an export that only HTML takes.
type publishFlags struct {
	Title       string  `placeholder:"TEXT" help:"For HTML: the title of the set (default: the names of its drawings)."`
	Date        day     `placeholder:"YYYY-MM-DD" help:"For HTML: the date of issue (default: today, or by SOURCE_DATE_EPOCH)."`
	AllowOrigin origins `placeholder:"ORIGIN" help:"For HTML: let pages of this origin talk to the viewer in a frame; repeat for more."`
}

// origins is a flag with the origins of host pages.
type origins []string

func (o origins) Validate() error { return origin.Check(o) }

// day is a flag with a date.
type day time.Time

func (d *day) UnmarshalText(text []byte) error {
	date, err := time.Parse(time.DateOnly, string(text))
	if err != nil {
		return fmt.Errorf("%q is not a date such as 2026-03-31", text)
	}
	*d = day(date)
	return nil
}
