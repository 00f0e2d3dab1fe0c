using System;
using System.Net.Http;
using System.Net.Http.Json;
using System.Threading.Tasks;

namespace UriArguments;

public class Browser
{
    public Browser(string url) { }
    public Browser(Uri url) { }

    public void Open(string url) { }
    // ok: CA2234
    public void Open(Uri url) => Open(url.ToString());

    public void Print(string url, int copies) { }
    public void Print(Uri url) { }

    public void Find(string text) { }
    public void Find(Uri text) { }

    public void Load<T>(string url, T state) { }
    public void Load<T>(Uri url, T state) { }

    internal void Trace(string url) { }
    internal void Trace(Uri url) { }

    public void Peek(string url) { }
    private void Peek(Uri url) { }
}

class Session
{
    async Task Run(Browser browser, HttpClient client, string address)
    {
        // ruleid: CA2234
        browser.Open("https://example.org");
        // ruleid: CA2234
        browser?.Open(address);
        // ruleid: CA2234
        await client.GetAsync(address);
        // ruleid: CA2234
        await client
            .PostAsync($"{address}/items", null);
        // ok: CA2234
        await client.GetFromJsonAsync(address, typeof(int));

        // ok: CA2234
        await client.GetFromJsonAsync<int>(address);
        // ruleid: CA2234 -- differs: generic overloads count too
        browser.Load(address, 1);
        // ok: CA2234
        browser.Open(new Uri(address));
        // ok: CA2234
        browser.Print(address, 2);
        // ok: CA2234
        browser.Find(address);
        // ok: CA2234
        browser.Trace(address);
        // ok: CA2234
        browser.Peek(address);
        // ok: CA2234
        _ = new Browser(address);
        // ok: CA2234
        Uri.TryCreate(address, UriKind.Absolute, out _);
        // ok: CA2234
        Uri.TryCreate(new Uri(address), address, out _);
    }
}
