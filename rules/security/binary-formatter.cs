#pragma warning disable SYSLIB0011
using System;
using System.IO;
using System.Runtime.Serialization;
using System.Runtime.Serialization.Formatters.Binary;
using System.Text.Json;
using System.Xml.Serialization;

class Store
{
    readonly BinaryFormatter _formatter = new();

    // ruleid: CA2300
    object FromField(Stream stream) => _formatter.Deserialize(stream);

    object Load(Stream stream, IFormatter any, XmlSerializer xml, Own.BinaryFormatter own)
    {
        // ok: CA2300
        var formatter = new BinaryFormatter();
        // ruleid: CA2300
        formatter.Deserialize(stream);
        // ruleid: CA2300
        Func<Stream, object> read = formatter.Deserialize;
        // ok: CA2300
        formatter.Serialize(stream, 1);
        // ok: CA2300
        any.Deserialize(stream);
        // ok: CA2300
        xml.Deserialize(stream);
        // ok: CA2300
        JsonSerializer.Deserialize<int>(stream);
        // ok: CA2300
        own.Deserialize(stream);
        // ruleid: CA2300
        return new BinaryFormatter { Binder = null }
            .Deserialize(stream);
    }
}

namespace Own
{
    class BinaryFormatter
    {
        public object Deserialize(Stream stream) => stream.ReadByte();
    }
}
