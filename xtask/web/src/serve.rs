//! Serves the site to this machine alone. It serves from memory, so no path reaches the disk.

use crate::files::Files;
use anyhow::{Result, anyhow};
use std::net::Ipv4Addr;
use tiny_http::{Header, Method, Response, Server, StatusCode};

/// The first two allow shared memory, by which the page stops a search and keeps its answer.
const HEADERS: [(&str, &str); 4] = [
    ("Cross-Origin-Opener-Policy", "same-origin"),
    ("Cross-Origin-Embedder-Policy", "require-corp"),
    ("X-Content-Type-Options", "nosniff"),
    ("Cache-Control", "no-cache"),
];

pub(crate) fn serve(site: &Files, port: u16) -> Result<()> {
    let server = Server::http((Ipv4Addr::LOCALHOST, port))
        .map_err(|error| anyhow!("cannot listen on port {port}: {error}; --port picks another"))?;
    println!("The playground is at http://{}/ until you press Ctrl-C", server.server_addr());
    std::thread::scope(|scope| {
        for request in server.incoming_requests() {
            let response = answer(site, request.method(), request.url());
            // A browser that has gone away is no reason to stop.
            scope.spawn(|| request.respond(response).ok());
        }
    });
    Ok(())
}

fn answer<'a>(site: &'a Files, method: &Method, url: &str) -> Response<&'a [u8]> {
    let path = url.split('?').next().unwrap_or_default().trim_start_matches('/');
    let path = if path.is_empty() { "index.html" } else { path };
    let (status, media_type, body) = match (method, site.get(path)) {
        (Method::Get | Method::Head, Some(bytes)) => (200, media_type(path), bytes),
        (Method::Get | Method::Head, None) => (404, "text/plain", &b"Not found"[..]),
        _ => (405, "text/plain", &b"Method not allowed"[..]),
    };
    let headers = HEADERS.into_iter().chain([("Content-Type", media_type)]);
    let headers = headers.filter_map(|(name, value)| Header::from_bytes(name, value).ok());
    Response::new(StatusCode(status), headers.collect(), body, Some(body.len()), None)
}

fn media_type(path: &str) -> &'static str {
    match path.rsplit('.').next() {
        Some("html") => "text/html; charset=utf-8",
        Some("css") => "text/css; charset=utf-8",
        Some("js") => "text/javascript; charset=utf-8",
        Some("svg") => "image/svg+xml",
        Some("wasm") => "application/wasm",
        _ => "text/plain; charset=utf-8",
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn serves_the_site_and_nothing_else() {
        let mut site = Files::default();
        site.insert("index.html", b"hello".into());
        let status = |method, url| answer(&site, &method, url).status_code().0;
        assert_eq!(status(Method::Get, "/?view=map"), 200);
        assert_eq!(status(Method::Get, "/Cargo.toml"), 404);
        assert_eq!(status(Method::Get, "/../index.html"), 404);
        assert_eq!(status(Method::Post, "/"), 405);
    }
}
