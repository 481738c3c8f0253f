package page_test

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/require"
)

// tab is the page, freshly opened. Its methods do what an organiser does, and fail the test if they cannot.
type tab struct {
	t   testing.TB
	ctx context.Context
}

func (b tab) do(steps ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	require.NoError(b.t, chromedp.Do(b.ctx, steps...))
}

func evaluate[T any](b tab, format string, arguments ...any) T {
	b.t.Helper()
	value, err := chromedp.Run(b.ctx, chromedp.Evaluate[T](fmt.Sprintf(format, arguments...), chromedp.EvalAwaitPromise))
	require.NoError(b.t, err)
	return value
}

// await waits until a JavaScript expression is true.
func (b tab) await(format string, arguments ...any) {
	b.t.Helper()
	for !evaluate[bool](b, "Boolean("+format+")", arguments...) {
		time.Sleep(20 * time.Millisecond)
	}
}

// settle waits until what was changed has been read.
func (b tab) settle() {
	b.t.Helper()
	b.await(`document.querySelector("#reading").ariaBusy !== "true"`)
}

// reach unfolds a control, scrolls to it, and gives it the focus.
func (b tab) reach(selector string) {
	b.t.Helper()
	const script = `((control) => {
		control.closest("details")?.setAttribute("open", "");
		control.scrollIntoView({block: "center"});
		control.focus();
		return true;
	})(document.querySelector(%q))`
	evaluate[bool](b, script, selector)
}

func (b tab) click(selector string) {
	b.t.Helper()
	b.reach(selector)
	b.do(chromedp.Click(chromedp.CSS(selector)))
	b.settle()
}

// clickText presses the button whose text has the words.
func (b tab) clickText(words string) {
	b.t.Helper()
	const button = `[...document.querySelectorAll("button")].find((b) => b.checkVisibility() && b.textContent.includes(%q))`
	require.True(b.t, evaluate[bool](b, "Boolean("+button+")", words), "there is no button %q in:\n%s", words, b.text("main"))
	evaluate[bool](b, button+".click(), true", words)
	b.settle()
}

// enter replaces the text of a field, and presses Enter.
func (b tab) enter(selector, text string) {
	b.t.Helper()
	b.reach(selector)
	evaluate[bool](b, `document.querySelector(%q).select(), true`, selector)
	b.do(chromedp.KeyEvent(text + "\r"))
	b.settle()
}

// pick chooses an entry of a list by its text.
func (b tab) pick(selector, entry string) {
	b.t.Helper()
	const script = `((list) => {
		list.selectedIndex = [...list.options].findIndex((option) => option.text === %q);
		list.dispatchEvent(new Event("change", {bubbles: true}));
		return [...list.options].some((option) => option.selected);
	})(document.querySelector(%q))`
	require.True(b.t, evaluate[bool](b, script, entry, selector), "%s has no entry %q", selector, entry)
	b.settle()
}

// upload hands a file to the box of its kind.
func (b tab) upload(kind, path string) {
	b.t.Helper()
	box := fmt.Sprintf("[data-file=%s]", kind)
	b.do(chromedp.SetUploadFiles(chromedp.CSS(box+" [type=file]"), []string{path}))
	b.await(`document.querySelector(%q).textContent === %q`, box+" .file-name", filepath.Base(path))
	b.settle()
}

func (b tab) removeFiles() {
	b.t.Helper()
	evaluate[bool](b, `document.querySelectorAll(".drop.filled .remove").forEach((button) => button.click()), true`)
	b.settle()
}

// solve presses the main button, and returns the headline.
func (b tab) solve() string {
	b.t.Helper()
	b.click("#solve")
	return b.headline()
}

// headline waits for the search to end.
func (b tab) headline() string {
	b.t.Helper()
	b.await(`document.querySelector("#stop").hidden`)
	require.True(b.t, b.shows("#headline"), "there is no result in:\n%s", b.text("main"))
	return b.text("#headline")
}

// download presses a button, and returns the file that it saves.
func (b tab) download(words string) []byte {
	b.t.Helper()
	folder := b.t.TempDir()
	_, err := chromedp.Call(b.ctx, browser.SetDownloadBehavior, browser.SetDownloadBehaviorParams{
		Behavior:      browser.SetDownloadBehaviorBehaviorAllowAndName,
		DownloadPath:  folder,
		EventsEnabled: new(true),
	})
	require.NoError(b.t, err)
	isComplete := func(event browser.EventDownloadProgress) bool {
		return event.State == browser.DownloadProgressStateCompleted
	}
	press := chromedp.Func(func(context.Context, *chromedp.Target) error {
		b.clickText(words)
		return nil
	})
	saved, err := chromedp.Run(b.ctx, chromedp.WaitEvent(browser.DownloadProgress, isComplete, press))
	require.NoError(b.t, err)
	content, err := os.ReadFile(filepath.Join(folder, saved.GUID))
	require.NoError(b.t, err)
	return content
}

func (b tab) shows(selector string) bool {
	b.t.Helper()
	return evaluate[bool](b, `document.querySelector(%q)?.checkVisibility() ?? false`, selector)
}

func (b tab) text(selector string) string {
	b.t.Helper()
	return evaluate[string](b, `document.querySelector(%q).innerText`, selector)
}

// texts returns the text of each element that matches, or for a field, its value.
func (b tab) texts(selector string) []string {
	b.t.Helper()
	return evaluate[[]string](b, `[...document.querySelectorAll(%q)].map((found) => found.matches("input, select") ? found.value : found.textContent)`, selector)
}
