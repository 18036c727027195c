//! Links that lose messages.

use rand::Rng;

use crate::support::error::{Error, Result};
use crate::support::random::{Random, seeded};

/// Each message is lost independently, and its sender does not know.
#[derive(Clone, Copy, Default)]
pub(crate) struct Loss {
    /// The probability, p.
    pub share: f64,
    pub seed: u64,
}

impl Loss {
    pub(crate) fn new(share: Option<f64>, seed: u64) -> Result<Self> {
        match share.unwrap_or(0.0) {
            share if (0.0..1.0).contains(&share) => Ok(Self { share, seed }),
            share => Err(Error::argument("the loss", share, "at least 0 and below 1")),
        }
    }

    pub(crate) fn is_some(self) -> bool {
        self.share > 0.0
    }

    pub(super) fn channel(self) -> Channel {
        Channel { lost_below: (self.share * 2f64.powi(64)) as u64, random: seeded(self.seed) }
    }

    /// For a method that takes no care of loss. There are none on a perfect network.
    pub(super) fn mailboxes<P: Copy>(self, ends: usize) -> Option<Mailboxes<P>> {
        self.is_some().then(|| Mailboxes { channel: self.channel(), last: vec![None; ends] })
    }
}

pub(super) struct Channel {
    lost_below: u64,
    random: Random,
}

impl Channel {
    /// 1 if the next message arrives, and 0 if not. As a factor, this spares the processor a branch that it cannot foresee.
    pub(super) fn arrives(&mut self) -> f64 {
        if self.lost_below == 0 { 1.0 } else { f64::from(self.random.next_u64() >= self.lost_below) }
    }
}

/// The last message that each end of each edge has heard.
pub(super) struct Mailboxes<P> {
    channel: Channel,
    last: Vec<Option<P>>,
}

impl<P: Copy> Mailboxes<P> {
    /// What `end` goes on with: the message that was `sent`, or the last one if that is lost. The first is never lost.
    pub(super) fn hear(&mut self, end: usize, sent: P) -> P {
        let choices = [self.last[end].unwrap_or(sent), sent];
        *self.last[end].insert(choices[self.channel.arrives() as usize])
    }
}
