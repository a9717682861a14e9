import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { importFaults, readModules } from "../../../scripts/lib/layers.mjs";
import { root } from "../../../scripts/lib/shell.mjs";

test("no Rust module imports up a layer or round a circle", () => {
  const modules = readModules(join(root, "crate/src"));
  assert.ok(modules.has("core::solver::iterate"));
  assert.ok(modules.has("problems"), "a layer without a mod.rs is checked too");
  assert.deepEqual(importFaults(modules), []);
});

test("the check finds each kind of fault, however the import is written", () => {
  const faults = (sources) => importFaults(new Map(Object.entries({ core: "", lab: "", "core::b": "", ...sources })));
  assert.deepEqual(faults({ "core::a": "fn f() { crate::lab::run() }" }), ["core::a imports lab from a higher layer"]);
  assert.deepEqual(faults({ "core::a": "use crate::Method;" }), [
    "core::a imports crate::Method from a module that contains it",
  ]);
  assert.deepEqual(
    faults({ "core::a": "use super::b::B;", "core::b::c": "use crate::{core::{X, a::A}};" }).at(-1),
    "these import each other: core::a → core::b → core::a",
  );
  assert.deepEqual(faults({ lang: "use crate::options::Value;", options: "" }), [
    "lang imports options from a higher layer",
  ]);
  assert.deepEqual(faults({ extras: "" }), ["extras is missing from the list of layers"]);
  assert.deepEqual(faults({ "core::a": "// crate::lab\n#[test]\nfn t() { crate::lab::run() }" }), []);
});
