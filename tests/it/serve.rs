//! `airsheet serve`, over its own socket.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::{Shutdown, TcpListener, TcpStream};
use std::process::{Child, Stdio};

use serde_json::json;

use crate::support::Desk;
use crate::web::{message, split};

struct Server {
    child: Child,
    address: String,
    desk: Desk,
}

impl Server {
    fn start() -> Self {
        let desk = Desk::new();
        let mut child = desk
            .command("serve --port 0 --no-open")
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        let mut line = String::new();
        BufReader::new(child.stdout.take().unwrap()).read_line(&mut line).unwrap();
        let address = line.trim().strip_prefix("http://").unwrap().trim_end_matches('/').to_owned();
        Self { child, address, desk }
    }

    /// In `head`, `OWN` stands for the server's address. Gives the status and the body.
    fn request(&self, head: &str, body: &[u8]) -> (u16, Vec<u8>) {
        let mut stream = TcpStream::connect(&self.address).unwrap();
        let head =
            format!("{head}\nConnection: close\n\n").replace("OWN", &self.address).replace('\n', "\r\n");
        // The server may refuse before it has heard everything.
        let _ = stream.write_all(&[head.as_bytes(), body].concat());
        let mut reply = Vec::new();
        let _ = stream.read_to_end(&mut reply);
        let end = reply.windows(4).position(|four| four == b"\r\n\r\n").unwrap();
        (String::from_utf8_lossy(&reply[9..12]).parse().unwrap(), reply[end + 4..].to_vec())
    }

    fn get(&self, path: &str) -> (u16, Vec<u8>) {
        self.request(&format!("GET {path} HTTP/1.1\nHost: OWN"), b"")
    }

    fn post(&self, body: &[u8]) -> (u16, Vec<u8>) {
        self.request(
            &format!("POST /engine HTTP/1.1\nHost: OWN\nOrigin: http://OWN\nContent-Length: {}", body.len()),
            body,
        )
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.child.kill().unwrap();
        self.child.wait().unwrap();
    }
}

#[test]
fn it_serves_its_own_page_on_loopback_and_nothing_from_its_folder() {
    let server = Server::start();
    assert!(server.address.starts_with("127.0.0.1:"));
    assert!(server.get("/").1.starts_with(b"<!doctype html>"));
    assert!(server.get("/gallery/constants-table.png").1.starts_with(b"\x89PNG"));
    server.desk.write("stations.csv", "name,altitude (m)\nQuito,2850\n");
    for path in ["/stations.csv", "/../stations.csv", "/%2e%2e/stations.csv", "/gallery/"] {
        assert_eq!(server.get(path).0, 404, "{path}");
    }
    let request =
        json!({ "task": "preview", "text": "sites: stations.csv\nsheets: { kind: constants-table }" });
    assert_eq!(split(&server.post(&message(request.clone(), &[])).1).0["errors"][0]["key"], "sites");
    let sent = message(request, &[("stations.csv", b"name,altitude (m)\nLima,150\n")]);
    assert_eq!(split(&server.post(&sent).1).0["sites"], json!(["Lima"]));
}

#[test]
fn it_refuses_a_foreign_host_or_origin() {
    let server = Server::start();
    let port = server.address.rsplit(':').next().unwrap();
    let foreign = [
        "Host: site.example:PORT",
        "Host: localhost.site.example:PORT",
        "Host: 127.0.0.1:1",
        "Accept: */*",
        "Host: OWN\nHost: site.example",
        "Host: OWN\nOrigin: http://site.example",
        "Host: OWN\nOrigin: http://OWN.site.example",
        "Host: OWN\nOrigin: http://localhost:1",
        "Host: OWN\nOrigin: null",
    ];
    for (start, headers) in
        ["GET /", "POST /engine"].into_iter().flat_map(|start| foreign.map(|headers| (start, headers)))
    {
        assert_eq!(
            server.request(&format!("{start} HTTP/1.1\n{headers}").replace("PORT", port), b"").0,
            403,
            "{headers}"
        );
    }
    assert_eq!(
        server
            .request(&format!("GET / HTTP/1.1\nHost: localhost:{port}\nOrigin: http://localhost:{port}"), b"")
            .0,
        200
    );
}

#[test]
fn it_limits_requests_and_outlives_bad_ones() {
    let server = Server::start();
    let idle = TcpStream::connect(&server.address).unwrap();
    let post = "POST /engine HTTP/1.1\nHost: OWN";
    assert_eq!(server.request(&format!("{post}\nContent-Length: 99999999999999"), b"").0, 413);
    let unannounced = [format!("{:x}\r\n", 100_000_001).into_bytes(), vec![b' '; 100_000_001]].concat();
    assert_eq!(server.request(&format!("{post}\nTransfer-Encoding: chunked"), &unannounced).0, 413);
    assert_eq!(server.request("\u{1}not a request", b"").0, 400);
    assert_eq!(server.request("DELETE / HTTP/1.1\nHost: OWN", b"").0, 405);
    assert!(split(&server.post(b"\xff\xff\xff\xffnonsense").1).0["errors"].is_array());
    let mut cut = TcpStream::connect(&server.address).unwrap();
    write!(cut, "POST /engine HTTP/1.1\r\nHost: {}\r\nContent-Length: 50\r\n\r\nab", server.address).unwrap();
    cut.shutdown(Shutdown::Both).unwrap();
    assert_eq!(server.get("/").0, 200);
    drop(idle);
}

#[test]
fn a_port_that_is_taken_is_an_error() {
    let taken = TcpListener::bind("127.0.0.1:0").unwrap();
    let ran = Desk::new().run(&format!("serve --no-open --port {}", taken.local_addr().unwrap().port()));
    assert_eq!((ran.status, ran.out.as_str()), (2, ""));
    assert!(ran.err.contains("choose another with `--port`"), "{}", ran.err);
}
