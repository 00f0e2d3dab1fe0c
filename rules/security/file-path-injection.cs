using System;
using System.Collections.Generic;
using System.ComponentModel.DataAnnotations;
using System.IO;
using System.Linq;
using System.Text.RegularExpressions;
using System.Threading.Tasks;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using IOFile = System.IO.File;

public class Export
{
    public string Folder { get; set; }
    public int Year { get; set; }
    [RegularExpression("^[a-z]+$")]
    public string Format { get; set; }
}

public interface ICatalog
{
    string StoredPathOf(string title);
}

public class FilesController(ICatalog catalog) : Controller
{
    const string Root = "/data/";
    static readonly Dictionary<string, string> Known = new() { ["terms"] = "/data/terms.txt" };

    public string Read(string name)
    {
        var path = Path.Combine(Root, name);
        // ruleid: CA3003
        return IOFile.ReadAllText(path);
    }

    public void Model(Export export)
    {
        // ruleid: CA3003
        IOFile.Delete($"{Root}{export.Folder}/report.txt");
        // ok: CA3003 -- differs: a number
        IOFile.Delete($"{Root}{export.Year}/report.txt");
        // ok: CA3003 -- differs: a validated property
        IOFile.Delete($"{Root}report.{export.Format}");
    }

    public async Task Upload(IFormFile file)
    {
        // ruleid: CA3003 -- differs: a stream
        using var unsafeCopy = new FileStream(Root + file.FileName, FileMode.Create);
        // ok: CA3003 -- differs: only the file's name is kept
        using var safeCopy = IOFile.Create(Root + Path.GetFileName(file.FileName));
        // ok: CA3003
        using var reader = new StreamReader(Request.Body);
        // ok: CA3003
        await IOFile.WriteAllTextAsync(Root + "upload.txt", await reader.ReadToEndAsync());
    }

    public IActionResult FromRequest()
    {
        // ruleid: CA3003 -- differs: PhysicalFile
        return PhysicalFile(Root + Request.Query["name"], "text/plain");
    }

    public void Harmless(Guid id, int year, string title, string number, [FromServices] Export settings)
    {
        // ok: CA3003 -- differs: a Guid
        IOFile.Delete(Root + id);
        // ok: CA3003 -- differs: a number
        IOFile.Delete(Root + year);
        // ok: CA3003 -- differs: a number
        IOFile.Delete(Root + int.Parse(number));
        // ok: CA3003 -- differs: a look-up
        IOFile.Delete(Known[title]);
        // ok: CA3003 -- differs: a look-up
        IOFile.Delete(catalog.StoredPathOf(title));
        // ok: CA3003
        IOFile.Delete(settings.Folder);
        title = "latest";
        // ok: CA3003
        IOFile.Delete(Root + title);
    }

    public void Checked(string name, string other)
    {
        var full = Path.GetFullPath(Path.Combine(Root, name));
        // ruleid: CA3003
        IOFile.Exists(full);
        if (!full.StartsWith(Root, StringComparison.Ordinal) || !Regex.IsMatch(other, @"^\w+$"))
            return;
        // ok: CA3003 -- differs: the full path was checked
        IOFile.Delete(full);
        // ok: CA3003 -- differs: it matched a pattern
        IOFile.Delete(Root + other);
    }

    public void CheckedEarlier(string name, string other)
    {
        var position = name.IndexOfAny(Path.GetInvalidFileNameChars());
        var isPlain = other.All(char.IsLetter);
        if (position >= 0 || isPlain is false)
            return;
        // ok: CA3003 -- differs: both were checked
        IOFile.Delete(Root + name + other);
    }

    public void Each(string[] names)
    {
        foreach (var path in names.Select(name => Root + name))
            // ruleid: CA3003
            IOFile.Delete(path);
        foreach (var path in Known.Values.Where(known => names.Contains(known)))
            // ok: CA3003
            IOFile.Delete(path);
    }

    public void ThroughMethods(string name)
    {
        Remove(name);
        RemoveByName(name);
        // ruleid: CA3003
        IOFile.Delete(Root + Requested());
    }

    [NonAction]
    public void NotAnAction(string path)
    {
        // ok: CA3003
        IOFile.Delete(path);
    }

    string Requested() => Request.Headers["X-File"];

    static void Remove(string name)
    {
        // ruleid: CA3003
        IOFile.Delete(Root + name);
    }

    static void RemoveByName(string name)
    {
        // ok: CA3003 -- differs: only the file's name is kept
        IOFile.Delete(Root + Path.GetFileName(name));
    }
}

public class ReportModel : PageModel
{
    [BindProperty]
    public string Draft { get; set; }

    public string Template { get; set; }

    public void OnPost(string name)
    {
        // ruleid: CA3003 -- differs: a Razor Page
        IOFile.Delete(name);
        // ruleid: CA3003 -- differs: a Razor Page
        IOFile.Delete(Draft);
        // ok: CA3003
        IOFile.Delete(Template);
    }
}

public static class Routes
{
    public static void Map(WebApplication app)
    {
        // ruleid: CA3003 -- differs: a minimal API
        app.MapGet("/files", (string name) => IOFile.ReadAllText(name));
        // ruleid: CA3003 -- differs: a minimal API
        app.MapPost("/exports", (Export export) => IOFile.Delete(export.Folder));
        // ok: CA3003
        app.MapGet("/terms", (ICatalog catalog) => IOFile.ReadAllText(catalog.StoredPathOf("terms")));
        // ok: CA3003
        app.MapGet("/years", (int year) => IOFile.ReadAllText($"{year}.txt"));
        app.MapDelete("/files", Delete);
    }

    static void Delete(string name)
    {
        // ruleid: CA3003 -- differs: a minimal API
        IOFile.Delete(name);
    }

    public static void Tidy(string path)
    {
        // ok: CA3003
        IOFile.Delete(path);
    }
}

public class SummaryController : Controller
{
    public void Read(string kind)
    {
        // ok: CA3003 -- differs: with no dots and after other text, a name stays in its folder
        System.IO.File.ReadAllText(Path.Combine("/reports", $"summary-{kind.Replace(".", "")}.csv"));
        // ruleid: CA3003
        System.IO.File.ReadAllText(Path.Combine("/reports", kind.Replace(".", "")));
    }
}
