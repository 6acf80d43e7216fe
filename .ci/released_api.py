"""Writes a Rust file that compiles only while every public item of a release still works.

    released_api.py RUSTDOC_JSON... > lib.rs

The compiler is the judge, so an item may move to another crate as long as its path is re-exported.
The file names each path, calls each function at its released types, reads each field, builds or
matches each exhaustive type in full, asks for each trait, the automatic ones too, and implements
each trait that is open to users. It reads the JSON of Rust 1.89.
"""

import json
import re
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

Json = Any

UNSTABLE_TRAITS = {"Freeze", "StructuralPartialEq"}
# Only our crates can implement these, which the JSON does not show.
CLOSED_TRAITS = {"Shape", "Table"}


class Crate:
    """One crate's documentation. `public` maps each crate's definitions to a public path."""

    def __init__(self, file: Path, public: dict[str, str]) -> None:
        self.doc: Json = json.loads(file.read_text(encoding="utf-8"))
        self.public = public
        root = self.item(self.doc["root"])
        self.exports = list(self.walk(root, root["name"]))
        for path, target in self.exports:
            if str(target) in self.doc["index"]:
                public.setdefault(self.definition(target), path)

    def item(self, number: int) -> Json:
        return self.doc["index"][str(number)]

    def definition(self, number: int) -> str:
        return "::".join(self.doc["paths"][str(number)]["path"])

    def walk(self, module: Json, path: str) -> Iterator[tuple[str, int]]:
        for number in module["inner"]["module"]["items"]:
            item = self.item(number)
            use = item["inner"].get("use")
            name, target = (use["name"], use["id"]) if use else (item["name"], number)
            yield f"{path}::{name}", target
            if "module" in item["inner"]:
                yield from self.walk(item, f"{path}::{name}")


class Printer:
    """Types and bounds as Rust source. `own` is what `Self` stands for."""

    def __init__(self, crate: Crate, own: str = "") -> None:
        self.crate, self.own = crate, own

    def name(self, number: int) -> str:
        definition = self.crate.definition(number)
        crate, module, *_ = parts = definition.split("::")
        if crate in ("core", "alloc", "std"):
            return f"std::{module}::{parts[-1]}"
        return self.crate.public.get(definition, f"{crate.removesuffix('_core')}::{parts[-1]}")

    def path(self, path: Json) -> str:
        arguments = path["args"] or {}
        if call := arguments.get("parenthesized"):
            output = self.type(call["output"]) if call["output"] else "()"
            return f"{self.name(path['id'])}({self.types(call['inputs'])}) -> {output}"
        given = arguments.get("angle_bracketed", {"args": [], "constraints": []})
        listed = [it.get("lifetime") or self.type(it["type"]) for it in given["args"]]
        for it in given["constraints"]:
            listed.append(f"{it['name']} = {self.type(it['binding']['equality']['type'])}")
        return self.name(path["id"]) + (f"<{', '.join(listed)}>" if listed else "")

    def types(self, types: list[Json]) -> str:
        return "".join(f"{self.type(it)}, " for it in types)

    def type(self, type_: Json) -> str:
        [(kind, it)] = type_.items()
        match kind:
            case "primitive" | "generic":
                return self.own if it == "Self" else str(it)
            case "resolved_path":
                return self.path(it)
            case "tuple":
                return f"({self.types(it)})"
            case "slice":
                return f"[{self.type(it)}]"
            case "array":
                return f"[{self.type(it['type'])}; {it['len']}]"
            case "borrowed_ref":
                return f"&{it['lifetime'] or ''} {'mut ' * it['is_mutable']}{self.type(it['type'])}"
            case "impl_trait":
                return f"impl {self.bounds(it)}"
            case "dyn_trait":
                traits = [self.path(bound["trait"]) for bound in it["traits"]]
                return f"(dyn {' + '.join(filter(None, [*traits, it['lifetime']]))})"
        raise ValueError(f"cannot print a type of kind {kind}")

    def bounds(self, bounds: list[Json]) -> str:
        wanted = [it for it in bounds if it.get("trait_bound", {}).get("modifier") != "maybe"]
        return " + ".join(
            it.get("outlives") or self.path(it["trait_bound"]["trait"]) for it in wanted
        )

    def generics(self, *all_generics: Json) -> tuple[str, str]:
        """The parameters, lifetimes first, and the `where` clause."""
        lifetimes, types, clauses = [], [], []
        for generics in all_generics:
            for parameter in generics["params"]:
                [(kind, it)] = parameter["kind"].items()
                if kind == "lifetime":
                    lifetimes.append(parameter["name"])
                elif kind == "const":
                    types.append(f"const {parameter['name']}: {self.type(it['type'])}")
                elif not it["is_synthetic"]:
                    types.append(f"{parameter['name']}: {self.bounds(it['bounds'])}")
            for it in generics["where_predicates"]:
                if bound := it.get("bound_predicate"):
                    clauses.append(f"{self.type(bound['type'])}: {self.bounds(bound['bounds'])}")
        return "".join(f"{it}, " for it in lifetimes + types), f"where {', '.join(clauses)}"


def is_exhaustive(item: Json) -> bool:
    return not any("non_exhaustive" in str(it) for it in item["attrs"])


def call(printer: Printer, path: str, function: Json, *outer: Json) -> str:
    parameters, clause = printer.generics(*outer, function["generics"])
    inputs = [printer.type(it) for _, it in function["sig"]["inputs"]]
    output = function["sig"]["output"] or {"tuple": []}
    called = f"{path}({', '.join(f'a{at}' for at in range(len(inputs)))})"
    returned = printer.type(output)
    body = f"let _: {returned} = {called};"
    if "impl " in returned:
        # Only a parameter can have such a type.
        taken = re.sub(r"\+ '\w+", "", returned)
        body = f"fn takes<{parameters}>(_: {taken}) {{}} takes({called});"
    if function["header"]["is_const"]:
        body = f"std::mem::forget::<{printer.type(output)}>({called});"
    arguments = ", ".join(f"a{at}: {it}" for at, it in enumerate(inputs))
    const = "const " * function["header"]["is_const"]
    return f"{const}fn calls<{parameters}>({arguments}) {clause} {{ {body} }}"


def pattern(printer: Printer, path: str, item: Json, kind: Json) -> tuple[str, str]:
    """A pattern for a struct or a variant, and statements that fix its fields' types."""
    numbers: list[int | None] = []
    is_whole = is_exhaustive(item)
    if isinstance(kind, dict):
        [shape] = kind.values()
        numbers = shape if isinstance(shape, list) else shape["fields"]
        is_whole &= None not in numbers and (
            isinstance(shape, list) or not shape["has_stripped_fields"]
        )
    fields = [printer.crate.item(it) for it in numbers if it is not None]
    bound = "".join(f"{it['name']}: f{at}, " for at, it in enumerate(fields))
    types = [printer.type(it["inner"]["struct_field"]) for it in fields]
    body = "".join(f"let f{at}: {it} = f{at}; " for at, it in enumerate(types))
    return f"{path} {{ {bound}.. }}", body + (f"let _ = {path} {{ {bound} }};" if is_whole else "")


def takes_apart(printer: Printer, path: str, item: Json) -> str:
    [(kind, inner)] = item["inner"].items()
    parameters, clause = printer.generics(inner["generics"])
    names = ", ".join(it["name"] for it in inner["generics"]["params"])
    printer.own = f"{path}<{names}>"
    if kind == "struct":
        arms = [pattern(printer, path, item, inner["kind"])]
    else:
        variants = [printer.crate.item(it) for it in inner["variants"]]
        arms = [
            pattern(printer, f"{path}::{it['name']}", it, it["inner"]["variant"]["kind"])
            for it in variants
        ]
        arms += [] if is_exhaustive(item) and not inner["has_stripped_variants"] else [("_", "")]
    cases = " ".join(f"{matched} => {{ {body} }}" for matched, body in arms)
    return f"fn matches<{parameters}>(it: {printer.own}) {clause} {{ match it {{ {cases} }} }}"


def implements(crate: Crate, block: Json) -> Iterator[str]:
    printer = Printer(crate)
    printer.own = printer.type(block["for"])
    if block["trait"] is None:
        for member in map(crate.item, block["items"]):
            path = f"<{printer.own}>::{member['name']}"
            if function := member["inner"].get("function"):
                yield call(printer, path, function, block["generics"])
            else:
                yield f"const _: {printer.type(member['inner']['assoc_const']['type'])} = {path};"
    elif printer.name(block["trait"]["id"]).split("::")[-1] not in UNSTABLE_TRAITS:
        parameters, clause = printer.generics(block["generics"])
        asks = f"fn asks<{parameters}Own: {printer.path(block['trait'])}>() {{}}"
        types = [it["name"] for it in block["generics"]["params"] if "lifetime" not in it["kind"]]
        given = ", ".join([*types, printer.own])
        # A bound cannot leave a lifetime out.
        asks = asks.replace("& ", "&'static ").replace("'_", "'static")
        yield f"{asks} fn has<{parameters}>() {clause} {{ asks::<{given}>() }}"


def implementations(crate: Crate, path: str, methods: list[Json]) -> Iterator[str]:
    """A user's own: one with the required methods alone, and one with all."""
    printer = Printer(crate, "Self")
    required = [it for it in methods if not it["inner"]["function"]["has_body"]]
    for members in (required, methods):
        bodies = " ".join(f"{signature(printer, it)} {{ todo!() }}" for it in members)
        yield f"struct Own; impl {path} for Own {{ {bodies} }}"


def signature(printer: Printer, method: Json) -> str:
    function = method["inner"]["function"]
    parameters, clause = printer.generics(function["generics"])
    inputs = ", ".join(f"{name}: {printer.type(it)}" for name, it in function["sig"]["inputs"])
    output = printer.type(function["sig"]["output"] or {"tuple": []})
    return f"fn {method['name']}<{parameters}>({inputs}) -> {output} {clause}"


def uses(crate: Crate, path: str, item: Json) -> Iterator[str]:
    [(kind, inner)] = item["inner"].items()
    if kind == "function":
        yield call(Printer(crate), path, inner)
    elif kind == "constant":
        yield f"const _: {Printer(crate).type(inner['type'])} = {path};"
    elif kind in ("struct", "enum"):
        yield takes_apart(Printer(crate), path, item)
        for block in (crate.item(it)["inner"]["impl"] for it in inner["impls"]):
            if not block["is_negative"] and block["blanket_impl"] is None:
                yield from implements(crate, block)
    elif kind == "trait":
        methods = [crate.item(it) for it in inner["items"]]
        if item["name"] not in CLOSED_TRAITS:
            yield from implementations(crate, path, methods)
        elif inner["is_dyn_compatible"]:
            for method in methods:
                callee = f"{path}::{method['name']}"
                yield call(Printer(crate, f"(dyn {path})"), callee, method["inner"]["function"])
        for number in inner["implementations"]:
            yield from implements(crate, crate.item(number)["inner"]["impl"])
    elif kind != "module":
        raise ValueError(f"cannot use {path}, which is of kind {kind}")


def main() -> None:
    public: dict[str, str] = {}
    print("#![allow(warnings)]")
    for crate in [Crate(Path(file), public) for file in sys.argv[1:]]:
        for path, target in crate.exports:
            is_defined_here = str(target) in crate.doc["index"]
            lines = uses(crate, path, crate.item(target)) if is_defined_here else []
            for line in [f"use {path};", *lines]:
                print(f"const _: () = {{ {line} }};")


if __name__ == "__main__":
    main()
