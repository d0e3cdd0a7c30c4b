package anchor

import "offpage/schematic/internal/slice"

// Find returns what an anchor comes to in the index's set.
func (x *Index) Find(a Anchor) Found {
	found := x.findThing(a)
	if a.Area != nil {
		return x.findArea(a, found)
	}
	return found
}

func (x *Index) findThing(a Anchor) Found {
	ofSheet, ofThing, ok := a.read()
	if !ok {
		return x.findByID(a)
	}
	found := Found{Certainty: Lost}
	s, certainty := x.findSheet(ofSheet)
	if s != nil && a.ID == "" {
		return s.answer(s.contents().byID[""], ofThing, certainty)
	}
	var t *thing
	if s != nil {
		found.Sheet = s.ID
		var ofRule Certainty
		if t, ofRule = choose(thingRules, ofThing, s.contents().Things, (*thing).signs); t != nil {
			found = s.answer(t, ofThing, sureIf(certainty == Sure && ofRule == Sure))
		}
	}
	// It may have gone to another sheet. A UUID proves that, if it has surely left its own and is still in the same
	// drawing. In another it may be in an older save, or in a project that began as a copy.
	home := ofThing.at(thingHome)
	if a.ID == "" || home == "" || t != nil && t.Signs[thingHome] == home {
		return found
	}
	if there := x.byID[x.sheetsByHomeSign()[home]]; there != nil && there != s {
		for _, other := range there.contents().Things {
			if other.Signs.at(thingHome) == home {
				isSure := certainty == Sure && ofThing.at(thingUUID) != "" && there.Signs[sheetDrawing] == s.Signs[sheetDrawing]
				return there.answer(other, ofThing, sureIf(isSure))
			}
		}
	}
	return found
}

// findSheet follows a current sheet into its next revision, and keeps a superseded one in its own. An earlier revision,
// or a sheet that is now withdrawn, is never a sure answer for a current one.
func (x *Index) findSheet(wanted signs) (*sheet, Certainty) {
	wasCurrent := wanted.at(sheetSuperseded) == ""
	if wasCurrent {
		current := slice.Without(x.sheets, func(s *sheet) bool { return !s.model.Current })
		if s, certainty := choose(sheetRules, wanted, current, (*sheet).signs); s != nil {
			return s, sureIf(certainty == Sure && !s.isEarlier(wanted))
		}
	}
	sameRevision := slice.Without(x.sheets, func(s *sheet) bool { return s.Signs[sheetRevision] != wanted.at(sheetRevision) })
	s, certainty := choose(sheetRules, wanted, sameRevision, (*sheet).signs)
	return s, sureIf(certainty == Sure && !wasCurrent)
}

// findByID takes an anchor without signs at its word, as the links of earlier releases must be. One with signs that
// cannot be read is in doubt.
func (x *Index) findByID(a Anchor) Found {
	s := x.byID[a.Sheet]
	switch {
	case s == nil:
		return Found{Certainty: Lost}
	case s.contents().byID[a.ID] == nil:
		return Found{Certainty: Lost, Sheet: s.ID}
	}
	return Found{Certainty: sureIf(a.Signs == ""), Sheet: s.ID, ID: a.ID}
}

func (s *sheet) answer(t *thing, wanted signs, certainty Certainty) Found {
	differs := func(sign int) bool { return t.Signs.at(sign) != wanted.at(sign) }
	return Found{Certainty: certainty, Sheet: s.ID, ID: t.ID, Changed: differs(thingState), Moved: differs(thingPlace)}
}

func sureIf(condition bool) Certainty {
	if condition {
		return Sure
	}
	return Doubtful
}

func (s *sheet) signs() signs { return s.Signs }

func (t *thing) signs() signs { return t.Signs }
