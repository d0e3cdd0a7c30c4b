package web

import (
	"embed"
	"fmt"
	"os"
	"path"
	"strings"
	"sync"

	"github.com/evanw/esbuild/pkg/api"
)

//go:embed static
var static embed.FS

// frontEnd is the viewer's modules as one script and its styles as one sheet. A page opened from disk
// can load no module file, and a served one starts sooner without a chain of imports.
type frontEnd struct{ script, style *resource }

// bundled is made when first needed, so that the sources stay plain files with no build step.
var bundled = sync.OnceValues(func() (frontEnd, error) {
	script, err := bundle("static/main.js")
	if err != nil {
		return frontEnd{}, err
	}
	style, err := bundle("static/style.css")
	return frontEnd{script, style}, err
})

func bundle(entry string) (*resource, error) {
	result := api.Build(api.BuildOptions{
		EntryPoints: []string{entry}, Bundle: true, Format: api.FormatESModule, MinifyWhitespace: true,
		// Nothing is read from disk, but esbuild wants a folder, and the working one may be gone.
		AbsWorkingDir: os.TempDir(),
		Plugins:       []api.Plugin{{Name: "embedded", Setup: readEmbedded}},
	})
	if len(result.Errors) > 0 {
		return nil, fmt.Errorf("bundling %s: %s", entry, api.FormatMessages(result.Errors, api.FormatMessagesOptions{})[0])
	}
	return newResource(result.OutputFiles[0].Contents), nil
}

func readEmbedded(build api.PluginBuild) {
	build.OnResolve(api.OnResolveOptions{Filter: "."}, func(args api.OnResolveArgs) (api.OnResolveResult, error) {
		if strings.HasPrefix(args.Path, "data:") || strings.HasPrefix(args.Path, "#") {
			return api.OnResolveResult{Path: args.Path, External: true}, nil
		}
		return api.OnResolveResult{Path: path.Join(path.Dir(args.Importer), args.Path), Namespace: "embedded"}, nil
	})
	build.OnLoad(api.OnLoadOptions{Filter: "."}, func(args api.OnLoadArgs) (api.OnLoadResult, error) {
		loader, ok := map[string]api.Loader{".js": api.LoaderJS, ".css": api.LoaderCSS}[path.Ext(args.Path)]
		if !ok {
			loader = api.LoaderDataURL
		}
		contents, err := static.ReadFile(args.Path)
		return api.OnLoadResult{Contents: new(string(contents)), Loader: loader}, err
	})
}
