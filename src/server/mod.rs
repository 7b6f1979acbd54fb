//! `matxinmed serve`: Apertium APy's and LibreTranslate's routes, our own, and the pages.
//!
//! It logs no text, and keeps none but a translated file that waits to be fetched.

mod apy;
mod connections;
mod downloads;
mod files;
mod libre;
mod native;
mod pages;
mod parameters;
mod routes;
mod service;
mod terms;

use std::net::{IpAddr, Ipv4Addr};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use anyhow::{Context, Result};
use axum::Router;
use axum::http::HeaderValue;
use clap::Args;
use matxinmed::{Builder, tools};

use crate::judge::Campaign;
use pages::judge::Judging;
use pages::write::Writer;
pub use pages::write::WriterOptions;
use service::Service;

/// Enough threads that a long report does not hold up short ones, even on one core.
const FEWEST_WORKERS: usize = 4;

#[derive(Args, Clone)]
pub struct ServerOptions {
    /// The port to listen on; 0 takes any free one
    #[arg(long, default_value_t = 2737, value_name = "N")]
    port: u16,
    /// The address to listen on. There is no password and no TLS, so think before you change it
    #[arg(long, default_value_t = Ipv4Addr::LOCALHOST.into(), value_name = "ADDRESS")]
    host: IpAddr,
    /// The largest request body, in bytes
    #[arg(long, default_value_t = 1 << 20, value_name = "BYTES")]
    max_body: usize,
    /// How long a client may take to send a request, or may stall in reading an answer
    #[arg(long, default_value_t = 30, value_name = "SECONDS", value_parser = clap::value_parser!(u16).range(1..))]
    timeout: u16,
    /// Let pages of this origin, or of any with `*`, call the server; repeatable
    #[arg(long, value_name = "ORIGIN")]
    cors: Vec<HeaderValue>,
}

impl ServerOptions {
    fn timeout(&self) -> Duration {
        Duration::from_secs(self.timeout.into())
    }
}

/// Serves until the process is interrupted or told to end.
pub fn run(builder: Builder, options: ServerOptions, writer: &WriterOptions) -> Result<()> {
    let service = Service::new(builder, options.clone(), Writer::open(writer)?)?;
    let remarks = tools::memory_remarks(service.marking(false)).to_vec();
    listen(routes::router(Arc::new(service)), &options, &remarks)
}

/// Serves the judges' page and nothing else, so that no judge can look up a system's Basque.
pub fn run_judging(campaign: Campaign, options: ServerOptions, remarks: &[String]) -> Result<()> {
    let judging = Arc::new(Judging { options: options.clone(), campaign: Mutex::new(campaign) });
    listen(routes::with_pages(Router::new(), &[pages::judge::PAGE], judging), &options, remarks)
}

fn listen(router: Router, options: &ServerOptions, remarks: &[String]) -> Result<()> {
    // The usual message of a panic may quote the text.
    std::panic::set_hook(Box::new(|panic| {
        let place = panic.location().map(ToString::to_string).unwrap_or_default();
        crate::report(format_args!("internal error at {place}"));
    }));
    let (address, timeout) = ((options.host, options.port), options.timeout());
    let runtime = tokio::runtime::Builder::new_current_thread()
        .max_blocking_threads(rayon::current_num_threads().max(FEWEST_WORKERS))
        .enable_all()
        .build()?;
    let served = runtime.block_on(async {
        let listener = tokio::net::TcpListener::bind(address)
            .await
            .with_context(|| format!("cannot listen on {}:{}", address.0, address.1))?;
        Ok(connections::serve(listener, router, timeout, remarks).await?)
    });
    runtime.shutdown_background();
    served
}
