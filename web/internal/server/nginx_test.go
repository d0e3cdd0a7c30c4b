package server_test

import (
	"fmt"
	"net"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"offpage/web/internal/webtest"
)

// behindNginx starts nginx with the manual's example, and returns the server as it is reached through that.
func behindNginx(t *testing.T, server *webtest.Server) *webtest.Server {
	program, err := exec.LookPath("nginx")
	if err != nil {
		program, err = exec.LookPath("/usr/sbin/nginx")
	}
	if err != nil && os.Getenv("CI") != "" && runtime.GOOS == "linux" {
		t.Fatal(err)
	} else if err != nil || testing.Short() {
		t.Skip("it needs nginx, and is not for -short")
	}
	_, example, _ := strings.Cut(string(webtest.Must(os.ReadFile(webtest.ProjectPath("docs/serving.md")))), "```nginx")
	example, _, _ = strings.Cut(example, "```")
	free, folder := webtest.Listen(), t.TempDir()
	proxied := *server
	proxied.Addr, proxied.Origin = free.Addr().String()+"/plant", "http://"+free.Addr().String()+"/plant"
	free.Close()

	config := "daemon off; master_process off; pid nginx.pid; events {} http { access_log off;\n"
	for _, kind := range []string{"client_body", "proxy", "fastcgi", "uwsgi", "scgi"} {
		config += kind + "_temp_path temporary;\n"
	}
	config += fmt.Sprintf("server { listen %s; %s } }", free.Addr(), strings.Replace(example, "127.0.0.1:8080", server.Addr, 1))
	webtest.WriteFile(t, filepath.Join(folder, "nginx.conf"), config)
	nginx := exec.CommandContext(t.Context(), program, "-p", folder, "-c", "nginx.conf", "-e", "stderr")
	nginx.Stderr = t.Output()
	webtest.Check(t, nginx.Start())
	t.Cleanup(func() { _ = nginx.Wait() }) // it was killed
	webtest.Eventually(t, "nginx listens", func() bool {
		conn, err := net.Dial("tcp", free.Addr().String())
		return err == nil && conn.Close() == nil
	})
	return &proxied
}

func TestTheManualsNginxPassesOnWhatTheServerAccepts(t *testing.T) {
	t.Parallel()
	proxied := behindNginx(t, webtest.ServeFolder(t, webtest.TempFolder(t, "a.stp", webtest.TwoSheets("PID-100"))))
	marks := strings.Repeat(" ", 15<<20) + `{"highlights": [{"marks": {"pid-100-1": [{"id": "v-101"}]}}]}`
	for name, answer := range map[string]webtest.Response{
		"a long URL":   proxied.Get("/sheets/pid-100-1?highlight=red," + strings.Repeat("element:pid-100-1/v-101+", 40_000)),
		"a marked PDF": proxied.Request(http.MethodPost, "/download/marked.pdf", strings.NewReader(marks)),
	} {
		if answer.StatusCode != http.StatusOK {
			t.Errorf("%s: %s", name, answer.Status)
		}
	}
	if update := webtest.NextUpdate(t, proxied.Dial("earlier")); len(update.Changed) != 2 {
		t.Errorf("the websocket sent %+v", update)
	}
}
