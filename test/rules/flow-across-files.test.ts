// The rules that read other files through summaries, and the code that the examples cannot show because it needs
// libraries that are not at hand.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { loadParser } from "../../src/config/load-parser.js";
import { checkExample } from "../../src/workspace/examples.js";
import { createFolder, temporaryFolder } from "../support/repository.js";

await loadParser();

async function findingsIn(files: Record<string, string>, ...only: string[]) {
  const bytes = new Map(Object.entries(files).map(([path, text]) => [path, Buffer.from(text)]));
  const { findings, problems } = await checkExample({ root: temporaryFolder(), files: bytes, selection: { only } });
  assert.equal(problems, []);
  return findings;
}

/** Each line that ends in a comment such as `// CA3002` must have that finding, and no other line any. */
async function assertMarked(code: string, ...rules: string[]) {
  const marked = code.split("\n").flatMap(
    (line, index) =>
      /\/\/ ([A-Z]+\d+)$/
        .exec(line)
        ?.slice(1)
        .map((id) => `${index + 1} ${id}`) ?? [],
  );
  const findings = await findingsIn({ "A.cs": code }, ...rules);
  assert.equal(
    findings.map(({ start, ruleId }) => `${start.line} ${ruleId}`),
    marked,
  );
}

const INJECTIONS = ["CA2100", "CA3002", "CA3003", "CA3005", "CA3006", "CA3007", "CA3008", "CA3012"];

test("Web Forms code is checked without System.Web's signatures", () =>
  assertMarked(
    `using System; using System.IO; using System.Web; using System.Web.UI.WebControls; using System.DirectoryServices;
    public partial class Search : System.Web.UI.Page {
      protected TextBox Term; protected Label Result;
      protected void Page_Load(object sender, EventArgs e) {
        string name = Request.Form["name"];
        Response.Write("Hello " + name); // CA3002
        Response.Write("Hello " + Server.HtmlEncode(name));
        Result.Text = Term.Text.Trim(); // CA3002
        Result.Text = HttpUtility.HtmlEncode(Term.Text);
        Term.Text = name;
        var file = Request["file"];
        File.Delete(Server.MapPath("~/files/" + file)); // CA3003
        File.Delete("page" + Convert.ToInt32(Request["page"]) + file.Length);
        Response.Redirect(Request.QueryString["next"]); // CA3007
        Response.Redirect(Request.RawUrl);
        System.Diagnostics.Process.Start(HttpContext.Current.Request.Params["tool"]); // CA3006
        new DirectorySearcher("(uid=" + name + ")").FindOne(); // CA3005
        new SqlCommand("SELECT * FROM T WHERE A = '" + Term.Text + "'", null); // CA2100
      }
    }
    public class Handler : IHttpHandler {
      public void ProcessRequest(HttpContext context) {
        context.Response.Write(context.Request.QueryString["q"]); // CA3002
      }
    }`,
    ...INJECTIONS,
  ));

test("the actions of MVC 5 are checked without its signatures", () =>
  assertMarked(
    `using System.Web; using System.Web.Mvc;
    public class HomeController : Controller {
      public ActionResult Go(string url) { return Redirect(url); } // CA3007
      public ActionResult Back(string url) { return Url.IsLocalUrl(url) ? Redirect(url) : Redirect("/"); }
      public void Upload(HttpPostedFileBase file) { file.SaveAs("/data/" + file.FileName); } // CA3003
      private ActionResult Leave(string url) { return Redirect(url); }
    }`,
    ...INJECTIONS,
  ));

test("a desktop form's text box is no request data", () =>
  assertMarked(
    `using System.IO; using System.Windows.Controls;
    public class Editor : Page {
      TextBox path;
      void Open_Click() { File.Delete(path.Text); File.Delete(Request.Form["a"]); }
    }
    public class PlayerController { public void Load(string path) { File.Delete(path); } }`,
    ...INJECTIONS,
  ));

test("the well-known providers, Dapper and Entity Framework count when their packages are not restored", () =>
  assertMarked(
    `using Dapper; using Microsoft.Data.SqlClient; using Microsoft.EntityFrameworkCore;
    class Store {
      void Run(SqlConnection connection, ShopContext db, string name, int id, Unknown other) {
        var command = new SqlCommand("SELECT " + name, connection); // CA2100
        command.CommandText = name; // CA2100
        var created = connection.CreateCommand();
        created.CommandText = $"SELECT {name}"; // CA2100
        NpgsqlCommand typed = new(name); // CA2100
        new SqlDataAdapter(command);
        new SqlDataAdapter("SELECT 1", name);
        new SqlCommand("SELECT " + id + other.Value + Constants.Table, connection);
        new RelayCommand(name);
        other.CommandText = name;
        connection.Query<int>($"SELECT {name}"); // CA2100
        connection.Query<int>("SELECT @name", new { name });
        db.Users.FromSqlRaw("SELECT " + name); // CA2100
        db.Users.FromSqlInterpolated($"SELECT {name}");
      }
    }`,
    "CA2100",
  ));

test("a query over an unrestored DbSet is seen to outlive its context", () =>
  assertMarked(
    `using System.Collections.Generic; using System.Linq; using Microsoft.EntityFrameworkCore;
    class Shop : DbContext { public DbSet<string> Names { get; set; } }
    class Store {
      IEnumerable<string> Lazy() { using var db = new Shop(); return db.Names.Where(name => name != ""); } // EXP0401
      IEnumerable<string> Read() { using var db = new Shop(); return db.Names.Where(name => name != "").ToList(); }
    }`,
    "EXP0401",
  ));

const CONTROLLER = `using Microsoft.AspNetCore.Mvc;
public class FilesController(IStore store) : ControllerBase {
  public string Get(string name) => store.Read("docs/" + name);
}`;
const storeOf = (body: string) => `public class Store : IStore {
  public string Read(string key) {
    ${body}
  }
}`;
const UNSAFE_STORE = storeOf('var path = "/data/" + key; return System.IO.File.ReadAllText(path);');
const INTERFACE = "public interface IStore { string Read(string key); }";

test("an injection's path leads through an interface into another file", async () => {
  const [finding] = await findingsIn(
    { "Files.cs": CONTROLLER, "IStore.cs": INTERFACE, "Store.cs": UNSAFE_STORE },
    "CA3003",
  );
  assert.match(finding.message, "Request data from 'name' reaches File.ReadAllText in Store.cs");
  assert.equal(
    finding.trace?.map(({ path, start, text }) => `${path}:${start.line} ${text}`),
    [
      "Files.cs:3 string name",
      'Files.cs:3 store.Read("docs/" + name)',
      "Store.cs:2 string key",
      'Store.cs:3 path = "/data/" + key',
      "Store.cs:3 System.IO.File.ReadAllText(path)",
    ],
  );
});

function scanner(files: Record<string, string>, rule: string) {
  const folder = createFolder(files);
  return (changes: Record<string, string>) => {
    const { results, stats } = JSON.parse(folder.write(changes).csgrep("--json", "--no-daemon", "--rule", rule).stdout);
    return { analyzed: stats.analyzed, found: results.map(({ path, extra }) => `${path}: ${extra.message}`) };
  };
}

test("a controller is analysed again only when a method that it reaches treats data otherwise", () => {
  const scan = scanner({ "Files.cs": CONTROLLER, "IStore.cs": INTERFACE }, "CA3003");
  assert.equal(scan({}), { analyzed: 2, found: [] });
  assert.equal(scan({ "Store.cs": storeOf("return key;") }), { analyzed: 2, found: [] });
  assert.equal(scan({ "Store.cs": storeOf("\n\nvar copy = key; return copy;") }), { analyzed: 1, found: [] });
  const { analyzed, found } = scan({ "Store.cs": UNSAFE_STORE });
  assert.is(analyzed, 2);
  assert.match(found[0], "Files.cs: Request data from 'name'");
});

test("a second save is found through other files, which are analysed again only when what they reach changes", () => {
  const ledger = (body: string) => `class Ledger { public void Record() { ${body} } }`;
  const scan = scanner(
    {
      "Checkout.cs":
        "class Checkout { void Run(ShopContext db, Billing billing) { db.SaveChanges(); billing.Charge(); } }",
      "Billing.cs": "class Billing { public void Charge() => new Ledger().Record(); }",
      "ShopContext.cs": "class ShopContext : DbContext { }",
      "Other.cs": "class Other { }",
    },
    "EXP0500",
  );
  assert.equal(scan({ "Ledger.cs": ledger("") }), { analyzed: 5, found: [] });
  assert.equal(scan({ "Ledger.cs": ledger('System.Console.WriteLine("recorded");') }), { analyzed: 1, found: [] });
  assert.equal(scan({ "Ledger.cs": ledger("new ShopContext().SaveChanges();") }), {
    analyzed: 2,
    found: [
      "Checkout.cs: This is a second save with no transaction open: SaveChanges, then Billing.Charge → Ledger.Record → SaveChanges. If it fails, the first stays. Save once, or open a transaction around both.",
    ],
  });
  assert.is(scan({ "Ledger.cs": ledger("\nvar db = new ShopContext();\ndb.SaveChanges();") }).analyzed, 1);
  assert.equal(scan({ "Ledger.cs": ledger("return;") }).found, []);
});

test.run();
