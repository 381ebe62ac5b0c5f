//! Generates `www/engine.d.ts` from the Rust types that cross to the page, and fails when that file
//! is stale. `scripts/types` rewrites it.

use super::engine::{AccountRead, AccountRequest, Description, LessonRequest, Listed};
use super::problem::Problem;
use super::viewer::Export;
use crate::backtest::{Rebalance, Rules};
use crate::input::{Choices, Survey};
use crate::method::{About, Own};
use crate::orders::{ListTax, Orders};
use crate::plot::{Look, Readout, report};
use crate::recipe::{Recipe, RecipeMarket, Wish};
use crate::report::preview::exposure::Exposure;
use crate::report::preview::lesson::Facts;
use crate::report::{AgainstFund, Inspection, Report, TaxAnswer};
use crate::share::{SharedStudy, Verdict};
use crate::study::edit::{Edit, Situation};
use crate::study::job::Job;
use crate::study::{Origin, Plan};
use std::any::TypeId;
use std::collections::BTreeMap;
use ts_rs::{Config, TS, TypeVisitor};

const PREAMBLE: &str = "\
// Generated from the Rust types by scripts/types. Do not edit.

/** The JSON text of a `T`. */
export type Json<T> = string & { readonly parsed: T };

type AnyKey<Union> = Union extends unknown ? keyof Union : never;

/** A union in which each member lacks the others' keys, so that any key can be read from it. */
type Open<Union, Key extends PropertyKey = AnyKey<Union>> = Union extends unknown
  ? Union & { [Other in Exclude<Key, keyof Union>]?: undefined }
  : never;

/** What came of a job. Only the engine reads it. */
export type Outcome = { Ok: MethodReport } | { Err: unknown };

/** One entry of `methods`. */
export type MethodSettings = Open<Own> & { name?: string };

export type Origin = Open<OneOrigin>;
";

/// Collects the declarations of some types, and of all that they mention.
struct Declarations {
    config: Config,
    by_name: BTreeMap<String, (TypeId, String)>,
}

impl TypeVisitor for Declarations {
    fn visit<T: TS + 'static + ?Sized>(&mut self) {
        // Numbers, lists and the like need no declaration.
        if T::output_path().is_none() {
            return;
        }
        let name = T::ident(&self.config);
        if let Some((known, _)) = self.by_name.get(&name) {
            assert_eq!(*known, TypeId::of::<T>(), "two types are named {name}");
            return;
        }
        let text = format!("\n{}export {}\n", T::docs().unwrap_or_default(), T::decl(&self.config));
        self.by_name.insert(name, (TypeId::of::<T>(), text));
        T::visit_dependencies(self);
    }
}

fn declarations() -> String {
    let config = Config::new().with_large_int("number");
    let mut all = Declarations { config, by_name: BTreeMap::new() };
    all.visit::<About>();
    all.visit::<AccountRead>();
    all.visit::<AccountRequest>();
    all.visit::<AgainstFund>();
    all.visit::<Choices>();
    all.visit::<Description>();
    all.visit::<Edit>();
    all.visit::<Export>();
    all.visit::<Exposure>();
    all.visit::<Facts>();
    all.visit::<Inspection>();
    all.visit::<Job>();
    all.visit::<LessonRequest>();
    all.visit::<ListTax>();
    all.visit::<Listed>();
    all.visit::<TaxAnswer>();
    all.visit::<Look>();
    all.visit::<Orders>();
    all.visit::<Origin>();
    all.visit::<Own>();
    all.visit::<Plan>();
    all.visit::<Problem>();
    all.visit::<Readout>();
    all.visit::<Rebalance>();
    all.visit::<Recipe>();
    all.visit::<RecipeMarket>();
    all.visit::<Report>();
    all.visit::<report::Request>();
    all.visit::<Rules>();
    all.visit::<SharedStudy>();
    all.visit::<Situation>();
    all.visit::<Survey>();
    all.visit::<Verdict>();
    all.visit::<Wish>();

    let mut text = PREAMBLE.to_string();
    text.extend(all.by_name.into_values().map(|(_, declaration)| declaration));
    text.replace(" \n", "\n")
}

#[test]
fn the_shell_has_the_current_types() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/www/engine.d.ts");
    if std::env::var_os("FEWFOLIO_WRITE_TYPES").is_some() {
        std::fs::write(path, declarations()).unwrap();
    }
    let written = std::fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    assert!(written == declarations(), "www/engine.d.ts is stale. Run scripts/types.");
}
