//! Starts a server, and speaks to it over raw loopback sockets.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, ChildStderr, Command, Stdio};
use std::time::Duration;

use serde_json::Value;

pub struct Server {
    pub child: Child,
    pub log: BufReader<ChildStderr>,
    pub address: String,
}

pub struct Connection(pub BufReader<TcpStream>);

pub struct Answer {
    pub status: u16,
    pub head: String,
    pub body: String,
}

impl Server {
    pub fn start(arguments: &[&str]) -> Self {
        Self::of(&["serve"], arguments)
    }

    /// Starts any subcommand that serves.
    pub fn of(subcommand: &[&str], arguments: &[&str]) -> Self {
        let mut command = Command::new(super::BINARY);
        command.args(subcommand).args(["--port", "0"]).args(arguments).stderr(Stdio::piped());
        let mut child = command.spawn().unwrap();
        let (mut log, mut line) = (BufReader::new(child.stderr.take().unwrap()), String::new());
        log.read_line(&mut line).unwrap();
        let address = line.split('/').nth(2).expect(&line).to_owned();
        assert!(address.starts_with("127.0.0.1:"), "{line}");
        Self { child, log, address }
    }

    pub fn connect(&self) -> Connection {
        let stream = TcpStream::connect(&self.address).unwrap();
        stream.set_read_timeout(Some(Duration::from_secs(120))).unwrap();
        Connection(BufReader::new(stream))
    }

    pub fn get(&self, target: &str) -> Answer {
        self.connect().send(&format!("GET {target} HTTP/1.1\r\nHost: x\r\n\r\n")).answer()
    }

    pub fn post(&self, target: &str, kind: &str, body: &str) -> Answer {
        self.connect().send(&post(target, kind, body)).answer()
    }

    pub fn post_json(&self, target: &str, body: Value) -> Value {
        self.post(target, "application/json", &body.to_string()).json()
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

pub fn post(target: &str, kind: &str, body: &str) -> String {
    let head = format!("Host: x\r\nContent-Type: {kind}\r\nContent-Length: {}", body.len());
    format!("POST {target} HTTP/1.1\r\n{head}\r\n\r\n{body}")
}

impl Connection {
    pub fn send(&mut self, bytes: &str) -> &mut Self {
        self.0.get_mut().write_all(bytes.as_bytes()).unwrap();
        self
    }

    pub fn answer(&mut self) -> Answer {
        let mut head = String::new();
        while !head.ends_with("\r\n\r\n") {
            assert_ne!(self.0.read_line(&mut head).unwrap(), 0, "closed after {head:?}");
        }
        let length = head.lines().find_map(|line| line.strip_prefix("content-length: "));
        let mut body = vec![0; length.map_or(0, |length| length.parse().unwrap())];
        self.0.read_exact(&mut body).unwrap();
        Answer {
            status: head[9..12].parse().unwrap(),
            head,
            body: String::from_utf8(body).unwrap(),
        }
    }
}

impl Answer {
    pub fn json(&self) -> Value {
        self.body.parse().expect(&self.body)
    }
}
