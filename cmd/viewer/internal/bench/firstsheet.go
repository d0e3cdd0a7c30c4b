//go:build linux

package main

import (
	"bufio"
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"offpage/internal/pdftest"
)

// printFirstSheet prints how soon `viewer serve` has served a sheet's page, which holds its picture, beside the time of an export.
// It does so for the set's first sheet, and for one near the end, as a bookmark asks for.
func (b bench) printFirstSheet() error {
	pdf := filepath.Join(b.folder, "500-pages.pdf")
	step, err := b.generateSet("-split -sheets 100")
	if err = cmp.Or(err, os.WriteFile(pdf, pdftest.Set(500), 0o666)); err != nil {
		return err
	}
	fmt.Print("\n| Set | Export | First sheet served | Ratio | A late sheet, asked for first | Ratio | All read, unwatched | With a tab open |\n|---|---|---|---|---|---|---|---|\n")
	for _, set := range [][2]string{{"500 PDF pages", pdf}, {"100 STEP files", step}} {
		ids, err := b.sheetIDs(set[1]) // this also fills the engine's cache
		if err != nil {
			return err
		}
		var times [5][]float64
		for range b.runs {
			export, err := b.measure(1, b.exportCommand(set[1]))
			if err != nil {
				return err
			}
			times[0] = append(times[0], export[0].seconds)
			for i, visit := range []func(string) error{getSheet(ids[0]), getSheet(ids[len(ids)*9/10]), getSet, followLoading} {
				seconds, err := b.timeServing(set[1], visit)
				if err != nil {
					return err
				}
				times[i+1] = append(times[i+1], seconds)
			}
		}
		ms := func(i int) float64 { return 1000 * median(times[i]) }
		fmt.Printf("| %s | %.0f ms | %.0f ms | %.2f× | %.0f ms | %.2f× | %.0f ms | %.0f ms |\n", set[0], ms(0), ms(1), ms(1)/ms(0), ms(2), ms(2)/ms(0), ms(3), ms(4))
	}
	return nil
}

func (b bench) sheetIDs(path string) (ids []string, err error) {
	var report struct{ Sheets []struct{ ID string } }
	output, err := exec.Command(b.viewer, "info", "--json", path).Output()
	if err = cmp.Or(err, json.Unmarshal(output, &report)); err != nil {
		return nil, err
	}
	for _, sheet := range report.Sheets {
		ids = append(ids, sheet.ID)
	}
	return ids, nil
}

// timeServing returns the seconds from the start of `viewer serve` until visit, which is given its URL, has returned.
func (b bench) timeServing(path string, visit func(url string) error) (float64, error) {
	process := exec.Command(b.viewer, "serve", path, "--no-open", "--addr", "127.0.0.1:0")
	output, err := process.StdoutPipe()
	if err != nil {
		return 0, err
	}
	start := time.Now()
	if err := process.Start(); err != nil {
		return 0, err
	}
	defer func() { _, _ = process.Process.Kill(), process.Wait() }()
	url, err := bufio.NewReader(output).ReadString('\n')
	if err == nil {
		err = visit(strings.TrimSpace(url))
	}
	return time.Since(start).Seconds(), err
}

func getSheet(id string) func(url string) error {
	return func(url string) error { return get(url + "sheets/" + id) }
}

func getSet(url string) error { return get(url + "api/set") }

// followLoading waits for the whole set, and meanwhile asks for the partial one as often as a tab does.
func followLoading(url string) error {
	whole := make(chan error, 1)
	go func() { whole <- getSet(url) }()
	for {
		if err := get(url + "api/set?partial=keys"); err != nil {
			return err
		}
		select {
		case err := <-whole:
			return err
		case <-time.After(400 * time.Millisecond):
		}
	}
}

// get asks as a browser does, since only that gets a page early.
func get(url string) error {
	request, err := http.NewRequest(http.MethodGet, url, nil)
	if err != nil {
		return err
	}
	request.Header.Set("Accept", "text/html,*/*")
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return err
	}
	defer response.Body.Close()
	if response.StatusCode != http.StatusOK {
		return fmt.Errorf("%s: %s", url, response.Status)
	}
	_, err = io.Copy(io.Discard, response.Body)
	return err
}
