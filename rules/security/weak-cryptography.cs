#pragma warning disable SYSLIB0021
using System.Security.Cryptography;

class Digests
{
    void Use(byte[] data, SHA1 given, TripleDESCryptoServiceProvider cipher)
    {
        // ruleid: CA5350
        SHA1.Create();
        // ruleid: CA5350
        System.Security.Cryptography.SHA1.HashData(data);
        // ruleid: CA5350
        new SHA1Managed();
        // ruleid: CA5350
        HMACSHA1 signer = new(data);
        // ruleid: CA5350
        TripleDES.Create();
        // ruleid: CA5350
        cipher.CreateEncryptor();
        // ok: CA5350
        given.ComputeHash(data);
        // ok: CA5350
        _ = cipher.Key;
        // ok: CA5350
        SHA256.HashData(data);
        // ok: CA5350
        new HMACSHA256(data);
        // ok: CA5350
        Aes.Create();
        // ok: CA5350
        Own.SHA1.Create();
    }
}

namespace Own
{
    static class SHA1
    {
        public static int Create() => 1;
    }
}
