// The columns of the metadata tables (ECMA-335 II.22), in the order of the tables' numbers.

/** A column that points into one of several tables; its low bits say which. Tags with no table are empty. */
export const CODED_INDEXES: Readonly<Record<string, string>> = {
  TypeDefOrRef: "TypeDef TypeRef TypeSpec",
  HasConstant: "Field Param Property",
  HasCustomAttribute:
    "MethodDef Field TypeRef TypeDef Param InterfaceImpl MemberRef Module DeclSecurity Property Event " +
    "StandAloneSig ModuleRef TypeSpec Assembly AssemblyRef File ExportedType ManifestResource GenericParam " +
    "GenericParamConstraint MethodSpec",
  HasFieldMarshal: "Field Param",
  HasDeclSecurity: "TypeDef MethodDef Assembly",
  MemberRefParent: "TypeDef TypeRef ModuleRef MethodDef TypeSpec",
  HasSemantics: "Event Property",
  MethodDefOrRef: "MethodDef MemberRef",
  MemberForwarded: "Field MethodDef",
  Implementation: "File AssemblyRef ExportedType",
  CustomAttributeType: "  MethodDef MemberRef ",
  ResolutionScope: "Module ModuleRef AssemblyRef TypeRef",
  TypeOrMethodDef: "TypeDef MethodDef",
};

/** A column is a width in bytes, a heap, a table or a coded index. */
export const TABLES = {
  Module: { generation: 2, name: "string", id: "guid", editId: "guid", baseId: "guid" },
  TypeRef: { scope: "ResolutionScope", name: "string", namespace: "string" },
  TypeDef: {
    flags: 4,
    name: "string",
    namespace: "string",
    base: "TypeDefOrRef",
    fields: "Field",
    methods: "MethodDef",
  },
  FieldPtr: { field: "Field" },
  Field: { flags: 2, name: "string", signature: "blob" },
  MethodPtr: { method: "MethodDef" },
  MethodDef: { address: 4, codeFlags: 2, flags: 2, name: "string", signature: "blob", parameters: "Param" },
  ParamPtr: { parameter: "Param" },
  Param: { flags: 2, sequence: 2, name: "string" },
  InterfaceImpl: { owner: "TypeDef", type: "TypeDefOrRef" },
  MemberRef: { owner: "MemberRefParent", name: "string", signature: "blob" },
  Constant: { type: 2, owner: "HasConstant", value: "blob" },
  CustomAttribute: { owner: "HasCustomAttribute", creator: "CustomAttributeType", value: "blob" },
  FieldMarshal: { owner: "HasFieldMarshal", type: "blob" },
  DeclSecurity: { action: 2, owner: "HasDeclSecurity", permissions: "blob" },
  ClassLayout: { packing: 2, size: 4, owner: "TypeDef" },
  FieldLayout: { offset: 4, field: "Field" },
  StandAloneSig: { signature: "blob" },
  EventMap: { owner: "TypeDef", members: "Event" },
  EventPtr: { event: "Event" },
  Event: { flags: 2, name: "string", type: "TypeDefOrRef" },
  PropertyMap: { owner: "TypeDef", members: "Property" },
  PropertyPtr: { property: "Property" },
  Property: { flags: 2, name: "string", signature: "blob" },
  MethodSemantics: { role: 2, method: "MethodDef", owner: "HasSemantics" },
  MethodImpl: { owner: "TypeDef", body: "MethodDefOrRef", declaration: "MethodDefOrRef" },
  ModuleRef: { name: "string" },
  TypeSpec: { signature: "blob" },
  ImplMap: { flags: 2, member: "MemberForwarded", name: "string", scope: "ModuleRef" },
  FieldRva: { address: 4, field: "Field" },
  EncLog: { token: 4, operation: 4 },
  EncMap: { token: 4 },
  Assembly: { hashAlgorithm: 4, version: 8, flags: 4, key: "blob", name: "string", culture: "string" },
  AssemblyProcessor: { processor: 4 },
  AssemblyOs: { platform: 4, version: 8 },
  AssemblyRef: { version: 8, flags: 4, key: "blob", name: "string", culture: "string", hash: "blob" },
  AssemblyRefProcessor: { processor: 4, assembly: "AssemblyRef" },
  AssemblyRefOs: { platform: 4, version: 8, assembly: "AssemblyRef" },
  File: { flags: 4, name: "string", hash: "blob" },
  ExportedType: { flags: 4, id: 4, name: "string", namespace: "string", implementation: "Implementation" },
  ManifestResource: { offset: 4, flags: 4, name: "string", implementation: "Implementation" },
  NestedClass: { type: "TypeDef", owner: "TypeDef" },
  GenericParam: { position: 2, flags: 2, owner: "TypeOrMethodDef", name: "string" },
  MethodSpec: { method: "MethodDefOrRef", signature: "blob" },
  GenericParamConstraint: { owner: "GenericParam", type: "TypeDefOrRef" },
} as const;

export type TableName = keyof typeof TABLES;
export type ColumnName<Table extends TableName> = keyof (typeof TABLES)[Table] & string;
