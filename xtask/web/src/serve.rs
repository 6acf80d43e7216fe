//! Serves the site to this machine alone. It serves from memory, so no path reaches the disk.

use crate::files::Files;
use anyhow::{Result, anyhow};
use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::{Ipv4Addr, TcpListener, TcpStream};

/// The first two allow shared memory, by which the page stops a search and keeps its answer.
const HEADERS: [(&str, &str); 4] = [
    ("Cross-Origin-Opener-Policy", "same-origin"),
    ("Cross-Origin-Embedder-Policy", "require-corp"),
    ("X-Content-Type-Options", "nosniff"),
    ("Cache-Control", "no-cache"),
];

/// Browsers send the cookies of everything else that has run on localhost.
const MAX_HEAD_BYTES: u64 = 1 << 18;
const MAX_HEADERS: usize = 100;

pub(crate) fn serve(site: &Files, port: u16) -> Result<()> {
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port))
        .map_err(|error| anyhow!("cannot listen on port {port}: {error}; --port picks another"))?;
    println!("The playground is at http://{}/ until you press Ctrl-C", listener.local_addr()?);
    answer_all(site, listener.incoming().flatten());
    Ok(())
}

/// Each connection gets a thread. In a pool, those that a browser opens ahead of need and leaves
/// idle can hold every thread, and the page then never loads.
fn answer_all(site: &Files, connections: impl Iterator<Item = TcpStream>) {
    std::thread::scope(|scope| {
        for connection in connections {
            // A browser that has gone away is no reason to stop.
            scope.spawn(move || answer(site, &connection).ok());
        }
    });
}

fn answer(site: &Files, mut connection: &TcpStream) -> io::Result<()> {
    let (mut reader, mut head) = (BufReader::new(connection.take(MAX_HEAD_BYTES)), Vec::new());
    while !head.ends_with(b"\r\n\r\n") && reader.read_until(b'\n', &mut head)? > 0 {}
    let mut headers = [httparse::EMPTY_HEADER; MAX_HEADERS];
    let mut request = httparse::Request::new(&mut headers);
    let is_whole = request.parse(&head).is_ok_and(|status| status.is_complete());

    let path = request.path.and_then(|url| url.split('?').next()).unwrap_or_default();
    let path =
        Some(path.trim_start_matches('/')).filter(|it| !it.is_empty()).unwrap_or("index.html");
    let refusal = |status: &'static str| (status, "text/plain", status.as_bytes());
    let (status, media_type, body) = match (request.method, site.get(path)) {
        _ if !is_whole => refusal("400 Bad Request"),
        (Some("GET" | "HEAD"), Some(bytes)) => ("200 OK", media_type(path), bytes),
        (Some("GET" | "HEAD"), None) => refusal("404 Not Found"),
        _ => refusal("405 Method Not Allowed"),
    };
    let length = body.len().to_string();
    let own = [("Content-Type", media_type), ("Content-Length", &length), ("Connection", "close")];
    let fields = HEADERS.iter().chain(&own).map(|(name, value)| format!("{name}: {value}\r\n"));
    connection
        .write_all(format!("HTTP/1.1 {status}\r\n{}\r\n", String::from_iter(fields)).as_bytes())?;
    if request.method == Some("HEAD") { Ok(()) } else { connection.write_all(body) }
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
    fn serves_the_site_and_nothing_else_beside_idle_connections() {
        let mut site = Files::default();
        site.insert("index.html", b"hello".into());
        let cases = [
            ("GET /?view=map", "200", "hello"),
            ("HEAD /", "200", "\r\n\r\n"),
            ("GET /Cargo.toml", "404", "Found"),
            ("GET /../index.html", "404", "Found"),
            ("POST /", "405", "Allowed"),
            ("GET / /", "400", "Request"),
        ];
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).unwrap();
        let connect = || TcpStream::connect(listener.local_addr().unwrap()).unwrap();
        let idle = [(); 16].map(|()| connect());
        let asking = cases.map(|_| connect());
        let connections = listener.incoming().flatten().take(idle.len() + asking.len());
        std::thread::scope(|scope| {
            scope.spawn(|| answer_all(&site, connections));
            for ((request, status, end), mut connection) in cases.into_iter().zip(asking) {
                write!(connection, "{request} HTTP/1.1\r\nHost: localhost\r\n\r\n").unwrap();
                let response = io::read_to_string(connection).unwrap();
                assert!(response.starts_with(&format!("HTTP/1.1 {status}")), "{response}");
                assert!(response.ends_with(end), "{response}");
            }
            drop(idle);
        });
    }
}
