//! Where a list of modules says that each uses only those above it, it does.

use crate::common::root;
use std::path::{Path, PathBuf};

const RULE: &str = "// Each module uses only those above it.";

fn sources(path: &Path) -> Vec<PathBuf> {
    match path.read_dir() {
        Ok(entries) => entries.flat_map(|entry| sources(&entry.unwrap().path())).collect(),
        Err(_) => vec![path.with_extension("rs")],
    }
}

/// A file's code, without its comments and its tests.
fn code(path: &Path) -> String {
    let text = std::fs::read_to_string(path).unwrap();
    let before_tests = text.split("#[cfg(test)]\nmod tests").next().unwrap();
    before_tests
        .lines()
        .filter(|line| !line.trim().starts_with("//"))
        .collect::<Vec<_>>()
        .join("\n")
}

/// The words that follow a path such as `super::`, or stand in braces after it.
fn named_after<'a>(code: &'a str, path: &str) -> Vec<&'a str> {
    let is_mark = |c: char| !c.is_alphanumeric() && c != '_';
    let names = |rest: &'a str| match rest.strip_prefix('{') {
        Some(list) => list.split('}').next().unwrap().split(is_mark).collect(),
        None => vec![rest.split(is_mark).next().unwrap()],
    };
    code.split(path).skip(1).flat_map(names).collect()
}

#[test]
fn no_import_runs_backwards() {
    let (src, mut lists, mut backwards) = (root().join("src"), 0, vec![]);
    for list in sources(&src).into_iter().filter(|path| path.exists()) {
        let text = std::fs::read_to_string(&list).unwrap();
        let Some((_, declared)) = text.split_once(RULE) else { continue };
        lists += 1;
        let folder = list.parent().unwrap();
        let own_path = folder
            .strip_prefix(&src)
            .unwrap()
            .iter()
            .fold("crate::".to_string(), |path, part| format!("{path}{}::", part.display()));
        let name = |line: &'_ str| {
            Some(
                line.trim_start_matches("pub ")
                    .strip_prefix("mod ")?
                    .strip_suffix(';')?
                    .to_string(),
            )
        };
        let layers: Vec<Vec<String>> =
            declared.split("\n\n").map(|lines| lines.lines().filter_map(name).collect()).collect();
        // A name that the list exports stands for its module.
        let exported = |module: &String| {
            let mut names = named_after(declared, &format!("use {module}::"));
            names.retain(|name| layers.iter().flatten().all(|module| module != name));
            names
        };
        for (place, module) in layers
            .iter()
            .enumerate()
            .flat_map(|(place, layer)| layer.iter().map(move |module| (place, module)))
        {
            let below = layers[place + 1..].iter().flatten();
            let below: Vec<&str> = below
                .flat_map(|module| [vec![module.as_str()], exported(module)].concat())
                .filter(|name| !name.is_empty())
                .collect();
            for file in sources(&folder.join(module))
                .into_iter()
                .filter(|file| file.exists() && !file.ends_with("tests.rs"))
            {
                let (code, is_next_to_list) = (
                    code(&file),
                    file.parent() == Some(folder) || file == folder.join(module).join("mod.rs"),
                );
                let mut used = named_after(&code, &own_path);
                used.extend(named_after(&code, "super::").into_iter().filter(|_| is_next_to_list));
                backwards.extend(
                    used.into_iter()
                        .filter(|name| below.contains(name))
                        .map(|name| format!("{}: {name}", file.display())),
                );
            }
        }
    }
    assert!(lists >= 4);
    assert!(backwards.is_empty(), "{backwards:#?}");
}
