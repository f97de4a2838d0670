//! `airsheet watch`, under the ways that files really change.

use std::io::{BufRead, BufReader};
use std::process::{Child, Stdio};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use crate::support::Desk;

const LOG: &str = "formats: [csv]\nsheets: [{ name: a, kind: readings-chart, readings: data/r.csv }]";

fn reading(t: u8) -> String {
    format!("time,t,rh\n2024-03-15 10:00,{t},50\n")
}

struct Watch {
    process: Child,
    lines: Receiver<String>,
}

impl Watch {
    fn start(desk: &Desk, arguments: &str) -> Self {
        let mut process =
            desk.command(arguments).stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap();
        let (sender, lines) = channel();
        let messages = BufReader::new(process.stderr.take().unwrap());
        std::thread::spawn(move || {
            messages.lines().map_while(Result::ok).try_for_each(|line| sender.send(line))
        });
        Self { process, lines }
    }

    /// The messages of the next build. The time limit only keeps a deaf watcher from hanging the tests.
    fn next_build(&self) -> String {
        let line = || Some(self.lines.recv_timeout(Duration::from_secs(120)).expect("no build followed"));
        std::iter::from_fn(line).take_while(|line| !line.starts_with("Watching")).collect()
    }

    /// A change in several steps may be built more than once.
    fn builds_until(&self, desk: &Desk, path: &str, text: &str) {
        self.next_build();
        while !desk.path(path).exists() || !desk.read(path).contains(text) {
            self.next_build();
        }
    }
}

impl Drop for Watch {
    fn drop(&mut self) {
        self.process.kill().and_then(|()| self.process.wait()).unwrap();
    }
}

#[test]
fn every_save_of_a_named_file_is_built_and_a_bad_edit_is_survived() {
    let desk = Desk::with(LOG);
    desk.write("data/r.csv", reading(20));
    let watch = Watch::start(&desk, "watch s.yaml");
    watch.builds_until(&desk, "output/s/a.csv", ",20.0,");
    for t in [21, 22] {
        desk.write("data/r.csv", reading(t));
        watch.builds_until(&desk, "output/s/a.csv", &format!(",{t}.0,"));
    }
    desk.write("s.yaml", LOG.replace("data/", "later/"));
    while !watch.next_build().contains("cannot read") {}
    desk.write("later/r.csv", reading(23));
    watch.builds_until(&desk, "output/s/a.csv", ",23.0,");
}

#[test]
fn a_folder_may_be_made_later_or_replaced() {
    let desk = Desk::new();
    let watch = Watch::start(&desk, "watch specs");
    assert!(watch.next_build().contains("cannot read"));
    for t in [20, 21] {
        desk.write("fresh/s.yaml", LOG);
        desk.write("fresh/data/r.csv", reading(t));
        let _ = std::fs::remove_dir_all(desk.path("specs"));
        std::fs::rename(desk.path("fresh"), desk.path("specs")).unwrap();
        watch.builds_until(&desk, "output/s/a.csv", &format!(",{t}.0,"));
    }
    desk.write("specs/data/r.csv", reading(22));
    watch.builds_until(&desk, "output/s/a.csv", ",22.0,");
}

#[test]
fn a_busy_neighbour_does_not_hold_it_off() {
    let desk = Desk::with(LOG);
    desk.write("data/r.csv", reading(20));
    let watch = Watch::start(&desk, "watch s.yaml");
    watch.next_build();
    let is_done = AtomicBool::new(false);
    std::thread::scope(|scope| {
        scope.spawn(|| {
            for count in (0..15_000).take_while(|_| !is_done.load(Ordering::Relaxed)) {
                desk.write("data/busy.log", count.to_string());
                std::thread::sleep(Duration::from_millis(10));
            }
        });
        desk.write("data/r.csv", reading(21));
        watch.builds_until(&desk, "output/s/a.csv", ",21.0,");
        is_done.store(true, Ordering::Relaxed);
    });
}

#[test]
fn a_template_added_later_is_built() {
    let desk = Desk::with("formats: [svg]\nsheets: [{ name: a, kind: droplet-table, radius: 1 }]");
    std::fs::create_dir(desk.path("look")).unwrap();
    let watch = Watch::start(&desk, "watch s.yaml --templates look");
    watch.builds_until(&desk, "output/s/a.svg", "Example");
    desk.write("look/languages/en.txt", "example = Try this\n");
    watch.builds_until(&desk, "output/s/a.svg", "Try this");
}
