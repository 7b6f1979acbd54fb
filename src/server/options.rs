//! Where the server listens, and its limits.

use std::net::{IpAddr, Ipv4Addr};
use std::time::Duration;

use axum::http::HeaderValue;
use clap::Args;

#[derive(Args, Clone)]
pub struct ServerOptions {
    /// The port to listen on; 0 takes any free one
    #[arg(long, default_value_t = 2737, value_name = "N")]
    pub port: u16,
    /// The address to listen on. There is no password and no TLS, so think before you change it
    #[arg(long, default_value_t = Ipv4Addr::LOCALHOST.into(), value_name = "ADDRESS")]
    pub host: IpAddr,
    /// The largest request body, in bytes
    #[arg(long, default_value_t = 1 << 20, value_name = "BYTES")]
    pub max_body: usize,
    /// How long a client may take to send a request, or may stall in reading an answer
    #[arg(long, default_value_t = 30, value_name = "SECONDS", value_parser = clap::value_parser!(u16).range(1..))]
    pub timeout: u16,
    /// Let pages of this origin, or of any with `*`, call the server; repeatable
    #[arg(long, value_name = "ORIGIN")]
    pub cors: Vec<HeaderValue>,
}

impl ServerOptions {
    pub fn timeout(&self) -> Duration {
        Duration::from_secs(self.timeout.into())
    }
}
