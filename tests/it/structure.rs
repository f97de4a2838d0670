//! Imports run one way: between modules in the order that the architecture page gives, and inside a
//! folder without a circle.

use std::collections::{BTreeMap, BTreeSet};

use syn::visit::Visit;

use crate::source::{Sources, sources, without_tests};
use crate::support::root;

/// The path of a module or an item, from the root of the crate or of the page.
type Name = Vec<String>;
/// Which file uses which.
type Imports = BTreeSet<(Name, Name)>;

/// The paths that one Rust file mentions, as they are written.
#[derive(Default)]
struct Mentions {
    paths: Vec<Name>,
    /// What each `use` brings in, by the name that it gets here.
    aliases: BTreeMap<String, Name>,
}

impl Mentions {
    fn add_use(&mut self, mut path: Name, tree: &syn::UseTree) {
        let (item, alias) = match tree {
            syn::UseTree::Path(inner) => {
                path.push(inner.ident.to_string());
                return self.add_use(path, &inner.tree);
            }
            syn::UseTree::Group(group) => {
                return group.items.iter().for_each(|inner| self.add_use(path.clone(), inner));
            }
            syn::UseTree::Glob(_) => return self.paths.push(path),
            syn::UseTree::Name(name) => (&name.ident, &name.ident),
            syn::UseTree::Rename(rename) => (&rename.ident, &rename.rename),
        };
        if item != "self" {
            path.push(item.to_string());
        }
        let alias = if alias == "self" { path.last().unwrap().clone() } else { alias.to_string() };
        self.aliases.insert(alias, path.clone());
        self.paths.push(path);
    }
}

impl Visit<'_> for Mentions {
    fn visit_item_use(&mut self, item: &syn::ItemUse) {
        self.add_use(Name::new(), &item.tree);
    }

    fn visit_path(&mut self, path: &syn::Path) {
        if path.segments.len() > 1 {
            self.paths.push(path.segments.iter().map(|segment| segment.ident.to_string()).collect());
        }
        syn::visit::visit_path(self, path);
    }
}

struct Crate(BTreeMap<Name, Mentions>);

impl Crate {
    fn read(files: &Sources) -> Self {
        let mut modules = BTreeMap::new();
        for (path, text) in files {
            let parts = path.trim_end_matches(".rs").split('/');
            let module = parts.filter(|part| !["mod", "lib"].contains(part)).map(String::from).collect();
            let mut mentions = Mentions::default();
            mentions.visit_file(&syn::parse_file(without_tests(text)).unwrap());
            modules.insert(module, mentions);
        }
        Self(modules)
    }

    /// The module that defines what `path` names in `module`. It follows re-exports, which would otherwise
    /// hide a circle. What is not of this crate counts as the module's own.
    fn home(&self, module: &Name, path: &[String]) -> Name {
        let Some((first, rest)) = path.split_first() else { return module.clone() };
        let child = [module.as_slice(), std::slice::from_ref(first)].concat();
        match first.as_str() {
            "crate" => self.home(&Name::new(), rest),
            "self" => self.home(module, rest),
            "super" => self.home(&module[..module.len() - 1].to_vec(), rest),
            _ if self.0.contains_key(&child) => self.home(&child, rest),
            _ => match self.0[module].aliases.get(first) {
                Some(target) if target[0] != *first => self.home(module, &[target, rest].concat()),
                _ => module.clone(),
            },
        }
    }

    fn imports(&self) -> Imports {
        let mut imports = Imports::new();
        for (module, mentions) in &self.0 {
            imports.extend(mentions.paths.iter().map(|path| (module.clone(), self.home(module, path))));
        }
        imports
    }
}

/// Imports of types alone, which stand in comments, are gone when the page runs and do not count.
fn script_imports(files: &Sources) -> Imports {
    let mut imports = Imports::new();
    for (path, text) in files {
        let file: Name = path.split('/').map(String::from).collect();
        for line in text
            .lines()
            .filter(|line| ["import ", "export ", "} from "].iter().any(|start| line.starts_with(start)))
        {
            let Some(relative) = line.split('"').nth(1).filter(|name| name.ends_with(".js")) else {
                continue;
            };
            let mut used = file[..file.len() - 1].to_vec();
            for part in relative.split('/').filter(|part| *part != ".") {
                if part == ".." {
                    used.pop();
                } else {
                    used.push(part.into());
                }
            }
            imports.insert((file.clone(), used));
        }
    }
    imports
}

/// The imports that are part of a circle. Within a folder, a subfolder counts as one file. A `mod.rs` and
/// the files beneath it are one subject, and may use each other.
fn circles(imports: &Imports) -> Vec<String> {
    let mut between_siblings = BTreeMap::new();
    for (user, used) in imports {
        if let Some(depth) = user.iter().zip(used).position(|(a, b)| a != b) {
            let example = format!("{} uses {}", user.join("/"), used.join("/"));
            between_siblings.insert((&user[..=depth], &used[..=depth]), example);
        }
    }
    let leads_to = |start: &[String], goal: &[String]| {
        let mut reached = vec![start];
        let mut next = 0;
        while let Some(&current) = reached.get(next) {
            for &(user, used) in between_siblings.keys() {
                if user == current && !reached.contains(&used) {
                    reached.push(used);
                }
            }
            next += 1;
        }
        reached.contains(&goal)
    };
    let in_circle = between_siblings.iter().filter(|((user, used), _)| leads_to(used, user));
    in_circle.map(|(_, example)| example.clone()).collect()
}

fn made_up(files: &[(&str, &str)]) -> Sources {
    files.iter().map(|&(path, text)| (path.into(), text.into())).collect()
}

#[test]
fn a_module_uses_only_those_listed_before_it() {
    let page = std::fs::read_to_string(root().join("docs/contributing/architecture.md")).unwrap();
    let table = page.split("| Module |").nth(1).unwrap().split("\n\n").next().unwrap();
    let rows = table.lines().filter_map(|line| line.strip_prefix("| `")?.split_once(" |"));
    let order: Vec<&str> =
        rows.flat_map(|(names, _)| names.split(['`', ',', ' '])).filter(|name| !name.is_empty()).collect();
    let rank = |name: &str| {
        let position = order.iter().position(|listed| *listed == name);
        position.unwrap_or_else(|| panic!("`{name}` is not in the architecture page"))
    };
    for (user, used) in Crate::read(&sources("src", ".rs")).imports() {
        if let (Some(from), Some(to)) = (user.first(), used.first())
            && !["main", "test_sheet"].contains(&from.as_str())
        {
            assert!(rank(to) <= rank(from), "{} uses {}", user.join("/"), used.join("/"));
        }
    }
}

#[test]
fn no_files_or_folders_import_each_other_in_a_circle() {
    let mut found = circles(&Crate::read(&sources("src", ".rs")).imports());
    let scripts = script_imports(&sources("web/page", ".js"));
    assert!(scripts.len() > 20);
    found.extend(circles(&scripts));
    assert!(found.is_empty(), "{found:#?}");
}

#[test]
fn a_circle_is_seen_between_folders_through_a_re_export_and_in_scripts() {
    let rust = made_up(&[
        ("lib.rs", "mod input;"),
        ("input/mod.rs", "pub use table::{Table, is_missing};"),
        ("input/grid/mod.rs", "mod find;"),
        ("input/grid/find.rs", "use crate::input::{self, Role}; fn f() { input::is_missing() }"),
        ("input/role.rs", "use super::grid::Row;"),
        ("input/table/mod.rs", "use super::grid::Row;"),
    ]);
    assert_eq!(
        circles(&Crate::read(&rust).imports()),
        ["input/grid/find uses input/table", "input/table uses input/grid"]
    );
    let scripts = made_up(&[
        ("form/a.js", "import {\n  b,\n} from \"./b.js\";\nimport { c } from \"../c.js\";"),
        ("form/b.js", "import { a } from \"../form/a.js\";"),
        ("c.js", "/** @import { A } from \"./form/a.js\" */"),
    ]);
    assert_eq!(circles(&script_imports(&scripts)), ["form/a.js uses form/b.js", "form/b.js uses form/a.js"]);
}
