//! Keeps other web sites away from the server, though they run in the same browser.

use hyper::Request;
use hyper::header::{HOST, ORIGIN};

const OWN_NAMES: [&str; 2] = ["127.0.0.1", "localhost"];

/// A foreign `Host` is a site whose name was made to lead here; a foreign `Origin` is one that calls here.
pub fn is_from_own_page<B>(request: &Request<B>, port: u16) -> bool {
    let is_own = |authority: &str| {
        let (name, stated) = authority.split_once(':').unwrap_or((authority, "80"));
        OWN_NAMES.iter().any(|own| own.eq_ignore_ascii_case(name)) && stated == port.to_string()
    };
    let values = |name| request.headers().get_all(name).into_iter().map(|value| value.to_str().unwrap_or(""));
    values(HOST).count() == 1
        && values(HOST).all(is_own)
        && request.uri().authority().is_none_or(|authority| is_own(authority.as_str()))
        && values(ORIGIN).all(|origin| origin.strip_prefix("http://").is_some_and(is_own))
}
