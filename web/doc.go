// Package web puts a set of schematics in the browser: from a server with live reload ([NewServer]),
// as one HTML file ([WritePage]), or as a static site ([WriteSite]). All three run the same front end,
// which loads nothing from anywhere else.
//
// The server has no login. On a loopback address it answers only to local host names and takes uploads,
// which it holds in memory; on any other it takes none. It never writes a file, and beyond the sheets it
// serves only the documents that they name and that lie within what the loader was given.
package web
