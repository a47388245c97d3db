//! The Rust examples of the README and the manual, as doctests.

#[doc = include_str!("../../README.md")]
struct Readme;

#[doc = include_str!("../../docs/types.md")]
struct Types;

#[doc = include_str!("../../docs/usage.md")]
struct Usage;

#[doc = include_str!("../../docs/client.md")]
struct Client;

#[doc = include_str!("../../docs/files.md")]
struct Files;

#[doc = include_str!("../../docs/streams.md")]
struct Streams;

#[doc = include_str!("../../docs/paging.md")]
struct Paging;

#[doc = include_str!("../../docs/api.md")]
struct Api;

#[doc = include_str!("../../docs/heroku.md")]
struct Heroku;

#[doc = include_str!("../../docs/operations.md")]
struct Operations;

#[doc = include_str!("../../docs/kruse.md")]
struct Kruse;

#[doc = include_str!("../../docs/kubernetes.md")]
struct Kubernetes;

#[doc = include_str!("../../docs/tolerant.md")]
struct Tolerant;

#[doc = include_str!("../../docs/own-types.md")]
struct OwnTypes;
