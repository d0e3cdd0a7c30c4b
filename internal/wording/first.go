package wording

import (
	"regexp"
	"slices"
	"strings"

	"offpage/internal/lazy"
)

// titleTerms lists what an engineer reads first in a title block, in the order in which it is shown. Each pattern
// matches a whole [key], without the start "drawing" or "dwg" and the ending "name" or "representation".
var titleTerms = []struct {
	label string
	names func() *regexp.Regexp
}{
	{"Description", lazy.Regexp(`^description$`)},
	{"Subtitle", lazy.Regexp(`^subtitle$`)},
	{"Project", lazy.Regexp(`^project(title)?$`)},
	{"Client", lazy.Regexp(`^(client|customer|owner)$`)},
	{"Plant", lazy.Regexp(`^((process)?plant|installation)$`)},
	{"Location", lazy.Regexp(`^location$`)},
	{"Status", lazy.Regexp(`^((document|issue)?stat(us|e)|approval(status|description)?)$`)},
	{"Date", lazy.Regexp(`^(issue|revision|release)?date$`)},
	{"Approved on", lazy.Regexp(`^(approvaldate|dateapproved)$`)},
	{"Author", lazy.Regexp(`^(author|creator|createdby)$`)},
	{"Drawn by", lazy.Regexp(`^(drafter|drawn(by)?)$`)},
	{"Checked by", lazy.Regexp(`^(checker|checked(by)?)$`)},
	{"Approved by", lazy.Regexp(`^(approver|approved(by)?)$`)},
	{"Confidentiality", lazy.Regexp(`^(confidentiality|security(classification|level)?)$`)},
}

var titleAffixes = lazy.Regexp(`^(drawing|dwg)|(name|representation)$`)

// caution matches the words that warn against relying on a drawing or a thing.
var caution = lazy.Regexp(`(?i)\b(hold|not (for|approved|released)|void|superseded|withdrawn|rejected|obsolete|cancell?ed|preliminary|draft|warning|caution|danger|do not)\b`)

// warns tells whether a fact must be shown because its label or its value is a caution, as in "Hold: yes".
func (f Fact) warns() bool { return caution().MatchString(f.Label) || caution().MatchString(f.Value) }

// TitleData returns the few attributes of a sheet that an engineer asks for, in words. What a name adds in brackets, as
// in "Approver (for design)", becomes the note.
func TitleData(attributes []Attribute) (facts []Fact) {
	for _, a := range attributes {
		name, purpose, _ := strings.Cut(strings.TrimSuffix(a.Name, ")"), " (")
		stem := titleAffixes().ReplaceAllString(key(name), "")
		f := Fact{Label: Words(name), Value: withUnit(a.Value, a.Unit), Note: strings.TrimSpace(purpose + " " + a.Note), rank: -1}
		for i, t := range titleTerms {
			if t.names().MatchString(stem) {
				f.Label, f.rank = t.label, i
			}
		}
		if f.Label == "Confidentiality" || f.Label == "Status" {
			f.Value = Words(f.Value)
		}
		if (f.rank >= 0 || f.warns()) && !noValue().MatchString(a.Value) && !slices.Contains(facts, f) {
			facts = append(facts, f)
		}
	}
	// With one approval, its purpose is in the status and need not be repeated.
	if statuses := slices.DeleteFunc(slices.Clone(facts), func(f Fact) bool { return f.Label != "Status" }); len(statuses) == 1 {
		for i, f := range facts {
			if strings.Contains(statuses[0].Value, "("+f.Note+")") {
				facts[i].Note = ""
			}
		}
	}
	return inOrder(facts)
}

// Minor tells for each of an element's facts whether it can wait until more is asked for. Those with a usual label, such as
// "Fluid" or "Lock", design conditions and cautions never do. The others fill up what is left of a short table for each part.
// Values of one label are shown together, since one alone would pass for the only one.
func Minor(facts []Fact) []bool {
	const shortTable = 8
	minor := make([]bool, len(facts))
	if len(facts) <= shortTable {
		return minor
	}
	shown := map[string]int{}
	for i, f := range facts {
		isUsual := slices.ContainsFunc(terms, func(t term) bool { return t.label == f.Label }) || designCondition().MatchString(f.Label)
		if minor[i] = !isUsual && !f.warns(); !minor[i] {
			shown[f.Part]++
		}
	}
	for i, f := range facts {
		if minor[i] && shown[f.Part] < shortTable {
			minor[i] = false
			shown[f.Part]++
		}
	}
	inSight := map[[2]string]bool{}
	for i, f := range facts {
		if !minor[i] {
			inSight[[2]string{f.Part, f.Label}] = true
		}
	}
	for i, f := range facts {
		minor[i] = !inSight[[2]string{f.Part, f.Label}]
	}
	return minor
}

var designCondition = lazy.Regexp(`(?i)design (pressure|temperature)`)
