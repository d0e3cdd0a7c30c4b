package review

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"offpage/internal/lazy"
)

// FormatError says why a file is not a review that this release can read.
type FormatError struct {
	File  string
	Line  int // 0 if the cause is about the whole file
	Cause string
}

func (e *FormatError) Error() string {
	if e.Line == 0 {
		return e.File + ": " + e.Cause
	}
	return fmt.Sprintf("%s:%d: %s", e.File, e.Line, e.Cause)
}

var conflictMarker = lazy.Regexp(`(?m)^(<{7}|={7}|>{7})`)

// Parse reads a review, and calls it by the name in an error, which is a [*FormatError]. No bytes are an empty review.
// It refuses whatever it could not write back, such as a key that it does not know.
func Parse(name string, data []byte) (Review, error) {
	p := parser{name, bytes.TrimPrefix(data, []byte("\uFEFF"))}
	if len(bytes.TrimSpace(p.data)) == 0 {
		return Review{}, nil
	}
	if err := p.checkSyntax(); err != nil {
		return Review{}, err
	}
	if err := p.checkVersion(); err != nil {
		return Review{}, err
	}
	var entries []*entry
	decoder := json.NewDecoder(bytes.NewReader(p.data))
	_, _ = decoder.Token() // the syntax has been checked, so this is the opening brace, and no later call can fail
	for decoder.More() {
		key, _ := decoder.Token()
		value, _ := decoder.Token()
		switch {
		case key == "entries" && value == json.Delim('['):
			more, err := p.readEntries(decoder)
			if err != nil {
				return Review{}, err
			}
			entries = append(entries, more...)
		case key == "format" && value == formatName, key == "version" && value == float64(formatVersion):
		default:
			return Review{}, p.errorAt(int(decoder.InputOffset()), "%.40q is not a key of a review file, or has the wrong value", key)
		}
	}
	review := newReview(entries)
	if len(review.entries) > maxEntries {
		return Review{}, &FormatError{name, 0, fmt.Sprintf("it has more than %d entries", maxEntries)}
	}
	return review, nil
}

type parser struct {
	name string
	data []byte
}

func (p parser) errorAt(offset int, format string, args ...any) error {
	return &FormatError{p.name, 1 + bytes.Count(p.data[:offset], []byte("\n")), fmt.Sprintf(format, args...)}
}

func (p parser) checkSyntax() error {
	if len(p.data) > MaxBytes {
		return &FormatError{p.name, 0, fmt.Sprintf("it is larger than %d MiB", MaxBytes>>20)}
	}
	for offset := 0; offset < len(p.data); {
		r, size := utf8.DecodeRune(p.data[offset:])
		if r == utf8.RuneError && size == 1 {
			return p.errorAt(offset, "the text is not UTF-8")
		}
		offset += size
	}
	if at := conflictMarker().FindIndex(p.data); at != nil {
		return p.errorAt(at[0], "Git left a conflict here; keep both sides, and delete only the lines of <, = and >")
	}
	if err, ok := errors.AsType[*json.SyntaxError](json.Unmarshal(p.data, &struct{}{})); ok {
		return p.errorAt(max(int(err.Offset)-1, 0), "this is not JSON: %v", err)
	}
	return nil
}

// checkVersion comes before the other checks, since a newer version may have any content.
func (p parser) checkVersion() error {
	var head struct{ Format, Version any }
	_ = json.Unmarshal(p.data, &head) // anything but an object leaves it empty
	version, _ := head.Version.(float64)
	at := max(bytes.Index(p.data, []byte(`"version"`)), 0)
	switch {
	case head.Format != formatName:
		return p.errorAt(0, `this is not a review file, which has "format": %q`, formatName)
	case version > formatVersion:
		return p.errorAt(at, "it was written by a newer Offpage (version %v of the format); update Offpage to open it", version)
	case version != formatVersion:
		return p.errorAt(at, `"version" must be %d`, formatVersion)
	}
	return nil
}

// readEntries reads the elements of an array, and its closing bracket.
func (p parser) readEntries(decoder *json.Decoder) (entries []*entry, err error) {
	for decoder.More() {
		var raw json.RawMessage
		_ = decoder.Decode(&raw)
		if raw[0] == '{' && len(bytes.TrimSpace(raw[1:])) == 1 {
			continue // padding
		}
		e, strict := &entry{}, json.NewDecoder(bytes.NewReader(raw))
		strict.DisallowUnknownFields()
		if err = strict.Decode(e); err == nil {
			err = e.check()
		} else if wrongType, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
			err = fmt.Errorf("%q cannot be a JSON %s", strings.TrimSuffix("entry."+wrongType.Field, "."), wrongType.Value)
		}
		if err != nil {
			return nil, p.errorAt(int(decoder.InputOffset())-len(raw), "%.200s", strings.TrimPrefix(err.Error(), "json: "))
		}
		entries = append(entries, e)
	}
	_, _ = decoder.Token()
	return entries, nil
}

// requiredKeys has the types of entry, each with the keys that it needs besides id, type and date.
var requiredKeys = map[string][]string{
	"note": {"text", "on"}, "reply": {"of", "text"}, "close": {"of"}, "reopen": {"of"}, "move": {"of", "on"},
	"highlight": {"colour"}, "mark": {"of", "kind", "on"}, "rename": {"of"}, "remove": {"of"},
}

var (
	validID   = lazy.Regexp(`^[A-Za-z0-9_-]{1,64}$`)
	validDate = lazy.Regexp(`^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d{3})?Z$`)
)

// check says what is wrong with an entry. If nothing is, it sets the entry's time and line.
func (e *entry) check() (err error) {
	has := map[string]bool{"of": e.Of != "", "text": strings.TrimSpace(e.Text) != "", "colour": e.Colour > 0, "kind": e.Kind != "", "on": e.On != nil}
	required := requiredKeys[e.Type]
	missing := slices.IndexFunc(required, func(key string) bool { return !has[key] })
	e.time, err = time.Parse(time.RFC3339, e.Date)
	switch {
	case required == nil:
		return fmt.Errorf("%.40q is not a type of entry", e.Type)
	case !validID().MatchString(e.ID):
		return errors.New(`"id" must be 1 to 64 letters, digits, hyphens or underscores`)
	case err != nil || !validDate().MatchString(e.Date):
		return errors.New(`"date" must be like 2026-03-01T09:30:00Z`)
	case missing >= 0:
		return fmt.Errorf("a %s needs %q", e.Type, required[missing])
	case !utf8.ValidString(e.Text + e.Author):
		return errors.New("the text or the author's name is not UTF-8")
	case utf8.RuneCountInString(e.Text) > maxText:
		return fmt.Errorf("the text has more than %d characters", maxText)
	case utf8.RuneCountInString(e.Author) > maxAuthor:
		return fmt.Errorf("the author's name has more than %d characters", maxAuthor)
	}
	var line strings.Builder
	encoder := json.NewEncoder(&line)
	encoder.SetEscapeHTML(false)
	err = encoder.Encode(e)
	e.line = strings.TrimSuffix(line.String(), "\n")
	return err
}
