#pragma warning disable SYSLIB0045, SYSLIB0007
using System.Security.Cryptography;

class Keys
{
    const int Legacy = 512;

    void Make(int bits, RSAParameters parameters)
    {
        // ruleid: CA5385
        new RSACryptoServiceProvider(1024);
        // ruleid: CA5385
        new RSACng(Legacy);
        // ruleid: CA5385
        RSAOpenSsl key = new(2 * Legacy);
        // ruleid: CA5385 -- differs: the factory makes as short a key as the constructor
        RSA.Create(1024);
        // ruleid: CA5385
        AsymmetricAlgorithm.Create();
        // ruleid: CA5385
        AsymmetricAlgorithm.Create("RSA");
        // ruleid: CA5385
        CryptoConfig.CreateFromName("System.Security.Cryptography.RSA");
        // ruleid: CA5385
        CryptoConfig.CreateFromName("RSA", 1024);
        // ok: CA5385
        new RSACryptoServiceProvider(2048);
        // ok: CA5385
        new RSACryptoServiceProvider(bits);
        // ok: CA5385
        new RSACryptoServiceProvider();
        // ok: CA5385
        RSA.Create(Legacy * 8);
        // ok: CA5385
        RSA.Create(parameters);
        // ok: CA5385
        AsymmetricAlgorithm.Create("ECDsa");
        // ok: CA5385
        CryptoConfig.CreateFromName("RSA", 4096);
        // ok: CA5385
        CryptoConfig.CreateFromName("SHA256");
    }
}
