import ts from "typescript";

/** Gives the way to list what these files export: a line for each field, argument, result and choice. */
export function typeFactsOf(files) {
  const { config } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
  const program = ts.createProgram(files, ts.convertCompilerOptionsFromJson(config.compilerOptions, ".").options);
  const checker = program.getTypeChecker();

  function factsOf(type, path) {
    const forms = type.isUnion() ? type.types : [type];
    const objects = forms.filter(({ flags }) => flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection));
    const plain = forms.filter((form) => !objects.includes(form));
    const kinds = new Set(plain.map((form) => checker.typeToString(checker.getBaseTypeOfLiteralType(form))));
    if (objects.length > 0) kinds.add("object");
    return [
      `${path}: ${[...kinds].sort().join(" or ")}`,
      ...plain.filter((form) => form.isLiteral()).map(({ value }) => `${path} may be ${JSON.stringify(value)}`),
      ...objects.flatMap((form) => partsOf(form, path)),
    ];
  }

  function partsOf(type, path) {
    const of = (symbol, innerPath) => factsOf(checker.getTypeOfSymbol(symbol), innerPath);
    if (checker.isArrayLikeType(type)) return factsOf(type.getNumberIndexType(), `${path}[]`);
    return [
      ...type.getProperties().flatMap((field) => of(field, `${path}.${field.name}`)),
      ...checker.getIndexInfosOfType(type).flatMap((index) => factsOf(index.type, `${path}.*`)),
      ...type
        .getCallSignatures()
        .flatMap((call) => [
          ...call.parameters.flatMap((argument, index) => of(argument, `${path}(${index + 1})`)),
          ...factsOf(call.getReturnType(), `${path}()`),
        ]),
    ];
  }

  return (file, names = /./) =>
    checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
      .filter(({ name }) => names.test(name))
      .flatMap((symbol) => {
        const isValue = symbol.flags & ts.SymbolFlags.Value;
        return factsOf(
          isValue ? checker.getTypeOfSymbol(symbol) : checker.getDeclaredTypeOfSymbol(symbol),
          symbol.name,
        );
      });
}
