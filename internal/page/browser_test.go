package page_test

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"testing"
	"time"

	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// patience only ends a test that hangs. It is long, since no time is judged.
const patience = 3 * time.Minute

// localAddress matches what a page may load: itself, and what it has made in memory.
var localAddress = regexp.MustCompile(`^(file|blob|data):`)

// chromium is a running browser, and the address of the page on disk.
type chromium struct {
	ctx     context.Context
	address string
}

func startChromium(t testing.TB, markup []byte, extra ...chromedp.ExecAllocatorOption) chromium {
	program, found := findChromium()
	if !found {
		skipAloud(t, "skipping the page's browser tests: there is no chromium on PATH")
	}
	path := writeFile(t, "egcc.html", string(markup))

	// The default options turn off background networking, and add --no-sandbox only for root.
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(program),
		chromedp.DisableGPU,
		chromedp.Flag("disable-component-update", true),
		chromedp.Flag("disable-quic", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"),
	)
	allocator, release := chromedp.NewExecAllocator(context.Background(), append(options, extra...)...)
	t.Cleanup(release)
	ctx, quit := chromedp.NewContext(allocator)
	t.Cleanup(quit)
	require.NoError(t, chromedp.Do(ctx))
	return chromium{ctx: ctx, address: "file://" + filepath.ToSlash(path)}
}

// skipAloud also tells the terminal, if there is one, since go test reports a skip only with -v.
func skipAloud(t testing.TB, reason string) {
	if terminal, err := os.OpenFile("/dev/tty", os.O_WRONLY, 0); err == nil {
		fmt.Fprintln(terminal, reason)
		terminal.Close()
	}
	t.Skip(reason)
}

func findChromium() (program string, found bool) {
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome"} {
		if program, err := exec.LookPath(name); err == nil {
			return program, true
		}
	}
	return "", false
}

func (c chromium) open(t testing.TB) tab {
	ctx, closeTab := chromedp.NewContext(c.ctx, chromedp.WithListener(func(event any) { watch(t, event) }))
	t.Cleanup(closeTab)
	require.NoError(t, chromedp.Do(ctx))
	ctx, cancel := context.WithTimeout(ctx, patience)
	t.Cleanup(cancel)
	opened := tab{t: t, ctx: ctx}
	opened.do(chromedp.EmulateViewport(1200, 900), chromedp.Navigate(c.address))
	return opened
}

// watch fails any test in which a script throws, or the page asks for anything from a network.
func watch(t testing.TB, event any) {
	switch event := event.(type) {
	case *runtime.EventExceptionThrown:
		t.Errorf("the page threw %v", &chromedp.ExceptionError{ExceptionDetails: event.ExceptionDetails})
	case *network.EventRequestWillBeSent:
		assert.Regexp(t, localAddress, event.Request.URL)
	}
}
