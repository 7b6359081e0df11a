//go:build integration

package report

import (
	"context"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"

	"boltsweep/outputs/internal/fixture"
)

// browse opens a page in headless Chromium. The function that it returns lists
// the page's requests and errors so far.
func browse(t *testing.T, address string) (context.Context, func() []string) {
	browser := fixture.Tool(t, []string{"chromium", "chromium-browser", "google-chrome"}, "--version")
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(browser), chromedp.DisableGPU, chromedp.WindowSize(1400, 1000),
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true), chromedp.WSURLReadTimeout(2*time.Minute))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox) // Chromium will not start as root otherwise
	}
	var (
		mu     sync.Mutex
		events []string
	)
	listen := func(event any) {
		mu.Lock()
		defer mu.Unlock()
		switch e := event.(type) {
		case *network.EventRequestWillBeSent:
			events = append(events, e.Request.URL)
		case *runtime.EventExceptionThrown, *runtime.EventConsoleAPICalled:
			events = append(events, fmt.Sprintf("%T", e))
		case *log.EventEntryAdded:
			events = append(events, e.Entry.Text)
		}
	}
	ctx, cancel := context.WithTimeout(context.Background(), 5*time.Minute)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewExecAllocator(ctx, options...)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewContext(ctx, chromedp.WithListener(listen))
	t.Cleanup(cancel)
	if err := chromedp.Do(ctx, chromedp.Navigate(address)); err != nil {
		t.Fatal(err)
	}
	return ctx, func() []string {
		mu.Lock()
		defer mu.Unlock()
		return slices.Clone(events)
	}
}

func TestIntegrationChromium(t *testing.T) {
	r, a := fixture.Run(t, fixture.Mixed)
	a.Figures = fixture.Figures()
	path := filepath.Join(r.Dir, "report.html")
	if err := os.WriteFile(path, []byte(written(t, r, a)), 0o666); err != nil {
		t.Fatal(err)
	}
	address := (&url.URL{Scheme: "file", Path: filepath.ToSlash(path)}).String()
	ctx, events := browse(t, address)
	check := func(expression, want string) {
		t.Helper()
		if got, err := chromedp.Run(ctx, chromedp.Evaluate[string]("String("+expression+")")); err != nil || got != want {
			t.Errorf("%s is %q (%v), want %q", expression, got, err, want)
		}
	}
	check(`document.title`, fixture.Markup)
	check(`document.querySelector("h1").textContent`, fixture.Markup)
	check(`[document.scripts.length, typeof window.injected]`, "1,undefined")
	check(`[...document.querySelectorAll("figure svg")].filter(s => s.getBoundingClientRect().height > 100).length`, "7")

	// The sixth column is reach = depth·x, which cases 3, 8 and 13 lack.
	for _, want := range []string{
		"6 1 11 12 14 2 4 7 9 15 5 10 3 8 13",
		"10 5 15 9 7 4 2 14 12 11 1 6 3 8 13",
		"1 2 3 4 5 6 7 8 9 10 11 12 13 14 15",
	} {
		if err := chromedp.Do(ctx, chromedp.Click(chromedp.CSS("#results th:nth-child(6) button"))); err != nil {
			t.Fatal(err)
		}
		check(`[...document.querySelectorAll("#results tbody tr")].map(row => row.cells[0].textContent).join(" ")`, want)
	}
	if got := slices.DeleteFunc(events(), func(e string) bool { return strings.HasPrefix(e, "data:") }); !slices.Equal(got, []string{address}) {
		t.Errorf("the page should ask for itself alone, and raise no error: %q", got)
	}
}
