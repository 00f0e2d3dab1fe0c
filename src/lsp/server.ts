// The language server: what the editor says, turned into calls on the open working trees.
import { isDeepStrictEqual } from "node:util";
import {
  CodeActionKind,
  createConnection,
  LSPErrorCodes,
  MessageType,
  ResponseError,
  ShowMessageNotification,
  TextDocuments,
  TextDocumentSyncKind,
  type Connection,
  type InitializeResult,
  type PublishDiagnosticsParams,
} from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { version } from "../config/package-files.js";
import { messageOf } from "../source/user-error.js";
import { actionsFor, FIX_ALL, planOf, resolveAction, type EditorAbilities } from "./actions.js";
import { diagnosticsIn, hoverAt, SOURCE } from "./diagnostics.js";
import type { TreeListener } from "./open-tree.js";
import { OpenTrees, uriOf } from "./open-trees.js";

const CAPABILITIES: InitializeResult["capabilities"] = {
  positionEncoding: "utf-16",
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  hoverProvider: true,
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, FIX_ALL], resolveProvider: true },
};

/** Serves until the editor says `exit` or closes the input, either of which ends the process. */
export function serve(): void {
  const connection = createConnection(process.stdin, process.stdout);
  const trees = new OpenTrees(publisherFor(connection));
  let editor: EditorAbilities = { resolvesEdits: false, takesVersions: false };

  connection.onInitialize(({ capabilities, workspaceFolders, rootUri }): InitializeResult => {
    trees.setWorkspaceFolders(workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []));
    editor = {
      resolvesEdits: capabilities.textDocument?.codeAction?.resolveSupport?.properties.includes("edit") === true,
      takesVersions: capabilities.workspace?.workspaceEdit?.documentChanges === true,
    };
    return { capabilities: CAPABILITIES, serverInfo: { name: SOURCE, version: version() } };
  });
  connection.onShutdown(() => trees.closeAll());
  connection.onDidChangeWatchedFiles(() => trees.diskChanged());
  connection.onHover(async ({ textDocument, position }) => {
    const file = trees.fileAt(textDocument.uri);
    const result = await file?.tree.currentResult();
    return file && result && hoverAt(result, file.path, position);
  });
  connection.onCodeAction((params) => {
    const file = trees.fileAt(params.textDocument.uri);
    return file ? actionsFor(params, file, editor) : [];
  });
  connection.onCodeActionResolve(async (action) => {
    const plan = planOf(action);
    const file = plan && trees.fileAt(plan.uri);
    try {
      return plan && file ? await resolveAction(action, plan, file, editor) : action;
    } catch (error) {
      return new ResponseError(LSPErrorCodes.RequestFailed, messageOf(error));
    }
  });
  followDocuments(connection, trees);
  connection.listen();
}

function followDocuments(connection: Connection, trees: OpenTrees): void {
  const documents = new TextDocuments(TextDocument);
  documents.onDidOpen(({ document }) => trees.open(document));
  documents.onDidChangeContent(({ document }) => trees.fileAt(document.uri)?.tree.bufferChanged());
  documents.onDidSave(() => trees.diskChanged());
  documents.onDidClose(({ document: { uri } }) => {
    trees.close(uri);
    void connection.sendDiagnostics({ uri, diagnostics: [] });
  });
  documents.listen(connection);
}

function publisherFor(connection: Connection): TreeListener {
  const published = new WeakMap<TextDocument, PublishDiagnosticsParams>();
  const show = (type: MessageType, text: string): void =>
    void connection.sendNotification(ShowMessageNotification.type, { type, message: `csgrep: ${text}` });
  return {
    onResult(tree, result, current) {
      for (const [path, document] of current) {
        const diagnostics = diagnosticsIn(result, path, (other) => uriOf(tree, other));
        const params = { uri: document.uri, version: document.version, diagnostics };
        if (!isDeepStrictEqual(published.get(document), params)) void connection.sendDiagnostics(params);
        published.set(document, params);
      }
    },
    onFault: (message) => show(MessageType.Error, message),
    onNotice: (message) => show(MessageType.Warning, message),
  };
}
