#pragma warning disable SYSLIB0021
using System;
using System.Security.Cryptography;

class Digests
{
    void Use(byte[] data, MD5 given, DSA key)
    {
        // ruleid: CA5351
        MD5.Create();
        // ruleid: CA5351
        MD5CryptoServiceProvider hash = new();
        // ruleid: CA5351
        HMACMD5.HashData(data, data);
        // ruleid: CA5351
        DES.Create();
        // ruleid: CA5351
        new RC2CryptoServiceProvider();
        // ruleid: CA5351
        key.CreateSignature(data);
        // ruleid: CA5351
        new DSASignatureFormatter(key);
        // ok: CA5351
        given.ComputeHash(data);
        // ok: CA5351
        key.VerifySignature(data, data);
        // ok: CA5351
        DSA.Create();
        // ok: CA5351
        ECDsa.Create();
        // ok: CA5351
        TripleDES.Create();
        // ok: CA5351
        Func<MD5> make = MD5.Create;
        // ok: CA5351
        new Own.MD5();
    }
}

namespace Own
{
    class MD5 { }
}
