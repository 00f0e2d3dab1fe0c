using Microsoft.AspNetCore.Mvc;

public class DocumentsController(Archive archive) : ControllerBase
{
    public void Read(string name)
    {
        // ruleid: CA3003 -- differs: reported at the call that leads to another file
        archive.Read(name);
        // ok: CA3003
        archive.ReadByName(name);
        // ok: CA3003
        archive.ReadAsAdministrator(name);
        // ok: CA3003
        archive.Write("log.txt", name);
    }

    public void Built(string name)
    {
        // ruleid: CA3003
        System.IO.File.Delete(Disk.PathOf(name));
        // ok: CA3003 -- differs: only a number comes back
        System.IO.File.Delete(Disk.PathOfHash(name));
    }

    public async System.Threading.Tasks.Task Awaited(string text)
    {
        var document = await archive.DraftAsync(text).ConfigureAwait(false);
        // ruleid: CA3003
        System.IO.File.Delete(document.Content);
        // ok: CA3003
        System.IO.File.Delete(document.Name);
    }

    public void Fields(string text)
    {
        // ruleid: CA3003 -- differs: reported at the call that leads to another file
        archive.Store(new Document { Name = text, Content = "" });
        // ok: CA3003
        archive.Store(new Document { Name = "note.txt", Content = text });
        // ruleid: CA3003 -- differs: reported at the call that leads to another file
        new Eraser(text).Run();
        // ok: CA3003
        new Eraser("old.txt").Run();
    }
}
