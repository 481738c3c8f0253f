// Package page builds egcc.html, the one file in which an organiser runs egcc assign without a terminal.
//
// The front end in web/ only draws. It sends the organiser's files and flags to
// a web worker, which runs the program in worker/ as WebAssembly, and package
// session answers with the command's own reading, plan and words.
package page

import (
	"bytes"
	"compress/gzip"
	"context"
	"crypto/sha256"
	"encoding/base64"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/evanw/esbuild/pkg/api"

	"github.com/goegcc/go-egcc/internal/system/toolchain"
)

// maxSize is the most bytes that the page may have, so that it can be mailed.
const maxSize = 10_000_000

// policy lets the page run its own script, style and worker, and load or send nothing.
// The worker inherits it.
const policy = "default-src 'none'; script-src '%s' 'wasm-unsafe-eval'; style-src '%s'; " +
	"worker-src blob:; img-src data:; base-uri 'none'; form-action 'none'"

// parts is what goes into the page.
type parts struct {
	markup, style, script string
	// workerScript starts program, which is WebAssembly, compressed and in base 64.
	workerScript, program string
}

// Build compiles the source, and returns the page.
func Build(ctx context.Context, source toolchain.Source) ([]byte, error) {
	web := filepath.Join(source.Folder, "internal", "page", "web")
	markup, err := os.ReadFile(filepath.Join(web, "index.html"))
	if err != nil {
		return nil, err
	}
	wishes, err := os.ReadFile(filepath.Join(web, "wishes.html"))
	if err != nil {
		return nil, err
	}
	page := parts{markup: strings.Replace(string(markup), "<!-- wishes -->", string(wishes), 1)}
	page.style, err = bundle(web, "style/page.css")
	if err != nil {
		return nil, err
	}
	page.script, err = bundle(web, "main.js")
	if err != nil {
		return nil, err
	}
	page.workerScript, err = workerScript(ctx, source)
	if err != nil {
		return nil, err
	}
	page.program, err = packedProgram(ctx, source)
	if err != nil {
		return nil, err
	}
	return page.assemble()
}

func (p parts) assemble() ([]byte, error) {
	head := fmt.Sprintf(`<meta http-equiv="Content-Security-Policy" content="`+policy+`">`, hash(p.script), hash(p.style))
	head += "\n<style>" + p.style + "</style>"
	scripts := `<script type="module">` + p.script + "</script>\n"
	scripts += `<script type="text/plain" id="worker-script">` + p.workerScript + "</script>\n"
	scripts += `<script type="text/plain" id="worker-program">` + p.program + "</script>"
	page := strings.NewReplacer("<!-- policy and style -->", head, "<!-- scripts -->", scripts).Replace(p.markup)
	if len(page) > maxSize {
		return nil, fmt.Errorf("the page has %d bytes, and may have at most %d", len(page), maxSize)
	}
	return []byte(page), nil
}

// hash names an inline script or style in a content security policy.
func hash(text string) string {
	sum := sha256.Sum256([]byte(text))
	return "sha256-" + base64.StdEncoding.EncodeToString(sum[:])
}

// bundle joins a script or style sheet with all that it imports. It is not
// minified, so that anybody can read what the page does with their files.
func bundle(folder, entry string) (string, error) {
	result := api.Build(api.BuildOptions{
		AbsWorkingDir: folder,
		EntryPoints:   []string{entry},
		Bundle:        true,
		Format:        api.FormatESModule,
		Loader:        map[string]api.Loader{".csv": api.LoaderText},
	})
	if len(result.Errors) > 0 {
		messages := api.FormatMessages(result.Errors, api.FormatMessagesOptions{Kind: api.ErrorMessage})
		return "", errors.New(strings.Join(messages, ""))
	}
	return string(result.OutputFiles[0].Contents), nil
}

// workerScript joins our starter to Go's glue code, which must be that of the release that compiles the program.
func workerScript(ctx context.Context, source toolchain.Source) (string, error) {
	root, err := source.Run(ctx, "go", "env", "GOROOT")
	if err != nil {
		return "", err
	}
	glue, err := os.ReadFile(filepath.Join(root, "lib", "wasm", "wasm_exec.js"))
	if err != nil {
		return "", err
	}
	starter, err := bundle(filepath.Join(source.Folder, "internal", "page", "worker"), "start.js")
	if err != nil {
		return "", err
	}
	return string(glue) + starter, nil
}

func packedProgram(ctx context.Context, source toolchain.Source) (string, error) {
	browser := toolchain.Platform{System: "js", Processor: "wasm"}
	program, err := source.Compile(ctx, "internal/page/worker", browser)
	if err != nil {
		return "", err
	}
	var packed bytes.Buffer
	packer := gzip.NewWriter(&packed)
	if _, err := packer.Write(program); err != nil {
		return "", err
	}
	if err := packer.Close(); err != nil {
		return "", err
	}
	return base64.StdEncoding.EncodeToString(packed.Bytes()), nil
}
