//! The contents of the drums.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::state::ENTRY_BYTES;
use crate::{Size, Word};

/// A place on the drums, counted in short words.
pub type DrumAddress = u32;

/// Short words on a track.
const TRACK: u32 = 256;

/// Only tracks that were written take room, and copies share them, so a copy is cheap.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(
    into = "Vec<(DrumAddress, Vec<u32>)>",
    from = "Vec<(DrumAddress, Vec<u32>)>"
)]
pub struct Drum {
    tracks: BTreeMap<u32, Arc<[u32; TRACK as usize]>>,
}

impl Drum {
    /// The 18 bits at an address.
    pub fn half(&self, address: DrumAddress) -> u32 {
        self.tracks
            .get(&(address / TRACK))
            .map_or(0, |track| track[(address % TRACK) as usize])
    }

    /// The track that holds an address, to be written.
    fn track_mut(&mut self, address: DrumAddress) -> &mut [u32; TRACK as usize] {
        let track = self.tracks.entry(address / TRACK);
        Arc::make_mut(track.or_insert_with(|| Arc::new([0; TRACK as usize])))
    }

    /// Stores the low 18 bits.
    pub fn set_half(&mut self, address: DrumAddress, bits: u32) {
        self.track_mut(address)[(address % TRACK) as usize] = bits & 0o777_777;
    }

    /// A long word may start at any address.
    pub fn read(&self, address: DrumAddress, size: Size) -> Word {
        Word::from_halves(
            self.half(address),
            if size == Size::Long {
                self.half(address + 1)
            } else {
                0
            },
        )
    }

    /// Stores a word, whether or not the drum is locked.
    pub fn write(&mut self, address: DrumAddress, size: Size, word: Word) {
        let place = (address % TRACK) as usize;
        if size == Size::Long && place + 1 < TRACK as usize {
            return self.track_mut(address)[place..place + 2].copy_from_slice(&word.halves());
        }
        for (offset, half) in (0..size.cells()).zip(word.halves()) {
            self.set_half(address + offset, half);
        }
    }

    /// Everything that is not zero, as runs of whole long words in order of address, none crossing
    /// a track.
    pub fn extents(&self) -> impl Iterator<Item = (DrumAddress, &[u32])> {
        self.tracks.iter().filter_map(|(number, track)| {
            let first = track.iter().position(|&half| half != 0)? & !1;
            let last = track.iter().rposition(|&half| half != 0)? | 1;
            Some((number * TRACK + first as u32, &track[first..=last]))
        })
    }

    /// Replaces everything below a track boundary by what another drum holds there.
    pub fn replace_below(&mut self, boundary: DrumAddress, other: &Drum) {
        self.tracks = self.tracks.split_off(&(boundary / TRACK));
        self.tracks.extend(
            other
                .tracks
                .range(..boundary / TRACK)
                .map(|(&number, track)| (number, track.clone())),
        );
    }

    /// About how many bytes it holds that an earlier copy does not share.
    pub(crate) fn bytes_beyond(&self, earlier: &Drum) -> usize {
        let shared = |(number, track)| {
            earlier
                .tracks
                .get(number)
                .is_some_and(|other| Arc::ptr_eq(track, other))
        };
        let own_tracks = self.tracks.iter().filter(|&entry| !shared(entry)).count();
        own_tracks * TRACK as usize * size_of::<u32>() + self.tracks.len() * ENTRY_BYTES
    }
}

impl PartialEq for Drum {
    fn eq(&self, other: &Drum) -> bool {
        self.extents().eq(other.extents())
    }
}

impl From<Drum> for Vec<(DrumAddress, Vec<u32>)> {
    fn from(drum: Drum) -> Self {
        drum.extents()
            .map(|(start, halves)| (start, halves.to_vec()))
            .collect()
    }
}

impl From<Vec<(DrumAddress, Vec<u32>)>> for Drum {
    fn from(extents: Vec<(DrumAddress, Vec<u32>)>) -> Drum {
        let mut drum = Drum::default();
        for (start, halves) in extents {
            (start..=DrumAddress::MAX)
                .zip(halves)
                .for_each(|(address, half)| drum.set_half(address, half));
        }
        drum
    }
}
