package step

import (
	"fmt"

	"offpage/schematic/step/internal/entity"
)

var (
	dateAndTime   = entity.TypeOf("date_and_time")
	dateComponent = dateAndTime.Attr("date_component")
	timeComponent = dateAndTime.Attr("time_component")
	calendarDate  = entity.TypeOf("calendar_date")
	dateYear      = calendarDate.Attr("year_component")
	dateMonth     = calendarDate.Attr("month_component")
	dateDay       = calendarDate.Attr("day_component")

	localTime  = entity.TypeOf("local_time")
	timeHour   = localTime.Attr("hour_component")
	timeMinute = localTime.Attr("minute_component")
	timeSecond = localTime.Attr("second_component")
	timeZone   = localTime.Attr("zone")

	zoneOffset  = entity.TypeOf("coordinated_universal_time_offset")
	zoneHours   = zoneOffset.Attr("hour_offset")
	zoneMinutes = zoneOffset.Attr("minute_offset")
	zoneSense   = zoneOffset.Attr("sense")
)

// formatDateTime formats a date, a time or both, as in "2026-03-14 09:30 UTC+03:00". It returns "" for the year 0,
// which SXF writes when there is no date.
func formatDateTime(e entity.Entity) string {
	intOf := func(e entity.Entity, a entity.Attr) int {
		n, _ := e.Int(a)
		return n
	}
	switch {
	case e.Is(dateAndTime):
		date, time := formatDateTime(e.Ref(dateComponent, calendarDate)), formatDateTime(e.Ref(timeComponent, localTime))
		if date == "" || time == "" {
			return date
		}
		return date + " " + time
	case e.Is(calendarDate):
		if year := intOf(e, dateYear); year > 0 {
			return fmt.Sprintf("%04d-%02d-%02d", year, intOf(e, dateMonth), intOf(e, dateDay))
		}
	case e.Is(localTime):
		time := fmt.Sprintf("%02d:%02d", intOf(e, timeHour), intOf(e, timeMinute))
		if second := e.RealOr(timeSecond, 0); second >= 1 && second < 61 {
			time += fmt.Sprintf(":%02d", int(second))
		}
		zone := e.Ref(timeZone)
		hours, minutes, sign := intOf(zone, zoneHours), intOf(zone, zoneMinutes), '+'
		if hours == 0 && minutes == 0 {
			return time + " UTC"
		}
		if zone.Enum(zoneSense) == "BEHIND" {
			sign = '-'
		}
		return fmt.Sprintf("%s UTC%c%02d:%02d", time, sign, hours, minutes)
	case e.Unknown():
		e.Unsupported()
	}
	return ""
}
