using System;
using Newtonsoft.Json;

class Settings
{
    void Configure(JsonSerializerSettings settings, TypeNameHandling chosen)
    {
        // ruleid: CA2326
        settings.TypeNameHandling = TypeNameHandling.All;
        // ruleid: CA2326
        _ = new JsonSerializerSettings { TypeNameHandling = TypeNameHandling.Auto };
        // ruleid: CA2326
        settings.TypeNameHandling = Newtonsoft.Json.TypeNameHandling.Objects;
        // ruleid: CA2326
        settings.TypeNameHandling = (TypeNameHandling)2;
        // ruleid: CA2326
        settings.TypeNameHandling |= (TypeNameHandling)1;
        // ok: CA2326
        settings.TypeNameHandling = TypeNameHandling.None;
        // ok: CA2326
        settings.TypeNameHandling = (TypeNameHandling)0;
        // ok: CA2326
        settings.TypeNameHandling = chosen;
        // ok: CA2326
        Console.WriteLine(settings.TypeNameHandling.ToString());
        // ok: CA2326
        Console.WriteLine(Own.TypeNameHandling.All);
    }
}

namespace Own
{
    enum TypeNameHandling { None, All }
}

namespace Newtonsoft.Json
{
    [Flags]
    public enum TypeNameHandling { None, Objects, Arrays, All, Auto }

    public class JsonSerializerSettings
    {
        public TypeNameHandling TypeNameHandling { get; set; }
    }
}
