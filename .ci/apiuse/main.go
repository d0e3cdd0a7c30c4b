// Command apiuse prints a program that uses every exported name of the module in the current folder, each with its
// exact type, and each constant with its value. If that program compiles against a later state of the module, so do the
// programs that people wrote. Unlike a comparison of declarations, this allows a type to move behind an alias.
package main

import (
	"fmt"
	"go/constant"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"log"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
)

func main() {
	listing, err := exec.Command("go", "list", "-deps", "-export", "-f", "{{.ImportPath}}\t{{.Name}}\t{{.Export}}", "./...").Output()
	if err != nil {
		log.Fatal("go list: ", err)
	}
	var public []string
	exportFiles := map[string]string{}
	for line := range strings.Lines(string(listing)) {
		fields := strings.Split(strings.TrimSuffix(line, "\n"), "\t")
		path, name, file := fields[0], fields[1], fields[2]
		exportFiles[path] = file
		if strings.HasPrefix(path, "offpage/") && !strings.Contains(path+"/", "/internal/") && name != "main" && file != "" {
			public = append(public, path)
		}
	}
	packages := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) { return os.Open(exportFiles[path]) })
	p := program{imports: map[string]string{}, publicNames: map[types.Object]*types.TypeName{}}
	var names []types.Object
	for _, path := range public {
		pkg, err := packages.Import(path)
		if err != nil {
			log.Fatal(err)
		}
		for _, name := range pkg.Scope().Names() {
			if object := pkg.Scope().Lookup(name); object.Exported() {
				names = append(names, object)
				p.noteAlias(object)
			}
		}
	}
	for _, object := range names {
		p.use(object)
	}
	fmt.Println("package apiuse")
	for path, name := range p.imports {
		fmt.Printf("import %s %q\n", name, path)
	}
	fmt.Print(p.body.String())
}

type program struct {
	imports     map[string]string                // the name under which each path is imported
	publicNames map[types.Object]*types.TypeName // for an internal type, its alias
	body        strings.Builder
}

func (p *program) noteAlias(object types.Object) {
	if alias, ok := object.(*types.TypeName); ok && alias.IsAlias() {
		if named, ok := types.Unalias(alias.Type()).(*types.Named); ok && strings.Contains(named.Obj().Pkg().Path(), "/internal/") {
			p.publicNames[named.Obj()] = alias
		}
	}
}

func (p *program) name(object types.Object) string {
	path := object.Pkg().Path()
	p.imports[path] = strings.NewReplacer("/", "_", ".", "_", "-", "_").Replace(path)
	return p.imports[path] + "." + object.Name()
}

// spell writes a type as a program outside the module would.
func (p *program) spell(t types.Type) string {
	text := types.TypeString(t, func(pkg *types.Package) string {
		if strings.Contains(pkg.Path(), "/internal/") {
			return pkg.Path()
		}
		return strings.TrimSuffix(p.name(types.NewPkgName(0, pkg, "", pkg)), ".")
	})
	return internalType.ReplaceAllStringFunc(text, func(full string) string {
		for internal, alias := range p.publicNames {
			if internal.Pkg().Path()+"."+internal.Name() == full {
				return p.name(alias)
			}
		}
		log.Fatalf("the API uses %s, which has no public name", full)
		return ""
	})
}

var internalType = regexp.MustCompile(`offpage/[\w/]+\.\w+`)

func (p *program) line(format string, args ...any) { fmt.Fprintf(&p.body, format+"\n", args...) }

func (p *program) use(object types.Object) {
	name := p.name(object)
	switch object := object.(type) {
	case *types.Const:
		if basic, ok := object.Type().(*types.Basic); !ok || basic.Info()&types.IsUntyped == 0 {
			p.line("var _ %s = %s", p.spell(object.Type()), name)
		}
		value := object.Val().ExactString()
		if strings.Contains(value, "/") && object.Val().Kind() == constant.Float {
			value = "1.0*" + value
		}
		p.line("var _ = map[bool]int{false: 0, %s == %s: 0} // a duplicate key means that the value has changed", name, value)
	case *types.Var:
		p.line("var _ *%s = &%s", p.spell(object.Type()), name)
	case *types.Func:
		p.line("var _ %s = %s", p.spell(object.Type()), name)
	case *types.TypeName:
		p.useType(name, types.Unalias(object.Type()))
	}
}

func (p *program) useType(name string, t types.Type) {
	p.line("var _ *%s", name)
	if types.Comparable(t) {
		p.line("var _ map[%s]bool", name)
	}
	switch underlying := t.Underlying().(type) {
	case *types.Struct:
		for field := range underlying.Fields() {
			if field.Exported() {
				p.line("var _ = %s{%s: *new(%s)}", name, field.Name(), p.spell(field.Type()))
			}
		}
	case *types.Interface:
		if !slices.ContainsFunc(slices.Collect(underlying.Methods()), func(m *types.Func) bool { return !m.Exported() }) {
			p.line("var _ %s = (%s)(nil)", name, p.spell(underlying)) // others can implement it, so it must gain no method
		}
	default:
		p.line("var _ = (*%s)(new(%s))", p.spell(underlying), name)
	}
	for receiver, value := range map[types.Type]string{t: "(*new(" + name + "))", types.NewPointer(t): "new(" + name + ")"} {
		for method := range types.NewMethodSet(receiver).Methods() {
			if method.Obj().Exported() {
				p.line("var _ interface{ %s%s } = %s", method.Obj().Name(), strings.TrimPrefix(p.spell(method.Type()), "func"), value)
			}
		}
	}
}
