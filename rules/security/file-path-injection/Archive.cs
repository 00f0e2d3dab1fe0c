using System.IO;

public class Document
{
    public string Name { get; set; }
    public string Content { get; set; }
}

public class Archive
{
    public string Read(string name) => Disk.Load(Disk.PathOf(name));

    public string ReadByName(string name) => Disk.Load(Path.GetFileName(name));

#pragma warning disable CA3003
    public string ReadAsAdministrator(string path) => File.ReadAllText(path);
#pragma warning restore CA3003

    public void Write(string name, string content) => File.WriteAllText(name, content);

    public System.Threading.Tasks.Task<Document> DraftAsync(string content) =>
        System.Threading.Tasks.Task.FromResult(new Document { Name = "draft.txt", Content = content });

    public void Store(Document document) => Write(document.Name, document.Content);
}

public class Eraser
{
    readonly string path;

    public Eraser(string name)
    {
        path = Disk.PathOf(name);
    }

    public void Run() => File.Delete(path);
}

public static class Disk
{
    public static string PathOf(string name) => Path.Combine("/data", name);

    public static string PathOfHash(string name) => "/data/" + name.GetHashCode();

    // ok: CA3003 -- differs: reported at the call in the controller
    public static string Load(string path) => File.ReadAllText(path);
}
