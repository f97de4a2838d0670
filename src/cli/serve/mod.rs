//! `airsheet serve`

mod engine;
mod guard;
mod routes;

use std::io;
use std::net::Ipv4Addr;
use std::sync::Arc;
use std::time::Duration;

use hyper::server::conn::http1;
use hyper::service::service_fn;
use hyper_util::rt::{TokioIo, TokioTimer};
use tokio::net::TcpListener;

use super::{Status, console};
use routes::Site;

/// The browser keeps bookmarks and added files by port, so a fixed port lets them survive a restart.
const DEFAULT_PORT: u16 = 3640;
const PAUSE_AFTER_FAILED_ACCEPT: Duration = Duration::from_millis(100);

#[derive(clap::Args)]
pub struct Arguments {
    /// The port; 0 means any free one [default: 3640, or any free one]
    #[arg(long, value_name = "N")]
    port: Option<u16>,
    /// Print the address, but open no browser
    #[arg(long)]
    no_open: bool,
    /// Answer one message of the page, from standard input
    #[arg(long, hide = true)]
    answer: bool,
}

pub fn run(arguments: &Arguments) -> Status {
    let outcome = if arguments.answer {
        engine::answer_standard_input()
    } else {
        let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build();
        runtime.and_then(|runtime| runtime.block_on(serve(arguments)))
    };
    match outcome {
        Ok(()) => Status::Done,
        Err(cause) => console::fail(&format!("error: {cause}")),
    }
}

async fn listen(port: Option<u16>) -> io::Result<TcpListener> {
    let bind = |port: u16| TcpListener::bind((Ipv4Addr::LOCALHOST, port));
    match (bind(port.unwrap_or(DEFAULT_PORT)).await, port) {
        (Ok(listener), _) => Ok(listener),
        (Err(_), None) => bind(0).await,
        (Err(cause), Some(port)) => Err(io::Error::other(format!(
            "cannot listen on port {port}: {cause}\nhint: choose another with `--port`, or leave that out"
        ))),
    }
}

async fn serve(arguments: &Arguments) -> io::Result<()> {
    let listener = listen(arguments.port).await?;
    let address = listener.local_addr()?;
    let site = Arc::new(Site::new(address.port())?);
    let link = format!("http://{address}/");
    console::print(&format!("{link}\n"));
    console::print_message(&"airsheet is at that address, on this computer only. Ctrl+C stops it.");
    if !arguments.no_open && open::that_detached(&link).is_err() {
        console::print_message(&"No browser could be opened; copy the address into one.");
    }
    loop {
        // A failed connection or a lack of file descriptors is temporary, so the server carries on.
        let Ok((stream, _)) = listener.accept().await else {
            tokio::time::sleep(PAUSE_AFTER_FAILED_ACCEPT).await;
            continue;
        };
        let site = site.clone();
        tokio::spawn(async move {
            let service = service_fn(|request| async { Ok::<_, io::Error>(site.respond(request).await) });
            // The timer ends connections that never finish their headers. An error ends only its own connection.
            let mut http = http1::Builder::new();
            let _ = http.timer(TokioTimer::new()).serve_connection(TokioIo::new(stream), service).await;
        });
    }
}
