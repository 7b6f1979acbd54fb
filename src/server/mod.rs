//! `matxinmed serve`: Apertium APy's and LibreTranslate's routes, our own, and the pages.
//!
//! It logs no text, and keeps none but a translated file that waits to be fetched.

mod apy;
mod connections;
mod downloads;
mod files;
mod libre;
mod native;
mod options;
mod pages;
mod parameters;
mod routes;
mod service;
mod terms;

use std::sync::{Arc, Mutex};

use anyhow::{Context, Result};
use axum::Router;

use crate::Builder;
use crate::console::report;
use crate::judging::Campaign;
pub use options::ServerOptions;
use pages::judge::Judging;
use pages::write::Writer;
pub use pages::write::WriterOptions;
use service::Service;

/// Enough threads that a long report does not hold up short ones, even on one core.
const FEWEST_WORKERS: usize = 4;

/// Serves until the process is interrupted or told to end.
pub fn run(builder: Builder, options: ServerOptions, writer: &WriterOptions) -> Result<()> {
    let service = Arc::new(Service::new(builder, options.clone())?);
    let writer = Writer::open(service.clone(), writer)?;
    let remarks = service.marking(false).memory.remarks.clone();
    listen(routes::router(service, writer), &options, &remarks)
}

/// Serves the judges' page and nothing else, so that no judge can look up a system's Basque.
pub fn run_judging(campaign: Campaign, options: ServerOptions, remarks: &[String]) -> Result<()> {
    let judging = Arc::new(Judging { options: options.clone(), campaign: Mutex::new(campaign) });
    let page = routes::page(&pages::judge::PAGE, judging.clone());
    listen(routes::finish(page, judging), &options, remarks)
}

fn listen(router: Router, options: &ServerOptions, remarks: &[String]) -> Result<()> {
    // The usual message of a panic may quote the text.
    std::panic::set_hook(Box::new(|panic| {
        let place = panic.location().map(ToString::to_string).unwrap_or_default();
        report(format_args!("internal error at {place}"));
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
