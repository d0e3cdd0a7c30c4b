package pdfium

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"sync"

	gopdfium "github.com/klippa-app/go-pdfium"
	backend "github.com/klippa-app/go-pdfium/experimental/wazy"
	"github.com/samyfodil/wazy"
	"github.com/samyfodil/wazy/api"
)

// This file alone names the WebAssembly runtime. It is wazy, because wazero can stop a runaway page only with
// WithCloseOnContextDone. With that, wazero 1.12 takes two to five times wazy's processor time to export a real set, and
// four to eight times mutool's, where the aim is twice.

// MaxMemory is how many bytes one instance of the engine may use, the file's own included.
const MaxMemory = 512 << 20

// cacheVariable names the environment variable that moves the cache.
const cacheVariable = "OFFPAGE_CACHE"

// engine is the compiled code, which all instances share.
var engine struct {
	sync.Mutex
	pool      gopdfium.Pool
	newMemory *linearMemory // for the instance that is being made
}

// linearMemory is an instance's memory.
type linearMemory struct {
	reserved, bytes []byte
}

func (m *linearMemory) Reallocate(size uint64) []byte {
	switch {
	case m.reserved != nil:
		m.bytes = m.reserved[:size:size]
	case int(size) > cap(m.bytes):
		m.bytes = append(make([]byte, 0, min(2*size, MaxMemory)), m.bytes...)[:size]
	default:
		m.bytes = m.bytes[:size]
	}
	return m.bytes
}

// Free does nothing. The runtime may call it when time is up, while the memory is still being read.
func (m *linearMemory) Free() {}

// newWorker starts an instance of the engine.
func newWorker() (gopdfium.Pdfium, *linearMemory, error) {
	engine.Lock()
	defer engine.Unlock()
	memory := &linearMemory{reserved: reserve()}
	engine.newMemory = memory
	worker, err := engine.pool.GetInstanceWithContext(context.Background())
	if engine.newMemory = nil; err != nil {
		release(memory.reserved)
	}
	return worker, memory, err
}

// Start makes the engine ready, unless it is. If it has to be compiled, which takes seconds, Start calls compiling, if
// it is set, with true before that and with false after it.
func Start(compiling func(bool)) error {
	engine.Lock()
	defer engine.Unlock()
	if engine.pool != nil {
		return nil
	}
	if compiling == nil {
		compiling = func(bool) {}
	}
	var err error
	engine.pool, err = startWithCache(cacheFolder(), compiling)
	return err
}

// cacheFolder returns where the compiled code is kept, or "" if the user has no cache.
func cacheFolder() string {
	if folder := os.Getenv(cacheVariable); folder != "" {
		return folder
	}
	if folder, err := os.UserCacheDir(); err == nil {
		return filepath.Join(folder, "offpage")
	}
	return ""
}

// startWithCache loads the compiled code from a folder, or else compiles it and tries to leave it there.
func startWithCache(folder string, compiling func(bool)) (gopdfium.Pool, error) {
	if folder != "" {
		if pool, err := newPool(wazy.NewCompilationCacheWithDirReadOnly(folder)); err == nil {
			return pool, nil
		} else if errors.Is(err, wazy.ErrCompilationCacheCorrupt) {
			removeCompiledCode(folder)
		}
	}
	compiling(true)
	defer compiling(false)
	if folder != "" {
		if pool, err := newPool(wazy.NewCompilationCacheWithDir(folder)); err == nil {
			return pool, nil
		}
	}
	return newPool(wazy.NewCompilationCache(), nil)
}

// removeCompiledCode removes the folders that the runtime has made in the cache.
func removeCompiledCode(folder string) {
	entries, _ := os.ReadDir(folder) // if they stay, the engine is compiled without the cache
	for _, entry := range entries {
		if ours, _ := filepath.Match("wazy-*-"+runtime.GOARCH+"-"+runtime.GOOS, entry.Name()); ours {
			_ = os.RemoveAll(filepath.Join(folder, entry.Name()))
		}
	}
}

func newPool(cache wazy.CompilationCache, err error) (gopdfium.Pool, error) {
	if err != nil {
		return nil, err
	}
	const wasmPageSize = 64 << 10
	ctx := api.WithCompilationWorkers(context.Background(), runtime.GOMAXPROCS(0))
	return backend.Init(backend.Config{
		Context:  api.WithMemoryAllocator(ctx, api.MemoryAllocatorFunc(func(_, _ uint64) api.LinearMemory { return engine.newMemory })),
		MaxTotal: -1,
		FSConfig: wazy.NewFSConfig(), // no files: the default would mount the whole disk
		Stdout:   io.Discard,
		Stderr:   io.Discard,
		RuntimeConfig: wazy.NewRuntimeConfig().WithCoreFeatures(api.CoreFeaturesV2 | api.CoreFeatureExceptionHandling).
			WithMemoryLimitPages(MaxMemory / wasmPageSize).WithDebugInfoEnabled(false).WithCompilationCache(cache),
	})
}
