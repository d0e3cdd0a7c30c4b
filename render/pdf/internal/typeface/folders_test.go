package typeface

import (
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"testing"
)

func TestFontsAreFoundWhereFontconfigSays(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("only Linux has fontconfig")
	}
	home := t.TempDir()
	t.Setenv("HOME", home)
	t.Setenv("XDG_DATA_HOME", "")
	t.Setenv("XDG_CONFIG_HOME", "")
	t.Setenv("FONTCONFIG_FILE", "~/root.conf")
	fonts := []string{"mine/a.ttf", "beside/b.otf", ".local/share/more/c.ttc", ".fonts/d.ttf"}
	files := map[string]string{
		"root.conf": `<?xml version="1.0"?><!DOCTYPE fontconfig SYSTEM "fonts.dtd"><fontconfig><dir>~/mine</dir><dir prefix="relative">beside</dir>
			<include>missing.conf</include><include prefix="xdg">conf.d</include></fontconfig>`,
		".config/conf.d/10-more.conf": `<fontconfig><dir prefix="xdg">more</dir><include>~/root.conf</include></fontconfig>`,
		"unnamed/e.ttf":               "",
	}
	for _, name := range fonts {
		files[name] = ""
	}
	for name, text := range files {
		path := filepath.Join(home, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	installed := Installed()
	for name := range files {
		if got, want := slices.Contains(installed, filepath.Join(home, name)), slices.Contains(fonts, name); got != want {
			t.Errorf("%s is listed: %v, want %v", name, got, want)
		}
	}
}
