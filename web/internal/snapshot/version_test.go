package snapshot

import (
	"reflect"
	"testing"

	"offpage/schematic"
	"offpage/schematic/geom"
)

// changeField gives a field another value, whatever its type.
func changeField(t *testing.T, field reflect.Value) {
	switch value := field.Addr().Interface().(type) {
	case *geom.Matrix:
		*value = geom.Matrix{}
	case *geom.Path:
		*value = geom.Circle(geom.Point{}, 7)
	case **schematic.Pen:
		*value = nil
	case **schematic.Symbol:
		*value = schematic.NewSymbol("", nil)
	case **schematic.Picture:
		*value = &schematic.Picture{Data: []byte("other")}
	case **schematic.Lettering:
		*value = &schematic.Lettering{Letters: []schematic.Letter{{Glyph: &schematic.Glyph{}}}}
	case *schematic.PenStyle:
		value.DashPhase = 7
	case *[]float64:
		*value = []float64{7, 7}
	case *string:
		*value = "other"
	case *bool:
		*value = true
	case *float64:
		*value = 7
	case *schematic.Colour, *schematic.Anchor:
		field.SetUint(1)
	default:
		t.Fatalf("graphics have a new kind of field, %s: add it to the digest and to this test", field.Type())
	}
}

// A field that the digest overlooked would leave tabs with an old picture.
func TestEveryFieldOfTheGraphicsIsInTheVersion(t *testing.T) {
	build := func() (*schematic.Sheet, []any) {
		pen := &schematic.Pen{}
		shape := &schematic.Shape{Path: geom.Circle(geom.Point{}, 1), Pen: pen}
		text := &schematic.Text{Matrix: geom.Identity()}
		use := &schematic.Use{Symbol: schematic.NewSymbol("", []schematic.Item{shape, text}), Matrix: geom.Scale(2, 2), Clip: geom.Circle(geom.Point{}, 9)}
		outer := schematic.Use{Symbol: schematic.NewSymbol("", []schematic.Item{use}), Matrix: geom.Identity()}
		return &schematic.Sheet{Placements: []schematic.Placement{{Use: outer}}}, []any{pen, shape, text, use}
	}
	sheet, items := build()
	original := hashContent(sheet)
	for i, item := range items {
		for field := range reflect.TypeOf(item).Elem().Fields() {
			sheet, items := build()
			changeField(t, reflect.ValueOf(items[i]).Elem().FieldByIndex(field.Index))
			if hashContent(sheet) == original {
				t.Errorf("%T.%s makes no difference", item, field.Name)
			}
		}
	}
}
