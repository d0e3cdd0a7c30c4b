package qet

import (
	"encoding/base64"
	"errors"
	"fmt"
	"strings"
	"sync"

	"offpage/internal/codes"
	"offpage/internal/xmltree"
	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/qet/internal/draw"
)

// pictureReader reads the pictures of one project. It is safe for concurrent use.
type pictureReader struct {
	lock   sync.Mutex
	reader schematic.PictureReader
}

// read returns the picture that a node holds in base64. If there is none, it reports why and returns nil.
func (r *pictureReader) read(c *draw.Context, n *xmltree.Node) *schematic.Picture {
	data, err := decodeBase64(n.Text())
	if err == nil {
		var picture *schematic.Picture
		r.lock.Lock()
		defer r.lock.Unlock()
		if picture, err = r.reader.Read(data); err == nil {
			return picture
		}
	}
	if errors.Is(err, schematic.ErrPictureTooLarge) {
		c.Addf(schematic.Error, codes.Limit, n.Line, "%v, and it is not drawn; scale it down before inserting it", err)
	} else {
		c.Addf(schematic.Warning, codes.BadValue, n.Line, "%v, and it is not drawn; insert it again as a PNG or JPEG", err)
	}
	return nil
}

func decodeBase64(text string) ([]byte, error) {
	if strings.ContainsAny(text, " \t") {
		text = strings.Join(strings.Fields(text), "")
	}
	data, err := base64.StdEncoding.DecodeString(text)
	if err != nil {
		return nil, fmt.Errorf("the picture is damaged: %w", err)
	}
	return data, nil
}

// drawImage draws a picture at one pixel to the unit, scaled and turned about its centre.
func (f *folio) drawImage(c *draw.Canvas, n *xmltree.Node) {
	picture := f.project.pictures.read(c.Context, n)
	if picture == nil {
		return
	}
	half, scale := geom.Pt(float64(picture.Width)/2, float64(picture.Height)/2), c.Number(n, "size", 1)
	turned := draw.Place(geom.Point{}, c.Number(n, "rotation", 0)).Mul(geom.Scale(scale, scale))
	c.Items = append(c.Items, picture.Shape(geom.Translate(c.Point(n, "x", "y")).Mul(draw.About(half, turned))))
}
