package pdfium

import "offpage/schematic/geom"

// Layer is a group of optional content.
type Layer struct {
	Name string // may be empty
	Off  bool   // the file says that it is not shown
}

// layerKey names a layer: by its dictionary, or by a name in a dictionary of properties.
type layerKey struct {
	dictionary address
	property   string
}

// Layer returns the layer that the object with an index is marked with. If there are several, it is the innermost, or one
// that is off.
func (p *Page) Layer(index int) Layer {
	o := &p.objects[index]
	marks := o.field(objectMarks)
	layer, known := p.layersByMarks[marks]
	if !known && marks != 0 {
		for i := range p.count("FPDFPageObj_CountMarks", o.at) {
			if inner := p.markedLayer(p.call("FPDFPageObj_GetMark", o.at, i)); !layer.Off && inner != (Layer{}) {
				layer = inner
			}
		}
		p.layersByMarks[marks] = layer
	}
	if o.Kind == Form || o.Kind == Image {
		if group := p.entry(o.dictionary(), "OC"); group != 0 && !layer.Off {
			return p.ownLayer(index, group)
		}
	}
	return layer
}

// markedLayer returns the layer that a mark stands for, if it does. PDFium tells whether it is on only by painting it, so a
// square with this mark is added to the page for a moment.
func (p *Page) markedLayer(mark address) Layer {
	key := layerKey{p.word(mark + markOwner), string(p.byteString(mark + markProperty))}
	if key.dictionary == 0 || p.call("FPDFPageObjMark_GetName", mark, p.out, outSize/4, p.out+outSize/4) == 0 ||
		string(p.bytes[p.out:][:6]) != "O\x00C\x00\x00\x00" {
		return Layer{}
	}
	layer, known := p.layers[key]
	if known {
		return layer
	}
	p.showOnly(0, 0)
	const side = 1e5
	square := p.call("FPDFPageObj_CreateNewRect", float(-side), float(-side), float(2*side), float(2*side))
	p.call("FPDFPath_SetDrawMode", square, nonZero, 0)
	p.call("FPDFPageObj_AddExistingMark", square, mark)
	p.call("FPDFPage_InsertObject", p.page, square)
	layer.Off = IsBlank(p.render(geom.Rect(0, 0, p.Width, p.Height), 2, 2, 0, 0))
	p.call("FPDFPage_RemoveObject", p.page, square)
	p.call("FPDFPageObj_Destroy", square)
	layer.Name = p.layerName(p.entry(key.dictionary, key.property))
	p.layers[key] = layer
	return layer
}

// ownLayer returns the layer of a form or an image that has one of its own. It is off if the object paints nothing.
func (p *Page) ownLayer(index int, group address) Layer {
	if layer, known := p.layers[layerKey{dictionary: p.resolve(group)}]; known {
		return layer
	}
	box := p.objects[index].Bounds()
	for i := p.objects[index].Parent; i >= 0; i = p.objects[i].Parent {
		box = box.Transform(p.objects[i].Matrix())
	}
	const side = 128
	p.showOnly(index, p.objects[index].End)
	off := IsBlank(p.render(box.Transform(p.ToSheet).Intersect(geom.Rect(0, 0, p.Width, p.Height)).Grow(1), side, side, 0, 0))
	layer := Layer{p.layerName(group), off}
	if dictionary := p.resolve(group); !off && dictionary != 0 {
		p.layers[layerKey{dictionary: dictionary}] = layer
	}
	return layer
}

func (d *Document) layerName(group address) string {
	if name := d.resolve(d.entry(d.resolve(group), "Name")); name != 0 {
		return decodeText(d.byteString(name + valueData))
	}
	return ""
}
