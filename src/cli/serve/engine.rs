//! Each message is answered by a process of its own. Nothing that a spec does can then stop the server,
//! and work that the page no longer waits for can be ended.

use std::io::{self, Read, Write};
use std::path::PathBuf;
use std::process::Stdio;

use tokio::io::AsyncWriteExt;
use tokio::process::Command;
use tokio::sync::Semaphore;

const MOST_AT_ONCE: usize = 4;
/// Windows gives the main thread too little for Typst.
const STACK_SIZE: usize = 16 << 20;

pub struct Engine {
    program: PathBuf,
    free_slots: Semaphore,
}

impl Engine {
    pub fn new() -> io::Result<Self> {
        Ok(Self { program: std::env::current_exe()?, free_slots: Semaphore::new(MOST_AT_ONCE) })
    }

    pub async fn answer(&self, message: &[u8]) -> io::Result<Vec<u8>> {
        let _slot = self.free_slots.acquire().await.map_err(io::Error::other)?;
        let mut command = Command::new(&self.program);
        command.args(["serve", "--answer"]).stdin(Stdio::piped()).stdout(Stdio::piped()).kill_on_drop(true);
        let mut child = command.spawn()?;
        if let Some(mut input) = child.stdin.take() {
            input.write_all(message).await?;
        }
        let output = child.wait_with_output().await?;
        if output.status.success() {
            Ok(output.stdout)
        } else {
            Err(io::Error::other(output.status.to_string()))
        }
    }
}

pub fn answer_standard_input() -> io::Result<()> {
    let mut message = Vec::new();
    io::stdin().read_to_end(&mut message)?;
    let work =
        std::thread::Builder::new().stack_size(STACK_SIZE).spawn(move || airsheet::web::answer(&message))?;
    let reply = work.join().map_err(|_| io::Error::other("the engine stopped"))?;
    let mut output = io::stdout();
    output.write_all(&reply)?;
    output.flush()
}
