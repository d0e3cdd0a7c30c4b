// Package web shows a set of schematics in the browser: from a server with live reload ([NewServer]),
// as one HTML file ([WritePage]), or as a static site ([WriteSite]). All three run the same front end,
// which loads nothing from anywhere else.
//
// A [Server] is also an [net/http.Handler], which another program can mount under a path.
//
// The server has no login. On a loopback address it answers only to local host names, and it accepts uploads,
// which it holds in memory. On any other address it accepts none. It never writes a file. Apart from the sheets,
// it serves only the documents that they name and that lie within the paths given to the loader.
//
// The work is done in these folders:
//
//	static             the front end's JavaScript and CSS
//	example            a program that mounts a server, with a page that talks to its frame
//	internal/assets    the same, bundled and embedded
//	internal/snapshot  one state of a set, as the JSON and SVG that the front end reads
//	internal/server    the routes, the websocket and uploads
//	internal/offline   the one-file viewer and the static site
//	internal/page      the HTML around the viewer
//	internal/resource  response bodies and their cache
//	browsertest        tests and benchmarks of the viewer in Chromium
//	internal/browser   the driver for Chromium that they use
//	internal/webtest   files and servers for all tests
package web
