// Answers questions with the real compiler and runtime. Usage: CompilerOracle COMMAND REQUEST.json RESPONSE.json
using System.Text.Json;

var json = new JsonSerializerOptions(JsonSerializerDefaults.Web);
T Request<T>() => JsonSerializer.Deserialize<T>(File.ReadAllBytes(args[1]), json)!;

object response = args[0] switch
{
    "compile" => Compiler.RunAll(Request<CompileRequest[]>()),
    "signatures" => Request<string[]>().Select(Signatures.Of).ToArray(),
    "regex" => Request<RegexRequest[]>().Select(RuntimeParsers.ParseRegex).ToArray(),
    "format" => Request<string[]>().Select(RuntimeParsers.ParseFormat).ToArray(),
    _ => throw new ArgumentException($"There is no command '{args[0]}'."),
};
File.WriteAllBytes(args[2], JsonSerializer.SerializeToUtf8Bytes(response, json));
