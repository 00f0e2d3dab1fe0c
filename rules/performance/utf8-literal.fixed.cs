using System.Text;

class Messages
{
    const string Ping = "PING";

    void Encode(string name, Encoding chosen)
    {
        // ruleid: CSG0103
        _ = "PING\r\n"u8.ToArray();
        // ruleid: CSG0103
        _ = @"C:\café"u8.ToArray().Length;
        // ruleid: CSG0103
        _ = """{"smile": "😀"}"""u8.ToArray();
        // ok: CSG0103
        _ = Encoding.UTF8.GetBytes(name);
        // ok: CSG0103
        _ = Encoding.UTF8.GetBytes($"HELLO {name}");
        // ok: CSG0103
        _ = Encoding.UTF8.GetBytes(Ping);
        // ok: CSG0103
        _ = Encoding.UTF8.GetBytes("\ud800");
        // ok: CSG0103
        _ = Encoding.Unicode.GetBytes("PING");
        // ok: CSG0103
        _ = chosen.GetBytes("PING");
    }
}
