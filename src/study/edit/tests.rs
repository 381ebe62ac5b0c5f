use super::*;
use crate::study::{Settings, Study, example};

fn edited_in(situation: Situation, settings: Value, edit: Value) -> Value {
    let mut draft = Draft::new(settings, situation);
    draft.apply(serde_json::from_value(edit).unwrap());
    draft.finish().into()
}

/// With one file, which has sectors.
fn edited(settings: Value, edit: Value) -> Value {
    edited_in(Situation { has_sectors: true, files: 1 }, settings, edit)
}

fn names_in(settings: &Value) -> Vec<String> {
    let data = example::simulate(1, "quick", 0).unwrap();
    let study = Study::new(&data, &Settings::from_json(&settings.to_string()).unwrap()).unwrap();
    study.lineup.iter().map(|one| one.name().into()).collect()
}

#[test]
fn default_methods_are_written_out_only_when_one_changes() {
    for settings in [json!({}), json!({"preset": "paper"})] {
        let with_lag = edited(settings.clone(), json!({"set": {"key": "lag", "value": 1}}));
        assert_eq!((&with_lag["lag"], with_lag.get("methods")), (&json!(1), None));
        let edit = json!({"set": {"kind": "ridge", "key": "lambda1", "value": 2}});
        let with_penalty = edited(settings.clone(), edit);
        assert_eq!(with_penalty["methods"][1], json!({"kind": "ridge", "lambda1": 2}));
        assert_eq!(names_in(&with_penalty), names_in(&settings));
    }
}

#[test]
fn a_setting_clears_those_that_it_takes_over() {
    let tuned = json!({"methods": [{"kind": "ridge", "tune": {}}]});
    let fixed = edited(tuned, json!({"set": {"method": 0, "key": "lambda1", "value": 3}}));
    assert_eq!(fixed, json!({"methods": [{"kind": "ridge", "lambda1": 3}]}));
    let retuned = edited(fixed, json!({"tune": {"every": "yearly", "score": "sum"}}));
    assert_eq!(
        retuned["methods"][0],
        json!({"kind": "ridge", "tune": {"every": "yearly", "score": "sum"}})
    );

    let own =
        json!({"min_history": 9, "lag": 1, "methods": [{"kind": "compact", "trading": "all"}]});
    let preset = edited(own, json!({"set": {"key": "preset", "value": "practical"}}));
    assert_eq!(preset, json!({"preset": "practical", "lag": 1, "methods": [{"kind": "compact"}]}));

    let by_rows = edited(
        json!({"rebalance": "weekly"}),
        json!({"set": {"key": "rebalance.rows", "value": 4}}),
    );
    assert_eq!(by_rows, json!({"rebalance": {"rows": 4}}));
    assert_eq!(edited(by_rows, json!({"set": {"key": "rebalance.rows"}})), json!({}));
}

#[test]
fn a_remedy_goes_to_the_method_if_it_has_the_key_and_else_to_the_study() {
    let settings = json!({"methods": [{"kind": "compact"}, {"kind": "compact"}]});
    let remedied =
        |key| edited(settings.clone(), json!({"remedy": {"key": key, "value": 6, "method": 1}}));
    assert_eq!(
        remedied("max_holdings")["methods"],
        json!([{"kind": "compact"}, {"kind": "compact", "max_holdings": 6}])
    );
    assert_eq!(remedied("window")["window"], 6);
}

#[test]
fn a_remedy_about_reading_adds_to_a_list_and_serves_one_file_or_all() {
    let exclude = json!({"remedy": {"key": "input.exclude", "value": ["B"]}});
    assert_eq!(
        edited(json!({"input": {"exclude": ["A"]}}), exclude),
        json!({"input": {"exclude": ["A", "B"]}})
    );
    let among = |files| {
        let edit = json!({"remedy": {"key": "input.date_order", "value": "dmy", "file": "a.csv"}});
        edited_in(Situation { has_sectors: false, files }, json!({}), edit)["input"].clone()
    };
    assert_eq!(among(3), json!({"files": {"a.csv": {"date_order": "dmy"}}}));
    assert_eq!(among(4), json!({"date_order": "dmy"}));
}

#[test]
fn the_papers_protocol_sets_its_preset_and_reset_clears_it() {
    let protocol = edited(json!({"index": "A", "capital": 9}), json!("paper_protocol"));
    assert_eq!((&protocol["preset"], protocol.get("capital")), (&json!("paper"), None));
    assert_eq!(edited(protocol, json!("reset")), json!({"index": "A"}));
}

#[test]
fn files_are_read_again_only_if_the_preset_changes_their_dividends() {
    let [usual, papers] = [json!({}), json!({"preset": "paper"})].map(reading_of);
    assert_ne!(usual, papers);
    assert_eq!(reading_of(json!({"preset": "paper", "dividends": "auto"})), usual);
}

#[test]
fn largest_follows_compacts_limit_unless_it_has_its_own() {
    let limits = |rival: Value| {
        let settings = json!({"methods": [{"kind": "compact", "max_holdings": 5}, {"kind": "largest", "max_holdings": rival}]});
        let methods = &edited(settings, json!({"holdings": {"limit": 9}}))["methods"];
        [0, 1].map(|place| methods[place]["max_holdings"].as_u64().unwrap())
    };
    assert_eq!([limits(json!(5)), limits(json!(7))], [[9, 9], [9, 7]]);
}

#[test]
fn a_duplicate_is_named_as_any_second_method_of_that_name() {
    let duplicate = |settings, method| edited(settings, json!({"duplicate": {"method": method}}));
    let three = duplicate(duplicate(json!({"methods": [{"kind": "ridge"}]}), 0), 1);
    assert_eq!(names_in(&three), ["Ridge", "Ridge (2)", "Ridge (3)"]);
}

#[test]
fn sector_comes_with_a_sector_table_and_goes_with_it() {
    let follow = |settings: &Value, had_sectors: bool, has_sectors| {
        let edit = json!({"follow_sectors": {"had_sectors": had_sectors}});
        edited_in(Situation { has_sectors, files: 1 }, settings.clone(), edit)
    };
    let without = json!({"methods": [{"kind": "ridge"}, {"kind": "compact"}]});
    let with = follow(&without, false, true);
    assert_eq!(names_in(&with), ["Ridge", "Sector", "Compact"]);
    assert_eq!(follow(&with, true, false), without);
    // It was turned off by choice.
    assert_eq!(follow(&without, true, true), without);
}

#[test]
fn a_sweep_stays_with_its_default_method_when_sector_joins_them() {
    let swept = json!({"sweep": {"key": "methods.3.max_holdings", "values": [2]}});
    let followed = edited(swept, json!({"follow_sectors": {"had_sectors": false}}));
    assert_eq!(followed, json!({"sweep": {"key": "methods.4.max_holdings", "values": [2]}}));
}

#[test]
fn turning_tax_on_adds_the_fund_and_keeps_one_that_is_there() {
    let taxed = |methods: Value| {
        let edit = json!({"set": {"key": "tax.rules", "value": "us"}});
        edited(json!({"methods": methods}), edit)["methods"].clone()
    };
    let own_fund = json!([{"kind": "index_fund", "expense_ratio": 0.01}]);
    assert_eq!(taxed(own_fund.clone()), own_fund);
    assert_eq!(
        taxed(json!([{"kind": "ridge"}])),
        json!([{"kind": "ridge"}, {"kind": "index_fund"}])
    );
}

#[test]
fn settings_of_any_shape_can_be_edited() {
    let edits = json!([
        {"set": {"key": "a.b.c", "value": 1, "method": 7}}, {"holdings": {"limit": 2.5}},
        {"remedy": {"key": "input.exclude", "value": 1, "method": 9, "file": ""}},
        {"include": {"kind": "none", "wanted": true}}, {"duplicate": {"method": 9}},
        {"remove": {"method": 9}}, {"follow_sectors": {"had_sectors": false}}, "paper_protocol",
    ]);
    for settings in
        [json!(null), json!({"methods": 3, "input": []}), json!({"methods": [null, {"kind": 1}]})]
    {
        let all = edits.as_array().unwrap().iter().cloned().fold(settings, edited);
        let reset = edited(edited(all, json!({"set": {"key": "input"}})), json!("reset"));
        assert_eq!(reset, json!({}));
    }
}

#[test]
fn corrections_go_with_the_prices_that_they_were_made_for() {
    let settings = json!({"lag": 1, "end": 2020, "input": {
        "repair": true, "exclude": ["A"], "splits": [], "index_shift": 1, "decimal": ",",
        "files": {"old.csv": {"values": "returns"}, "kept.csv": {"date_order": "dmy"}},
    }});
    let after = |are_all_new: bool| {
        edited(
            settings.clone(),
            json!({"new_prices": {"gone": ["old.csv"], "are_all_new": are_all_new}}),
        )
    };
    assert_eq!(after(true), json!({"lag": 1, "input": {"repair": true, "exclude": ["A"]}}));
    let kept = json!({"repair": true, "exclude": ["A"], "decimal": ",", "files": {"kept.csv": {"date_order": "dmy"}}});
    assert_eq!(after(false), json!({"lag": 1, "end": 2020, "input": kept}));
}
