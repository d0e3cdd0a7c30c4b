package model

import (
	"reflect"
	"slices"
	"testing"
)

// Search and comparison see only the facts, so every field of Data must appear in one.
func TestFactsChangeWithEveryField(t *testing.T) {
	// These follow from other fields, or from other facts. The last two only say how to treat the attributes.
	derived := []string{"Through", "Hierarchy", "Causes", "StateRelation.Via", "HasRecords", "SymbolAttribute"}
	var d Data
	changes := map[string]func(){}
	var fill func(v reflect.Value, path string)
	fill = func(v reflect.Value, path string) {
		switch v.Kind() {
		case reflect.Struct:
			for i := range v.NumField() {
				if name := v.Type().Field(i).Name; !slices.Contains(derived, name) && !slices.Contains(derived, v.Type().Name()+"."+name) {
					fill(v.Field(i), path+"."+name)
				}
			}
		case reflect.Pointer:
			v.Set(reflect.New(v.Type().Elem()))
			fill(v.Elem(), path)
		case reflect.Slice:
			v.Set(reflect.MakeSlice(v.Type(), 1, 1))
			fill(v.Index(0), path)
		case reflect.Bool:
			changes[path] = func() { v.SetBool(true) }
		default:
			v.SetString(path)
			changes[path] = func() { v.SetString(path + " changed") }
		}
	}
	fill(reflect.ValueOf(&d).Elem(), "Data")
	if changes["Data.Parts.Versions.Views.Contexts.Stage"] == nil {
		t.Fatalf("the nested fields of Data were not reached; found %d fields", len(changes))
	}
	for path, change := range changes {
		before := d.Facts()
		if change(); slices.Equal(before, d.Facts()) {
			t.Errorf("%s is in no fact", path)
		}
	}
}
