package origin

import (
	"strconv"
	"strings"
	"testing"
)

func TestCheck(t *testing.T) {
	if err := Check([]string{"https://host.example", "HTTP://Host.Example:8080/", "http://127.0.0.1:1", "http://[::1]:80", "https://büro.example"}); err != nil {
		t.Error(err)
	}
	for _, text := range []string{
		"", "*", "null", "host.example", "https://", "https://*.example", "https://host.example/app", "https://host.example?a", "https://host.example#a",
		"https://me@host.example", "file://host", "https://host.example:65536", "https://host.example:", "http://[1]", "https://a.example https://b.example", "https://a.example\n",
	} {
		if err := Check([]string{"https://host.example", text}); err == nil || !strings.HasPrefix(err.Error(), strconv.Quote(text)) {
			t.Errorf("%q: %v", text, err)
		}
	}
}
