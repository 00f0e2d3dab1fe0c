using System;
using System.IO;
using System.Threading;

var text = await File.ReadAllTextAsync("notes.txt");
// ruleid: CA1849
Thread.Sleep(text.Length);
// ok: CA1849
Action pause = () => Thread.Sleep(1);
// ok: CA1849
Console.WriteLine(text);
