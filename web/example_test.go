package web_test

import (
	"context"
	"fmt"
	"log"
	"net/http"
	"strings"

	"offpage/samples"
	"offpage/schematic/load"
	"offpage/web"
)

func ExampleServer() {
	listener, err := web.Listen("127.0.0.1:0", true)
	if err != nil {
		log.Fatal(err)
	}
	server := web.NewServer(load.NewFS(samples.Files, load.Options{}), web.Options{})
	ctx, stop := context.WithCancel(context.Background())
	go func() {
		defer stop()
		if response, err := http.Head(server.URL(listener) + "sheets/" + server.Set().Sheets[0].ID + ".svg"); err == nil {
			fmt.Println(response.Status, response.Header.Get("Content-Type"))
		}
	}()
	if err := server.Serve(ctx, listener); err != nil {
		log.Fatal(err)
	}
	// Output: 200 OK image/svg+xml
}

func ExampleWritePage() {
	set := load.NewFS(samples.Files, load.Options{}).Load()
	var page strings.Builder
	if err := web.WritePage(&page, set, web.ExportOptions{Sheets: set.Sheets[:2]}); err != nil {
		log.Fatal(err)
	}
	fmt.Println(strings.Count(page.String(), `data-document="pictures/`), "sheets")
	// Output: 2 sheets
}
