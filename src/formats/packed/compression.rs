//! gzip, bzip2, xz and zstd. A file of each kind may be several streams, end to end.

use std::borrow::Cow;
use std::io::{self, BufRead, BufReader, ErrorKind, Read};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use flate2::bufread::GzDecoder;
use ruzstd::decoding::errors::{FrameDecoderError, ReadFrameHeaderError};
use ruzstd::decoding::{BlockDecodingStrategy, FrameDecoder};

use crate::formats::bytes::{BINARY_DATA, Decoded, failure, read_to_end};
use crate::formats::source::Outcome;
use crate::support::error::{Error, Result};

/// Browsers and servers sometimes compress a file that is already compressed.
const MAX_LAYERS: usize = 2;
/// How many times its size the data may expand, once it is longer than `ANY_RATIO_UP_TO` bytes.
const MAX_RATIO: u64 = 1000;
const ANY_RATIO_UP_TO: u64 = 250_000_000;
/// The largest xz dictionary, in KiB. That of `xz -9` is 64 MiB.
const MAX_DICTIONARY: u32 = 1 << 19;

#[derive(Clone, Copy)]
pub(in crate::formats) enum Compression {
    Gzip,
    Bzip2,
    Xz,
    Zstd,
}

impl Compression {
    pub(in crate::formats) fn of(head: &[u8]) -> Option<Self> {
        match head {
            [0x1f, 0x8b, ..] => Some(Self::Gzip),
            // A block of data follows, or the mark that ends an empty stream.
            [b'B', b'Z', b'h', b'1'..=b'9', rest @ ..] if rest.starts_with(b"1AY&") || rest.starts_with(b"\x17rE8") => {
                Some(Self::Bzip2)
            }
            [0xfd, b'7', b'z', b'X', b'Z', ..] => Some(Self::Xz),
            // pzstd starts with a skippable frame.
            [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..] => Some(Self::Zstd),
            _ => None,
        }
    }

    pub(in crate::formats) fn decoder<'a>(self, input: impl Read + Send + 'a) -> Box<dyn Read + Send + 'a> {
        let consumed = Arc::new(AtomicU64::new(0));
        let input = BufReader::with_capacity(1 << 15, Counted { input: Box::new(input), consumed: consumed.clone() });
        let decoder: Box<dyn Read + Send> = match self {
            // gzip cannot expand much more than a thousandfold, and reaches the limit on length quickly.
            Self::Gzip => return Box::new(Decoded("gzip", GzipMembers(Some(GzDecoder::new(input))))),
            Self::Bzip2 => Box::new(Decoded("bzip2", bzip2::bufread::MultiBzDecoder::new(input))),
            Self::Xz => Box::new(Decoded("xz", lzma_rust2::XzReader::new_mem_limit(input, true, MAX_DICTIONARY))),
            Self::Zstd => Box::new(Decoded("zstd", ZstdFrames { input, frame: FrameDecoder::new(), is_open: false })),
        };
        Box::new(BombGuard { decoder, consumed, produced: 0 })
    }
}

/// Counts the compressed bytes that a decoder takes.
struct Counted<'a> {
    input: Box<dyn Read + Send + 'a>,
    consumed: Arc<AtomicU64>,
}

impl Read for Counted<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.input.read(buffer).inspect(|&count| _ = self.consumed.fetch_add(count as u64, Ordering::Relaxed))
    }
}

/// Stops a decompression bomb early. bzip2 would take over ten seconds to reach the limit on length.
struct BombGuard<'a> {
    decoder: Box<dyn Read + Send + 'a>,
    consumed: Arc<AtomicU64>,
    produced: u64,
}

impl Read for BombGuard<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        // Short reads, so that the ratio is checked often.
        let length = buffer.len().min(1 << 20);
        let count = self.decoder.read(&mut buffer[..length])?;
        self.produced += count as u64;
        let ratio = require_ratio(self.produced, self.consumed.load(Ordering::Relaxed));
        ratio.map(|()| count).map_err(|cause| io::Error::new(ErrorKind::InvalidData, cause))
    }
}

pub(super) fn require_ratio(produced: u64, consumed: u64) -> Outcome {
    if produced > ANY_RATIO_UP_TO.max(MAX_RATIO * consumed) {
        return Err(format!(
            "the data expands past the limit of {MAX_RATIO} times its size; if it is sound, unpack it first"
        ));
    }
    Ok(())
}

/// The bytes without their compression. Bytes that have none are not copied.
pub(in crate::formats) fn decompress<'a>(name: &str, mut bytes: Cow<'a, [u8]>) -> Result<Cow<'a, [u8]>> {
    const HEAD_LENGTH: usize = 4096;
    for _ in 0..MAX_LAYERS {
        let Some(compression) = Compression::of(&bytes) else { break };
        let (mut decoder, mut head) = (compression.decoder(&*bytes), Vec::new());
        decoder.by_ref().take(HEAD_LENGTH as u64).read_to_end(&mut head).map_err(|error| failure(name, error))?;
        // No format starts like this, and such a file may take long to reach the limit on length.
        if head.len() == HEAD_LENGTH && head.iter().all(|&byte| byte == 0) {
            return Err(Error::input(name, None, BINARY_DATA));
        }
        bytes = read_to_end(name, head.as_slice().chain(decoder), 0)?.into();
    }
    Ok(bytes)
}

/// Like `gzip -d`, this passes over the zeros with which tapes and some servers pad a file.
struct GzipMembers<R>(Option<GzDecoder<R>>);

impl<R: BufRead> Read for GzipMembers<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = &mut self.0 {
            let count = member.read(buffer)?;
            if count > 0 || buffer.is_empty() {
                return Ok(count);
            }
            let input = member.get_mut();
            while let zeros @ 1.. = input.fill_buf()?.iter().take_while(|&&byte| byte == 0).count() {
                input.consume(zeros);
            }
            let has_more = !input.fill_buf()?.is_empty();
            self.0 = self.0.take().filter(|_| has_more).map(|member| GzDecoder::new(member.into_inner()));
        }
        Ok(0)
    }
}

/// `ruzstd` decodes one frame, and leaves the comparison of its checksum to the caller.
struct ZstdFrames<R> {
    input: R,
    frame: FrameDecoder,
    is_open: bool,
}

impl<R: BufRead> ZstdFrames<R> {
    fn open_frame(&mut self) -> io::Result<()> {
        match self.frame.reset(&mut self.input) {
            Ok(()) => self.is_open = true,
            Err(FrameDecoderError::ReadFrameHeaderError(ReadFrameHeaderError::SkipFrame { length, .. })) => {
                if io::copy(&mut self.input.by_ref().take(length.into()), &mut io::sink())? < length.into() {
                    return Err(ErrorKind::UnexpectedEof.into());
                }
            }
            Err(error) => return Err(self.explain(error)),
        }
        Ok(())
    }

    fn explain(&mut self, error: FrameDecoderError) -> io::Error {
        let is_at_end = self.input.fill_buf().is_ok_and(|rest| rest.is_empty());
        if is_at_end { ErrorKind::UnexpectedEof.into() } else { io::Error::other(error.to_string()) }
    }
}

impl<R: BufRead> Read for ZstdFrames<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            if !self.is_open {
                if self.input.fill_buf()?.is_empty() {
                    return Ok(0);
                }
                self.open_frame()?;
            } else if self.frame.can_collect() > 0 {
                return self.frame.read(buffer);
            } else if !self.frame.is_finished() {
                let decoded = self.frame.decode_blocks(&mut self.input, BlockDecodingStrategy::UptoBlocks(1));
                decoded.map_err(|error| self.explain(error))?;
            } else if self
                .frame
                .get_checksum_from_data()
                .is_some_and(|sum| Some(sum) != self.frame.get_calculated_checksum())
            {
                return Err(io::Error::other("the checksum does not match"));
            } else {
                self.is_open = false;
            }
        }
    }
}
