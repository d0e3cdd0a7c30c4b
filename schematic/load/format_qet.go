package load

import (
	"offpage/schematic"
	"offpage/schematic/qet"
)

var qetFormat = adapter{
	Format: Format{Name: "qet", Title: "QElectroTech", Extensions: []string{".qet"}},
	detect: qet.Detect,
	read: func(r *readRequest) *schematic.File {
		return qet.Read(r.path, r.data, qet.Options{Encoding: r.encoding, ScreenDPI: r.resolver.loader.options.ScreenDPI})
	},

	xmlKind: "a QElectroTech project",
}
