// The signature tables are those of the newest .NET, which keeps gaining asynchronous methods and token overloads.
// These lists say which of them older frameworks have. What they leave out counts as new in the newest.
import { hasApi, type ApiAvailability, type Project } from "../../semantics/project.js";
import type { Member } from "../../semantics/symbols.js";

const ALWAYS: ApiAvailability = { core: 1, standard: 1, framework: 4.5 };
const STANDARD_2_1: ApiAvailability = { core: 3, standard: 2.1 };
const NEWEST: ApiAvailability = { core: 10 };

/** Tried in order against `Type.Method`. */
type History = readonly (readonly [RegExp, ApiAvailability])[];

const TOKEN_OVERLOADS: History = [
  [/^(?:Task|TaskFactory|SemaphoreSlim|ManualResetEventSlim|CountdownEvent|Barrier|BlockingCollection)\./, ALWAYS],
  [/^TaskCompletionSource\.TrySetCanceled/, { core: 1, standard: 1.3, framework: 4.6 }],
  [/^(?:\w*Stream\.(?:Read|Write|Flush|CopyTo)|HttpClient\.(?:Get|Post|Put|Delete|Send))Async$/, ALWAYS],
  [/^Db(?:Command|Connection|DataReader)\./, ALWAYS],
  [/^HttpClient\.PatchAsync/, STANDARD_2_1],
  [/^HttpContent\.LoadIntoBuffer/, { core: 9 }],
  [/^(?:HttpClient|HttpContent|TaskCompletionSource)\./, { core: 5 }],
  [/^(?:Socket|SocketTaskExtensions|TcpClient|TcpListener|UdpClient|Dns)\./, { core: 7 }],
  [/^(?:Text|Stream|String)Reader\./, { core: 7 }],
  [/^(?:Text|Stream|String)Writer\.Flush/, { core: 8 }],
];

const ASYNC_METHODS: History = [
  [/^(?:\w*Stream|\w*Writer|Db\w+|Timer|CancellationTokenRegistration)\.DisposeAsync/, STANDARD_2_1],
  [/^\w*Stream\.Read(?:Exactly|AtLeast)Async/, { core: 7 }],
  [/^(?:\w*Stream|(?:Text|Stream|String|Xml)(?:Reader|Writer)|SemaphoreSlim|Dns|WebClient|\w*WebRequest)\./, ALWAYS],
  [/^(?:DbConnection\.Open|DbCommand\.Execute|DbDataReader\.(?:Read|NextResult|IsDBNull|GetFieldValue))/, ALWAYS],
  [/^(?:File\.(?:ReadAll|WriteAll|AppendAll)|Db\w+\.|XDocument\.|XElement\.|XNode\.)/, STANDARD_2_1],
  [/^(?:JsonSerializer|JsonDocument|Utf8JsonWriter|HttpClient)\./, ALWAYS],
  [/^(?:Socket|TcpClient|TcpListener|UdpClient|Process)\./, { core: 5 }],
  [/^(?:File|RandomAccess|Parallel|CancellationTokenSource)\./, { core: 8 }],
];

function isAvailable(project: Project, method: Member, history: History): boolean {
  const type = method.containingType;
  if (method.paths.length > 0 || !type || !/^System(?:\.|$)/.test(type.namespace)) return true;
  const name = `${type.name}.${method.name}`;
  return hasApi(project, history.find(([pattern]) => pattern.test(name))?.[1] ?? NEWEST);
}

/** Whether every framework of the project has this overload that takes a token. */
export function hasTokenOverload(project: Project, overload: Member): boolean {
  return isAvailable(project, overload, TOKEN_OVERLOADS);
}

/** Whether every framework of the project has this asynchronous form of a method. */
export function hasAsyncMethod(project: Project, method: Member): boolean {
  return isAvailable(project, method, ASYNC_METHODS);
}
