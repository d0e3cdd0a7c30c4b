package pdfium

import (
	"cmp"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"reflect"
	"strings"
	"unicode/utf16"
)

// The reasons for which the engine stops. The document cannot be used afterwards.
var (
	ErrMemory = errors.New("the engine ran out of memory")
	ErrTime   = errors.New("the engine ran out of time")
	ErrCrash  = errors.New("the engine failed")
)

// address is a place in the engine's memory. PDFium's handles are addresses too. 0 is none.
type address = uint32

type function interface {
	CallWithStack(ctx context.Context, stack []uint64) error
}

// instance is one running copy of the engine, with its own memory. It is not safe for concurrent use.
//
// Its functions are called directly, since go-pdfium's typed calls are many times slower. If one fails, the method panics
// with a [stopped], which [Document.Do] turns into an error.
type instance struct {
	*linearMemory

	stop      func() error
	export    reflect.Value // the method that finds a function by its name
	functions map[string]function
	ctx       context.Context
	stack     [12]uint64
	out       address // room for the results that functions write through pointers
}

// outSize is the size of instance.out.
const outSize = 256

// stopped is the value of a panic that ends the use of an instance.
type stopped struct{ error }

func newInstance() (*instance, error) {
	worker, memory, err := newWorker()
	if err != nil {
		return nil, err
	}
	// The type of the implementation is internal to go-pdfium, though this field and its methods are exported.
	module := reflect.ValueOf(worker.GetImplementation()).Elem().FieldByName("Module")
	return &instance{linearMemory: memory, stop: worker.Kill, export: module.MethodByName("ExportedFunction"), functions: map[string]function{}}, nil
}

// Close frees the instance.
func (in *instance) Close() {
	_ = in.stop() // it fails only if it was stopped already
	release(in.reserved)
	*in.linearMemory = linearMemory{}
}

// call calls a function of PDFium. An argument that is a float is given by its bits: see [float].
func (in *instance) call(name string, args ...uint32) uint32 {
	for i, arg := range args {
		in.stack[i] = uint64(arg)
	}
	return in.callWithStack(name)
}

func (in *instance) callWithStack(name string) uint32 {
	f := in.functions[name]
	if f == nil {
		f, _ = reflect.TypeAssert[function](in.export.Call([]reflect.Value{reflect.ValueOf(name)})[0])
		in.functions[name] = f
	}
	// The runtime looks at the time only during long calls.
	if err := cmp.Or(f.CallWithStack(in.ctx, in.stack[:]), in.ctx.Err()); err != nil {
		panic(stopped{in.explain(name, err)})
	}
	return uint32(in.stack[0])
}

// explain says why a call failed. PDFium aborts when it is refused memory, just as it does for any other reason.
func (in *instance) explain(name string, err error) error {
	switch {
	case in.ctx.Err() != nil:
		return ErrTime
	case len(in.bytes) > MaxMemory/4*3:
		return ErrMemory
	}
	cause, _, _ := strings.Cut(err.Error(), "\n")
	return fmt.Errorf("%w in %s: %s", ErrCrash, name, cause)
}

// count calls a function that returns a number of things, or -1 for an error.
func (in *instance) count(name string, args ...uint32) uint32 {
	return uint32(max(int32(in.call(name, args...)), 0))
}

func float(v float64) uint32 { return math.Float32bits(float32(v)) }

func (in *instance) word(at address) uint32 { return binary.LittleEndian.Uint32(in.bytes[at:]) }

func (in *instance) float(at address) float64 { return float64(math.Float32frombits(in.word(at))) }

func (in *instance) double(at address) float64 {
	return math.Float64frombits(binary.LittleEndian.Uint64(in.bytes[at:]))
}

// put writes words to memory, and returns their address.
func (in *instance) put(at address, words ...uint32) address {
	for i, w := range words {
		binary.LittleEndian.PutUint32(in.bytes[int(at)+4*i:], w)
	}
	return at
}

func (in *instance) allocate(size uint32) address {
	at := in.call("malloc", max(size, 1))
	if at == 0 {
		panic(stopped{ErrMemory})
	}
	return at
}

// name puts a short string in memory for the next call, and returns its address.
func (in *instance) name(s string) address {
	at := in.out + outSize/2
	copy(in.bytes[at:in.out+outSize], s+"\x00")
	return at
}

// buffer returns what a function writes to a buffer. Such a function takes the buffer and its size as its last arguments,
// and returns the size that it needs.
func (in *instance) buffer(name string, args ...uint32) []byte {
	size := in.call(name, append(args, 0, 0)...)
	at := in.allocate(size)
	in.call(name, append(args, at, size)...)
	data := append([]byte(nil), in.bytes[at:at+size]...)
	in.call("free", at)
	return data
}

// text is buffer for a function that writes UTF-16.
func (in *instance) text(name string, args ...uint32) string {
	return strings.TrimRight(decodeUTF16(in.buffer(name, args...), binary.LittleEndian), "\x00")
}

func decodeUTF16(data []byte, order binary.ByteOrder) string {
	units := make([]uint16, len(data)/2)
	for i := range units {
		units[i] = order.Uint16(data[2*i:])
	}
	return string(utf16.Decode(units))
}
