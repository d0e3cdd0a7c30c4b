package typeface

import (
	"cmp"
	"encoding/xml"
	"os"
	"path/filepath"
	"runtime"
	"strings"
)

// fontFolders lists where the system may keep fonts. go-text's fontscan does that too, but to import it slows the start
// of every command.
func fontFolders() []string {
	home, _ := os.UserHomeDir() // without one, only the user's own fonts are not found
	switch runtime.GOOS {
	case "windows":
		return []string{
			filepath.Join(cmp.Or(os.Getenv("SystemRoot"), `C:\Windows`), "Fonts"),
			filepath.Join(cmp.Or(os.Getenv("LocalAppData"), home+`\AppData\Local`), "Microsoft", "Windows", "Fonts"),
		}
	case "darwin":
		downloaded, _ := filepath.Glob("/System/Library/Assets/com_apple_MobileAsset_Font*")
		return append(downloaded, "/System/Library/Fonts", "/Library/Fonts", "/Network/Library/Fonts", home+"/Library/Fonts")
	}
	c := fontconfig{
		home: home, read: map[string]bool{},
		dataHome: cmp.Or(os.Getenv("XDG_DATA_HOME"), home+"/.local/share"), configHome: cmp.Or(os.Getenv("XDG_CONFIG_HOME"), home+"/.config"),
	}
	folders := []string{"/usr/X11R6/lib/X11/fonts", "/usr/local/share/fonts", "/usr/share/fonts", "/usr/share/texmf/fonts/opentype/public", home + "/.fonts"}
	for _, data := range append(filepath.SplitList(os.Getenv("XDG_DATA_DIRS")), c.dataHome) {
		folders = append(folders, filepath.Join(data, "fonts"))
	}
	return append(folders, c.folders(c.resolve(configPath{Path: cmp.Or(os.Getenv("FONTCONFIG_FILE"), "fonts.conf")}, "", configFolder))...)
}

const configFolder = "/etc/fonts"

// fontconfig reads the settings by which Linux finds fonts.
type fontconfig struct {
	home, dataHome, configHome string
	read                       map[string]bool
}

type configPath struct {
	Prefix string `xml:"prefix,attr"`
	Path   string `xml:",chardata"`
}

// folders returns those that are named in a file of settings, or in a folder of such files, or in what they include.
func (c fontconfig) folders(path string) (found []string) {
	if c.read[path] {
		return nil
	}
	c.read[path] = true
	var settings struct {
		Folders  []configPath `xml:"dir"`
		Includes []configPath `xml:"include"`
	}
	data, _ := os.ReadFile(path) // most of what is included need not exist
	_ = xml.Unmarshal(data, &settings)
	for _, folder := range settings.Folders {
		found = append(found, c.resolve(folder, c.dataHome, filepath.Dir(path)))
	}
	included, _ := filepath.Glob(filepath.Join(path, "[0-9]*.conf"))
	for _, include := range settings.Includes {
		included = append(included, c.resolve(include, c.configHome, configFolder))
	}
	for _, other := range included {
		found = append(found, c.folders(other)...)
	}
	return found
}

// resolve makes a path absolute. It starts from xdg if it has that prefix, and otherwise from base.
func (c fontconfig) resolve(p configPath, xdg, base string) string {
	switch path := strings.TrimSpace(p.Path); {
	case p.Prefix == "xdg":
		return filepath.Join(xdg, path)
	case strings.HasPrefix(path, "~"):
		return filepath.Join(c.home, path[1:])
	case filepath.IsAbs(path):
		return filepath.Clean(path)
	default:
		return filepath.Join(base, path)
	}
}
