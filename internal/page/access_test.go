package page_test

import (
	"flag"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/goegcc/go-egcc/internal/organise/plan"
	"github.com/goegcc/go-egcc/internal/system/flags"
)

func testTextStaysText(t *testing.T, b tab) {
	const markup = "<em>P1</em> &amp; </script>"
	choices := "Name,<em>1st choice</em>\n" + markup + ",__proto__\n=1+1,<em>Chess</em>\n"
	b.upload("choices", writeFile(t, "choices.csv", choices))
	b.enter(`[aria-label="__proto__: Most"]`, "7")
	b.solve()
	assert.ElementsMatch(t, []string{markup, "=1+1"}, b.texts(".group bdi"))
	assert.ElementsMatch(t, []string{"__proto__", "<em>Chess</em>"}, b.texts(".group h4"))
	assert.Contains(t, b.texts(".group .fill"), "1 of 7")
	assert.Empty(t, b.texts("em"))
	assert.Contains(t, string(b.download("Download CSV")), "\n'=1+1,")
}

// testNoNetwork has the page, and a worker of its making, call a server of the test's own.
func testNoNetwork(t *testing.T, b tab) {
	var requests atomic.Int32
	server := httptest.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) { requests.Add(1) }))
	defer server.Close()
	const call = `fetch('%s', {mode: 'no-cors'}).then(() => 'sent', () => 'refused')`
	assert.Equal(t, "refused", evaluate[string](b, call, server.URL))
	const inWorker = `new Promise((resolve) => {
		const script = new Blob(["` + call + `.then(postMessage)"], {type: "text/javascript"});
		new Worker(URL.createObjectURL(script)).onmessage = (event) => resolve(event.data);
	})`
	assert.Equal(t, "refused", evaluate[string](b, inWorker, server.URL))
	assert.Zero(t, requests.Load())
}

func testKeyboard(t *testing.T, b tab) {
	tabTo := func(selector string) {
		const mostStops = 100
		for range mostStops {
			b.do(chromedp.KeyEvent("\t"))
			if evaluate[bool](b, "document.activeElement.matches(%q)", selector) {
				return
			}
		}
		require.Fail(t, "the keyboard does not reach "+selector)
	}
	tabTo("#example")
	b.do(chromedp.KeyEvent("\r"))
	b.settle()
	tabTo("#role-choices-D")
	b.do(chromedp.KeyEvent("N"))
	b.settle()
	assert.Equal(t, []string{"ignore"}, b.texts("#role-choices-D:focus"), "the list keeps the focus when it is redrawn")
	tabTo("#solve")
	b.do(chromedp.KeyEvent("\r"))
	assert.Contains(t, b.headline(), "Proved best")
	assert.True(t, b.shows("#headline:focus"))
	b.do(chromedp.KeyEvent("\t"))
	assert.Equal(t, []string{"Download xlsx"}, b.texts(":focus"))

	const unnamed = `[...document.querySelectorAll("input:not([hidden]), select, textarea")].filter((c) => !c.ariaLabel && !c.labels.length).map((c) => c.outerHTML)`
	assert.Empty(t, evaluate[[]string](b, unnamed))
}

func testPhoneWidth(t *testing.T, b tab) {
	const width = 320
	b.do(chromedp.EmulateViewport(width, 640))
	long := strings.Repeat("Unbroken", 10)
	b.upload("choices", writeFile(t, long+".csv", "Name,1st choice,"+long+"\n"+long+"1,"+long+",a\nP2,Judo,b\n"))
	b.click("#add-mix")
	b.solve()
	evaluate[bool](b, `document.querySelectorAll("details").forEach((fold) => { fold.open = true }), true`)
	assert.LessOrEqual(t, evaluate[int](b, "document.documentElement.scrollWidth"), width)
}

func testPrinting(t *testing.T, b tab) {
	b.upload("choices", writeFile(t, "choices.csv", randomChoices(200, 3, 2)))
	b.solve()
	_, err := chromedp.Call(b.ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Media: "print"})
	require.NoError(t, err)
	assert.True(t, b.shows(".chart"))
	for _, selector := range []string{"#setup", "#actions", "#result button"} {
		assert.False(t, b.shows(selector), selector)
	}
	const cutOff = `[...document.querySelectorAll(".group ul")].some((list) => list.scrollHeight > list.clientHeight)`
	assert.False(t, evaluate[bool](b, cutOff))
}

// testEveryFlag keeps the page level with the command, in both directions.
func testEveryFlag(t *testing.T, b tab) {
	set := flags.New("assign")
	new(plan.Settings).AddFlags(set)
	var ofCommand []string
	set.VisitAll(func(defined *flag.Flag) { ofCommand = append(ofCommand, defined.Name) })

	ofWishes := evaluate[[]string](b, `[...document.querySelectorAll("#wishes [name]")].map((control) => control.name)`)
	ofSheets := []string{
		"column", "person", "ignore", "sheet",
		"options-column", "options-sheet",
		"supervisors-column", "supervisors-sheet",
	}
	assert.ElementsMatch(t, ofCommand, append(ofWishes, ofSheets...))
}
