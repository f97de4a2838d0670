//! What the server answers with: the page's own files, those that the engine makes, and the engine.

use std::io;
use std::time::Duration;

use airsheet::web::{asset_in, asset_request};
use http_body_util::{BodyExt, Full, LengthLimitError, Limited};
use hyper::body::{Body, Bytes, Incoming};
use hyper::header::{self, HeaderValue};
use hyper::{Method, Request, StatusCode};

use super::engine::Engine;
use super::guard::is_from_own_page;

/// Each file of `web/page` by its path. `build.rs` lists them.
const PAGE: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/page.rs"));
/// A spec with all its files, in bytes.
const LARGEST_REQUEST: usize = 100_000_000;
const TIME_TO_SEND: Duration = Duration::from_secs(60);

type Response = hyper::Response<Full<Bytes>>;

pub struct Site {
    port: u16,
    engine: Engine,
}

impl Site {
    pub fn new(port: u16) -> io::Result<Self> {
        Ok(Self { port, engine: Engine::new()? })
    }

    pub async fn respond(&self, request: Request<Incoming>) -> Response {
        if !is_from_own_page(&request, self.port) {
            return refusal(StatusCode::FORBIDDEN, "airsheet answers only its own page");
        }
        let path = request.uri().path().trim_start_matches('/').to_owned();
        let answered = match (request.method().clone(), path.as_str()) {
            (Method::POST, "engine") => self.message(request.into_body()).await,
            (Method::GET | Method::HEAD, "") => self.file("index.html").await,
            (Method::GET | Method::HEAD, path) => self.file(path).await,
            _ => Ok(refusal(StatusCode::METHOD_NOT_ALLOWED, "this address takes no such request")),
        };
        answered.unwrap_or_else(|cause| {
            refusal(StatusCode::INTERNAL_SERVER_ERROR, &format!("the engine stopped ({cause})"))
        })
    }

    async fn file(&self, path: &str) -> io::Result<Response> {
        if let Some((_, bytes)) = PAGE.iter().find(|(name, _)| *name == path) {
            return Ok(response(media_type(path), *bytes));
        }
        Ok(match asset_in(&self.engine.answer(&asset_request(path)).await?) {
            Some(bytes) => response(media_type(path), bytes),
            None => refusal(StatusCode::NOT_FOUND, "the page has no such file"),
        })
    }

    async fn message(&self, body: Incoming) -> io::Result<Response> {
        let too_large =
            || refusal(StatusCode::PAYLOAD_TOO_LARGE, "a spec and its files have a limit of 100 MB here");
        if body.size_hint().lower() > LARGEST_REQUEST as u64 {
            return Ok(too_large());
        }
        Ok(match tokio::time::timeout(TIME_TO_SEND, Limited::new(body, LARGEST_REQUEST).collect()).await {
            Ok(Ok(body)) => response("application/octet-stream", self.engine.answer(&body.to_bytes()).await?),
            Ok(Err(cause)) if cause.is::<LengthLimitError>() => too_large(),
            Ok(Err(_)) => refusal(StatusCode::BAD_REQUEST, "this request is cut short"),
            Err(_) => refusal(StatusCode::REQUEST_TIMEOUT, "this request took too long to arrive"),
        })
    }
}

fn media_type(path: &str) -> &'static str {
    match path.rsplit('.').next() {
        Some("html") => "text/html; charset=utf-8",
        Some("css") => "text/css; charset=utf-8",
        Some("js") => "text/javascript; charset=utf-8",
        Some("json") => "application/json",
        Some("svg") => "image/svg+xml",
        Some("png") => "image/png",
        _ => "application/octet-stream",
    }
}

fn response(media_type: &'static str, bytes: impl Into<Bytes>) -> Response {
    let mut response = Response::new(Full::new(bytes.into()));
    let headers = [
        (header::CONTENT_TYPE, media_type),
        (header::CACHE_CONTROL, "no-cache"),
        (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
        // The page states the rest of its policy itself, since a static host would not.
        (header::CONTENT_SECURITY_POLICY, "frame-ancestors 'none'"),
        (header::HeaderName::from_static("cross-origin-resource-policy"), "same-origin"),
    ];
    response.headers_mut().extend(headers.map(|(name, value)| (name, HeaderValue::from_static(value))));
    response
}

fn refusal(status: StatusCode, reason: &str) -> Response {
    let mut response = response("text/plain; charset=utf-8", reason.to_owned());
    *response.status_mut() = status;
    response
}
