package assemble

import (
	"regexp"
	"strings"
	"time"

	"offpage/internal/lazy"
	"offpage/schematic"
)

// releaseDateNames match the title attributes that date a revision, in order of preference. Names are in lower case and
// without separators. Dates of creation, saving, printing and export say nothing about which revision is the later.
var releaseDateNames = []func() *regexp.Regexp{
	lazy.Regexp(`^(dwg|drawing|revision)?((released?|issued?)(date|on)|date(of)?(released?|issued?))(representation)?$`),
	lazy.Regexp(`^(dwg|drawing|revision)?(approv(al|ed)(date|on)|date(of)?approv(al|ed))(representation)?$`),
}

var nameSeparators = strings.NewReplacer(" ", "", "_", "", "-", "", ".", "")

// releaseDate returns the latest date of release or, failing that, of approval. It reads only the ISO form, with or
// without a time: "03/04/2024" is in March to some and in April to others.
func releaseDate(attributes []schematic.Attribute) (latest string) {
	for _, names := range releaseDateNames {
		for _, a := range attributes {
			date, _, _ := strings.Cut(strings.Replace(a.Value, "T", " ", 1), " ")
			day, err := time.Parse(time.DateOnly, date)
			// Programs write the year 1, 1899 or 1900 for a date that was never set.
			if err == nil && day.Year() > 1900 && names().MatchString(nameSeparators.Replace(strings.ToLower(a.Name))) {
				latest = max(latest, day.Format(time.DateOnly))
			}
		}
		if latest != "" {
			break
		}
	}
	return latest
}
