using System.Text;

class Messages
{
    const string Ping = "PING";

    void Encode(string name, Encoding chosen)
    {
        // ruleid: CSG0103
        _ = Encoding.UTF8.GetBytes("PING\r\n");
        // ruleid: CSG0103
        _ = System.Text.Encoding.UTF8.GetBytes(@"C:\café").Length;
        // ruleid: CSG0103
        _ = Encoding.UTF8.GetBytes("""{"smile": "😀"}""");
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
