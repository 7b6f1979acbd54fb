//! The routes, and what every request goes through.

use std::pin::Pin;
use std::sync::Arc;

use axum::Router;
use axum::body::{Body, HttpBody};
use axum::extract::{Request, State};
use axum::http::request::Parts;
use axum::http::{HeaderValue, Method, StatusCode, header};
use axum::middleware::{self, Next};
use axum::response::{IntoResponse, Response};
use axum::routing::{MethodFilter, MethodRouter, get, on};

use super::options::ServerOptions;
use super::pages::write;
use super::pages::write::Writer;
use super::pages::{File, Page, SHARED, review};
use super::parameters::Parameters;
use super::service::{Fault, Service, Work, json};
use super::{apy, files, libre, native, terms};

/// How much of an oversized body is read and dropped, so that its sender gets to see the 413.
const MOST_DISCARDED: usize = 64 << 20;
const CONTENT_POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; \
    img-src 'self' data:; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

pub fn router(service: Arc<Service>, writer: Writer) -> Router {
    let either = MethodFilter::GET.or(MethodFilter::POST);
    let router = Router::new()
        .route("/translate", working(either, translate))
        .route("/detect", working(either, libre::detect))
        .route("/translate_file", working(MethodFilter::POST, files::translate))
        .route("/download_file/{name}", working(MethodFilter::GET, files::download))
        .route("/listPairs", on(either, async || apy::pairs()))
        .route("/languages", on(either, async || libre::languages()))
        .route("/health", get(async || json(&serde_json::json!({ "status": "ok" }))))
        .route("/v1/translate", working(MethodFilter::POST, native::translate))
        .route("/v1/terms", working(MethodFilter::GET, terms::term))
        .route("/v1/concepts/{id}", working(MethodFilter::GET, terms::concept))
        .route("/v1/annotate", working(MethodFilter::POST, terms::annotate))
        .with_state(service.clone())
        .merge(page(&review::PAGE, service.clone()))
        .merge(page(&write::PAGE, Arc::new(writer)));
    finish(router, service)
}

/// What a server's routes share.
pub trait Host: AsRef<ServerOptions> + Send + Sync + 'static {}
impl<S: AsRef<ServerOptions> + Send + Sync + 'static> Host for S {}

/// A page's HTML, files and routes.
pub fn page<S: Host>(page: &Page<S>, host: Arc<S>) -> Router {
    let mut router = Router::new().route(page.path, fixed("text/html; charset=utf-8", page.html));
    for &(path, work) in page.routes {
        router = router.route(path, working(MethodFilter::POST, work));
    }
    with_files(router.with_state(host), page.files)
}

/// Adds the files that pages share, and the headers that every answer has.
pub fn finish<S: Host>(router: Router, host: Arc<S>) -> Router {
    with_files(router, SHARED)
        .fallback(async || Fault::new(StatusCode::NOT_FOUND, "no such route"))
        .layer(middleware::from_fn_with_state(host, add_headers::<S>))
}

fn with_files(router: Router, files: &[File]) -> Router {
    files.iter().fold(router, |router, &(path, content)| {
        let kind = match path.ends_with(".css") {
            true => "text/css; charset=utf-8",
            false => "text/javascript; charset=utf-8",
        };
        router.route(path, fixed(kind, content))
    })
}

/// Two protocols share this route, and only Apertium's has a `langpair`.
fn translate(service: &Service, request: &Parts, body: &[u8]) -> Result<Response, Fault> {
    let parameters = Parameters::read(request, body)?;
    match parameters.has("langpair") {
        true => Ok(apy::translate(service, &parameters)),
        false => libre::translate(service, &parameters),
    }
}

fn fixed<S: Clone + Send + Sync + 'static>(
    kind: &'static str,
    content: &'static str,
) -> MethodRouter<S> {
    get(async move || ([(header::CONTENT_TYPE, kind)], content))
}

fn working<S: Host>(methods: MethodFilter, work: Work<S>) -> MethodRouter<Arc<S>> {
    on(methods, async move |State(host): State<Arc<S>>, request: Request| {
        let options = S::as_ref(&host);
        let (request, body) = request.into_parts();
        let reading = read_body(&request, body, options.max_body);
        let body = tokio::time::timeout(options.timeout(), reading).await.map_err(|_| {
            Fault::new(StatusCode::REQUEST_TIMEOUT, "the request took too long to arrive")
        })??;
        let answer = tokio::task::spawn_blocking(move || work(&host, &request, &body)).await;
        answer.map_err(|_| Fault::new(StatusCode::INTERNAL_SERVER_ERROR, "internal error"))?
    })
}

async fn read_body(request: &Parts, mut body: Body, limit: usize) -> Result<Vec<u8>, Fault> {
    let too_large = || {
        let message =
            format!("the request is over the HTTP body limit of {limit} bytes (--max-body)");
        Fault::new(StatusCode::PAYLOAD_TOO_LARGE, message)
    };
    let declared = usize::try_from(body.size_hint().lower()).unwrap_or(usize::MAX);
    let is_waiting = request.headers.contains_key(header::EXPECT);
    if declared > limit && (is_waiting || declared - limit > MOST_DISCARDED) {
        return Err(too_large());
    }
    let (mut bytes, mut length) = (Vec::new(), 0usize);
    while length.saturating_sub(limit) <= MOST_DISCARDED {
        let frame = std::future::poll_fn(|context| Pin::new(&mut body).poll_frame(context));
        let frame = match frame.await {
            Some(Ok(frame)) => frame,
            Some(Err(_)) if declared <= limit => {
                return Err(Fault::bad_request("the body is cut off"));
            }
            _ => break,
        };
        let data = frame.into_data().unwrap_or_default();
        length += data.len();
        if length <= limit {
            bytes.extend(data);
        }
    }
    if length.max(declared) > limit { Err(too_large()) } else { Ok(bytes) }
}

async fn add_headers<S: Host>(
    State(host): State<Arc<S>>,
    request: Request,
    next: Next,
) -> Response {
    let origin = request.headers().get(header::ORIGIN);
    let mut origins = S::as_ref(&host).cors.iter();
    let allowed = origins.find(|allowed| *allowed == "*" || Some(*allowed) == origin);
    let mut response = match allowed.is_some() && request.method() == Method::OPTIONS {
        true => StatusCode::NO_CONTENT.into_response(),
        false => next.run(request).await,
    };
    let headers = response.headers_mut();
    let mut set = |name, value| headers.insert(name, HeaderValue::from_static(value));
    set(header::CACHE_CONTROL, "no-store");
    set(header::X_CONTENT_TYPE_OPTIONS, "nosniff");
    set(header::CONTENT_SECURITY_POLICY, CONTENT_POLICY);
    if let Some(allowed) = allowed {
        set(header::ACCESS_CONTROL_ALLOW_METHODS, "GET, POST");
        set(header::ACCESS_CONTROL_ALLOW_HEADERS, "content-type");
        set(header::VARY, "origin");
        headers.insert(header::ACCESS_CONTROL_ALLOW_ORIGIN, allowed.clone());
    }
    response
}
