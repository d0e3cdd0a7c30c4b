// Example shows the viewer inside another program. It mounts the demo under /plant/, and serves a page that shows it in a
// frame, says what is selected and followed there, and tells it where to go.
//
//	go run ./web/example
package main

import (
	"context"
	_ "embed"
	"errors"
	"flag"
	"fmt"
	"log"
	"net"
	"net/http"
	"os"
	"os/signal"
	"time"

	"offpage/samples"
	"offpage/schematic/load"
	"offpage/web"
)

//go:embed host.html
var hostPage []byte

func main() {
	var options web.Options
	address := flag.String("addr", "127.0.0.1:0", "where to listen")
	flag.Func("allow-origin", "a further `origin` whose pages may talk to the viewer", func(origin string) error {
		options.AllowOrigins = append(options.AllowOrigins, origin)
		return nil
	})
	flag.Parse()
	if err := run(*address, options); !errors.Is(err, http.ErrServerClosed) {
		log.Fatal(err)
	}
}

func run(address string, options web.Options) error {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()

	// For files of your own, use load.New([]string{"plant/"}, load.Options{}).
	viewer := web.NewServer(load.NewFS(samples.Files, load.Options{}), options)
	go viewer.Watch(ctx)

	mux := http.NewServeMux()
	mux.Handle("/plant/", http.StripPrefix("/plant", viewer))
	mux.HandleFunc("/{$}", func(w http.ResponseWriter, _ *http.Request) { _, _ = w.Write(hostPage) })

	listener, err := net.Listen("tcp", address)
	if err != nil {
		return err
	}
	fmt.Printf("http://%s/\n", listener.Addr())
	server := &http.Server{Handler: mux, ReadHeaderTimeout: 30 * time.Second}
	context.AfterFunc(ctx, func() { _ = server.Close() })
	return server.Serve(listener)
}
