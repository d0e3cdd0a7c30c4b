package step

import (
	"fmt"

	"offpage/schematic/step/internal/entity"
)

var (
	dateAndTime  = entity.TypeOf("date_and_time")
	dateOfMoment = dateAndTime.Attr("date_component")
	timeOfMoment = dateAndTime.Attr("time_component")
	calendarDate = entity.TypeOf("calendar_date")
	dateYear     = calendarDate.Attr("year_component")
	dateMonth    = calendarDate.Attr("month_component")
	dateDay      = calendarDate.Attr("day_component")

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

// moment writes a date, a time or both, as in "2026-03-14 09:30 UTC+03:00".
// The year 0, which SXF writes for no date, gives "".
func moment(e entity.Entity) string {
	whole := func(e entity.Entity, a entity.Attr) int {
		n, _ := e.Int(a)
		return n
	}
	switch {
	case e.Is(dateAndTime):
		date, time := moment(e.Ref(dateOfMoment, calendarDate)), moment(e.Ref(timeOfMoment, localTime))
		if date == "" || time == "" {
			return date
		}
		return date + " " + time
	case e.Is(calendarDate):
		if year := whole(e, dateYear); year > 0 {
			return fmt.Sprintf("%04d-%02d-%02d", year, whole(e, dateMonth), whole(e, dateDay))
		}
	case e.Is(localTime):
		time := fmt.Sprintf("%02d:%02d", whole(e, timeHour), whole(e, timeMinute))
		if second := e.RealOr(timeSecond, 0); second >= 1 && second < 61 {
			time += fmt.Sprintf(":%02d", int(second))
		}
		zone := e.Ref(timeZone)
		hours, minutes, sign := whole(zone, zoneHours), whole(zone, zoneMinutes), '+'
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
