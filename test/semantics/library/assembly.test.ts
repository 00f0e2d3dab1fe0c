// Sample.dll is compiled from Sample.cs. test/roslyn/metadata.test.ts holds the two equal.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { Assembly } from "../../../src/semantics/library/assembly.js";
import { packMap } from "../../../src/semantics/library/pack-map.js";
import { PackedMap } from "../../../src/semantics/library/packed-map.js";
import { SignatureTable, writeSignatureTable } from "../../../src/semantics/library/signature-table.js";
import { fuzzing } from "../../support/fuzzing.js";
import { signatureLinesOf } from "../../support/signature-lines.js";

const BYTES = readFileSync(join(import.meta.dirname, "Sample.dll"));
const sample = new Assembly(BYTES);
const shape = sample.findType("Sample.Shapes.Shape`1");
const memberOf = (type, name) => type.members.find((member) => member.name === name);
const linesOf = (name) =>
  signatureLinesOf(sample.findType(`Sample.Shapes.${name}`)).map((line) =>
    line.replace(/Sample\.Shapes\.|System\.(\w+\.)*/g, ""),
  );

test("lists the public types and their namespaces, and no others", () => {
  const names = "IShape`1 Corner Measure`1 Window Point NoteAttribute Shape`1 Extensions".split(" ");
  assert.equal([...sample.typeNames], ["Global", ...names.map((name) => `Sample.Shapes.${name}`)]);
  assert.equal([...sample.namespaces], ["Sample", "Sample.Shapes"]);
  assert.is(sample.findType("Sample.Shapes.Hidden"), undefined);
  assert.is(sample.findType("Sample.Shapes.Shape`1"), shape);
});

test("reads a class as C# declares it, without what other assemblies cannot see", () => {
  assert.equal(linesOf("Shape`1"), [
    "abstract class Shape`1<struct T : IComparable`1<T>> : IShape`1<String>",
    "Shape`1: static String Name() = 102-111-233-55357",
    "Shape`1: static Decimal Ratio() = bits -4615063718147915776",
    "Shape`1: static UInt64 Largest() = 18446744073709551615",
    "Shape`1: protected static readonly Int32[][,] Grid()",
    "Shape`1: String Value() get init",
    "Shape`1: Int32 Size() get set",
    "Shape`1: Int32 Area() get",
    "Shape`1: T this[](Int32 index, optional String key) get",
    "Shape`1: Action`1<T> Moved()",
    "Shape`1: abstract ValueTuple`2<Int32,ValueTuple`2<String,Boolean>>/Width/Edge/IsOpen Bounds(ref Int32 a, out T b, in Double c, params ReadOnlySpan`1<T> rest)",
    "Shape`1: Dictionary`2<String,dynamic> Tags<new TKey>(TKey key)",
    "Shape`1: TRaw* Address<struct TRaw>(? callback)",
    "Shape`1: static Shape`1<T> op_Addition(Shape`1<T> a, Shape`1<T> b)",
    "Shape`1: protected Void .ctor()",
    "class Shape`1+Part`1<TPart> : List`1<ValueTuple`2<T,TPart>>/Whole/Part",
    "Shape`1+Part`1: Void .ctor()",
  ]);
  assert.equal(memberOf(shape, "Ratio").constant, { value: -1.25 });
  assert.equal(memberOf(shape, "Size").modifiers, ["required"]);
  assert.equal(memberOf(shape, "Value").accessors, [{ kind: "get" }, { kind: "init", accessibility: "protected" }]);
});

test("tells enums, delegates, interfaces, ref structs and records apart", () => {
  assert.equal(linesOf("Corner"), [
    "enum Corner : Int64",
    "Corner: static Corner None() = 0",
    "Corner: static Corner Far() = 9223372036854775807",
  ]);
  assert.equal(linesOf("Measure`1"), ["delegate Measure`1<in T> : ", "Measure`1: Int32 Invoke(T shape)"]);
  assert.equal(linesOf("IShape`1"), ["interface IShape`1<out class T> : ", "IShape`1: abstract T Value() get"]);
  assert.equal(linesOf("Window"), ["readonly ref struct Window : "]);
  assert.equal(sample.findType("Sample.Shapes.Point").modifiers, ["record"]);
});

test("reads an attribute's arguments, with an enum of its own size, an array and a named type", () => {
  const values = [
    { value: "wide" },
    { digits: "9223372036854775807" },
    { value: 1 },
    { value: 2 },
    { name: "Kind", value: "System.String" },
  ];
  assert.equal(memberOf(shape, "Bounds").attributes, [
    { type: { kind: "named", fullName: "Sample.Shapes.NoteAttribute" }, arguments: values },
  ]);
});

test("finds extension methods and the members of extension blocks by name", () => {
  assert.equal([...sample.extensions.keys()].sort(), ["IsBlank", "Middle", "Twice"]);
  assert.equal(sample.extensionContainersOf("Twice"), ["Sample.Shapes.Extensions"]);
  const { receiver, typeParameters } = memberOf(sample.findType("Sample.Shapes.Extensions"), "IsBlank").extensionBlock;
  assert.equal(
    [receiver.name, receiver.type.fullName, typeParameters],
    ["list", "System.Collections.Generic.List`1", [{ name: "T" }]],
  );
});

test("a signature table gives back what the assembly declares", () => {
  const table = new SignatureTable(writeSignatureTable([sample]));
  for (const name of sample.typeNames)
    assert.is(JSON.stringify(table.findType(name)), JSON.stringify(sample.findType(name)));
  assert.equal(table.extensionContainersOf("IsBlank"), ["Sample.Shapes.Extensions"]);
  assert.equal(
    [table.hasNamespace("Sample"), table.hasNamespace("Shapes"), table.findType("Sample")],
    [true, false, undefined],
  );
});

test("a packed map gives back any plain data", () => {
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.string16bits(),
      fc.double(),
      fc.nat(),
      fc.boolean(),
      fc.constant(null),
      fc.array(tie("value")),
      fc.record({ a: tie("value"), members: tie("value") }),
    ),
  }));
  const property = fc.property(fc.array(fc.tuple(fc.string16bits(), value)), (pairs) => {
    const entries = new Map(pairs);
    const packed = new PackedMap(packMap(entries));
    for (const [key, expected] of entries) assert.equal(structuredClone(packed.get(key)), structuredClone(expected));
    assert.is(packed.get("a key that is longer than any that is generated"), undefined);
  });
  fc.assert(property, fuzzing(100));
});

function readAll(bytes) {
  const assembly = new Assembly(bytes);
  const types = [...assembly.typeNames].map((name) => assembly.findType(name));
  return JSON.stringify([types, [...assembly.extensions], assembly.hidesInterface("Sample.Shapes.IHidden")]);
}

test("bytes that are no assembly, or part of one, give no types", () => {
  for (const bytes of [
    Buffer.alloc(0),
    Buffer.from("MZ"),
    Buffer.from("class A { }"),
    BYTES.subarray(0, BYTES.length / 2),
  ]) {
    assert.equal([...new Assembly(bytes).typeNames], []);
  }
});

test("a damaged assembly is read as far as it goes, and never throws", () => {
  const metadata = BYTES.indexOf("BSJB");
  const offset = fc.oneof(fc.nat(600), fc.integer({ min: metadata, max: metadata + 300 }), {
    arbitrary: fc.integer({ min: metadata, max: BYTES.length - 1 }),
    weight: 12,
  });
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(0, 1, 0x15, 0x1d, 0x7f, 0x80, 0xc0, 0xff));
  const outcomes = new Set();
  const property = fc.property(
    fc.noBias(fc.array(fc.tuple(offset, byte), { minLength: 1, maxLength: 12 })),
    (changes) => {
      const bytes = Buffer.from(BYTES);
      for (const [at, value] of changes) bytes[at] = value;
      outcomes.add(readAll(bytes).length);
    },
  );
  fc.assert(property, fuzzing(500));
  assert.ok(outcomes.size > 50, "The damage must reach what is read.");
});

test.run();
