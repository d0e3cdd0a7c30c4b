package paint

import "math"

// RGB is a colour as it is output, in sRGB.
type RGB struct{ R, G, B uint8 }

var (
	black = RGB{}
	white = RGB{255, 255, 255}
)

// Hex returns the colour as "#rrggbb".
func (c RGB) Hex() string {
	const digits = "0123456789abcdef"
	return string([]byte{'#', digits[c.R>>4], digits[c.R&15], digits[c.G>>4], digits[c.G&15], digits[c.B>>4], digits[c.B&15]})
}

// linear maps an sRGB component to its linear intensity, from 0 to 1.
var linear = func() (table [256]float64) {
	for i := range table {
		v := float64(i) / 255
		if table[i] = v / 12.92; v > 0.04045 {
			table[i] = math.Pow((v+0.055)/1.055, 2.4)
		}
	}
	return table
}()

// luminance returns the relative luminance that WCAG defines: 0 for black and 1 for white.
func (c RGB) luminance() float64 {
	return 0.2126*linear[c.R] + 0.7152*linear[c.G] + 0.0722*linear[c.B]
}

// contrast returns the ratio that WCAG defines, from 1 to 21.
func contrast(a, b RGB) float64 {
	x, y := a.luminance()+0.05, b.luminance()+0.05
	return max(x, y) / min(x, y)
}

// isDark reports whether white shows better on c than black does.
func (c RGB) isDark() bool { return c.luminance() < 0.179 }

// contrasting returns black or white, whichever shows better on c.
func (c RGB) contrasting() RGB {
	if c.isDark() {
		return white
	}
	return black
}

// isGrey reports whether c is a grey, or so nearly one that it has no hue to keep.
func (c RGB) isGrey() bool { return max(c.R, c.G, c.B)-min(c.R, c.G, c.B) <= 16 }

// lightness returns the L of HSL: 0 for black, one half for a pure hue and 1 for white.
func (c RGB) lightness() float64 {
	return (float64(max(c.R, c.G, c.B)) + float64(min(c.R, c.G, c.B))) / 510
}

// invertLightness returns the colour of the same hue and saturation that is as dark as c is light.
func (c RGB) invertLightness() RGB {
	shift := 255 - max(c.R, c.G, c.B) - min(c.R, c.G, c.B) // this may wrap around, and the sums below then wrap back
	return RGB{c.R + shift, c.G + shift, c.B + shift}
}

// brightest returns the brightest colour with the same ratio of red, green and blue as c. For black it returns white.
func (c RGB) brightest() RGB {
	top := int(max(c.R, c.G, c.B))
	if top == 0 {
		return white
	}
	return RGB{uint8(int(c.R) * 255 / top), uint8(int(c.G) * 255 / top), uint8(int(c.B) * 255 / top)}
}

// faintDistance is the greatest distance at which a thin line of one colour is easily overlooked on another.
const faintDistance = 40

// distance returns the greatest difference between two colours in red, green or blue.
func (c RGB) distance(d RGB) uint8 {
	apart := func(a, b uint8) uint8 { return max(a, b) - min(a, b) }
	return max(apart(c.R, d.R), apart(c.G, d.G), apart(c.B, d.B))
}

// looksLike reports whether two colours are too close to tell apart.
func (c RGB) looksLike(d RGB) bool { return c.distance(d) <= 4 }

// mix returns the colour that lies the given number of 255ths of the way from c to d.
func (c RGB) mix(d RGB, part int) RGB {
	between := func(a, b uint8) uint8 { return uint8((int(a)*(255-part) + int(b)*part + 127) / 255) }
	return RGB{between(c.R, d.R), between(c.G, d.G), between(c.B, d.B)}
}
