package templates_test

import (
	"fmt"
	"html/template"
	"regexp"
	"strings"

	"offpage/templates"
)

func Example() {
	page := template.Must(template.ParseFS(templates.Files, "viewer.html"))
	var html strings.Builder
	if err := page.Execute(&html, map[string]string{"Title": "P&ID"}); err != nil {
		fmt.Println(err)
	}
	fmt.Println(regexp.MustCompile(`<title>.*</title>`).FindString(html.String()))
	// Output: <title>P&amp;ID</title>
}
