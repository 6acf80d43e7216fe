//! From a file's bytes to text, and back: byte-order marks and code pages.

mod charset;
mod decode;
mod draft;
mod names;
mod original;

pub(crate) use charset::Charset;
pub(crate) use decode::decode;
pub(crate) use draft::Draft;
pub(crate) use names::encoding_named;
