//! What the manual shows is true.

use std::path::{Path, PathBuf};

use airsheet::{Options, Spec};

use crate::snapshots::kinds;
use crate::support::root;

/// Every Markdown file in a folder and in the folders inside it.
fn pages_in(folder: &Path) -> Vec<PathBuf> {
    let mut pages = Vec::new();
    for entry in std::fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            pages.extend(pages_in(&path));
        } else if path.extension().is_some_and(|ending| ending == "md") {
            pages.push(path);
        }
    }
    pages
}

/// The path and the text of the README and of every page of the manual.
fn documents() -> Vec<(PathBuf, String)> {
    let mut pages = pages_in(&root().join("docs"));
    pages.push(root().join("README.md"));
    pages.into_iter().map(|path| (path.clone(), std::fs::read_to_string(path).unwrap())).collect()
}

#[test]
fn every_spec_in_the_docs_builds_without_a_warning() {
    let mut count = 0;
    for (path, text) in documents() {
        let blocks = text.split("```yaml\n").skip(1).filter_map(|rest| rest.split("```").next());
        // The one block that is no spec is a GitHub workflow.
        for block in blocks.filter(|block| !block.contains("runs-on")) {
            let built = Spec::parse(block, root().join("specs/shown.yaml"))
                .and_then(|spec| airsheet::render(&spec, &Options::default()));
            let built = built.unwrap_or_else(|error| panic!("{}: {error}", path.display()));
            assert!(
                built.warnings.is_empty() && !built.files.is_empty(),
                "{}: {:?}",
                path.display(),
                built.warnings
            );
            count += 1;
        }
    }
    assert!(count >= 8);
}

#[cfg(unix)]
#[test]
fn the_manuals_job_publishes_a_site_with_a_front_page() {
    let manual = std::fs::read_to_string(root().join("docs/using/publishing.md")).unwrap();
    let block = manual.split("```").find(|block| block.contains("runs-on")).unwrap();
    let job: serde_yaml::Value = serde_yaml::from_str(block.trim_start_matches("yaml")).unwrap();
    let desk = crate::support::Desk::new();
    desk.write("specs/drops.yaml", "title: Fog & cloud\nsheets: [{ kind: droplet-table }]");
    desk.ok("build specs");
    let binaries = Path::new(env!("CARGO_BIN_EXE_airsheet")).parent().unwrap();
    for step in job["jobs"]["sheets"]["steps"].as_sequence().unwrap() {
        let Some(script) = step["run"].as_str().filter(|script| !script.starts_with("pipx")) else {
            continue;
        };
        let mut shell = std::process::Command::new("bash");
        shell
            .args(["-e", "-c", script])
            .current_dir(desk.path(step["working-directory"].as_str().unwrap_or("")));
        shell.env("PATH", format!("{}:{}", binaries.display(), std::env::var("PATH").unwrap()));
        assert_eq!(crate::support::finish(&mut shell).status, 0, "{script}");
    }
    assert!(
        desk.read("site/index.html").contains(r#"<a href="drops/index.html">drops</a>: Fog &amp; cloud"#)
    );
    assert!(desk.read("site/drops/index.html").contains("droplet-table.pdf"));
}

/// The targets of a page's links and pictures, without those on the web.
fn links_in(text: &str) -> Vec<&str> {
    let in_markdown = text.split("](").skip(1).filter_map(|rest| rest.split(')').next());
    let in_html = text.split("<img src=\"").skip(1).filter_map(|rest| rest.split('"').next());
    in_markdown.chain(in_html).filter(|link| !link.contains(':')).collect()
}

#[test]
fn every_link_in_the_docs_leads_somewhere() {
    for (path, text) in documents() {
        for link in links_in(&text) {
            let file = link.split('#').next().unwrap();
            assert!(path.with_file_name(file).exists(), "{}: {link}", path.display());
        }
    }
}

/// The anchor that GitHub gives to a heading.
fn anchor_of(heading: &str) -> String {
    let is_kept = |c: &char| c.is_alphanumeric() || matches!(c, ' ' | '-' | '_');
    let kept: String = heading.trim_start_matches('#').trim().chars().filter(is_kept).collect();
    kept.to_lowercase().replace(' ', "-")
}

#[test]
fn every_link_to_a_heading_finds_it() {
    for (path, text) in documents() {
        for link in links_in(&text) {
            let Some((file, anchor)) = link.split_once('#') else { continue };
            let target = if file.is_empty() { path.clone() } else { path.with_file_name(file) };
            let page = std::fs::read_to_string(target).unwrap();
            let mut headings = page.lines().filter(|line| line.starts_with('#'));
            assert!(headings.any(|heading| anchor_of(heading) == anchor), "{}: {link}", path.display());
        }
    }
}

#[test]
fn the_reference_names_every_key() {
    let pages = ["docs/reference/spec.md", "docs/reference/reading.md"];
    let reference = pages.map(|page| std::fs::read_to_string(root().join(page)).unwrap()).concat();
    let schema = crate::support::SCHEMA.clone();
    let names = crate::schema::keys(&schema).into_iter().map(|(key, _)| key.clone()).chain(kinds());
    let missing: std::collections::BTreeSet<String> =
        names.filter(|name| !reference.contains(&format!("`{name}`"))).collect();
    assert!(missing.is_empty(), "{missing:?}");
}

#[test]
fn every_kind_has_an_example_in_specs() {
    let specs = std::fs::read_dir(root().join("specs"))
        .unwrap()
        .flatten()
        .filter_map(|entry| std::fs::read_to_string(entry.path()).ok());
    let all: String = specs.collect();
    assert!(kinds().iter().all(|kind| all.contains(&format!("kind: {kind}\n"))));
}
