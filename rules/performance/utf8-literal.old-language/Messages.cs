class Messages
{
    // ok: CSG0103
    byte[] Ping() => System.Text.Encoding.UTF8.GetBytes("PING");
}
