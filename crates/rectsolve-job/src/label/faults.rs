//! The library counts places from 0, but a user knows them by row and by text.

use super::scene::Scene;
use crate::note::{note, setting};
use crate::{Note, priorities};
use rectsolve_columns::Index;
use rectsolve_label::{Dropped, Fault, LabelError};

/// Enough of a text to recognize it by.
const MOST_CHARS: usize = 60;

pub(super) struct Faults<'a> {
    pub(super) rows: &'a Index<'a>,
    pub(super) scene: &'a Scene,
}

impl Faults<'_> {
    pub(super) fn of_input(&self, error: LabelError) -> Note {
        let name = |at: usize| self.name(at);
        match error {
            LabelError::Point { index, x, y, limit, .. } => {
                note![
                    name(index),
                    format!(" is at ({x:e}, {y:e}), but pixels lie within ±{limit:e}")
                ]
            }
            LabelError::Size { index, .. } => note![name(index), " is too long for a label"],
            LabelError::Shape { shape, .. } => {
                note![
                    self.scene.shapes.name(shape),
                    " is not finite, or is too far from the points"
                ]
            }
            LabelError::RequiredWithoutText { index, .. } => {
                note![self.rows.place(index), " is required, but it has no text"]
            }
            LabelError::RequiredObstructed { index, obstacle, .. } => note![
                name(index),
                " is required, but each of its positions meets an obstacle, such as ",
                self.scene.obstacle_name(obstacle),
            ],
            LabelError::RequiredWithoutRoom { index, reason, .. } => {
                note![
                    name(index),
                    " is required, but it has no room: at best it ",
                    self.breach(reason)
                ]
            }
            LabelError::RequiredRepeats { index, of, .. } => note![
                name(index),
                " is required, but so is ",
                name(of),
                ", which is within ",
                setting("repeat_distance"),
            ],
            LabelError::RequiredOutOfStack { index, .. } => {
                note![name(index), " is required, but the stack has no room for it"]
            }
            LabelError::Area { index, .. } => {
                note![name(index), " has an area that is not finite, or is too far from the points"]
            }
            LabelError::RequiredOverLimit { required, at_most, .. } => {
                priorities::too_many_required(required, at_most)
            }
            LabelError::RequiredBlocked { index, by, proved, .. } => {
                let outlook = match proved {
                    true => note!["the required points cannot all be labeled"],
                    false if self.scene.layout.leaders > 0.0 => note![
                        "no way was found to label all required points, though longer ",
                        setting("leaders"),
                        " may give one",
                    ],
                    false => note![
                        "no way was found to label all required points, though more ",
                        setting("effort"),
                        " or time may find one",
                    ],
                };
                note![
                    name(index),
                    " is required, but so is ",
                    name(by),
                    ", which is in its way; ",
                    outlook
                ]
            }
            error => note![error.to_string()],
        }
    }

    pub(super) fn of_label(&self, index: usize, fault: Fault) -> Note {
        let complaint = match fault {
            Fault::Missing => return note![self.name(index), " is required, but it has no label"],
            Fault::Size => note!["is not the size of its text"],
            Fault::Position => note![
                "has no leader, but is not at its position, or ",
                setting("positions"),
                " lacks that one"
            ],
            Fault::Leader => note![
                "has a leader that is too short or longer than ",
                setting("leaders"),
                " allows, misses the nearest point of its box, or is not on the side of its position",
            ],
            Fault::Zoom => note![
                "needs a minzoom exactly if there are ",
                setting("zooms"),
                ", and then one of them; the first, if it is required",
            ],
            Fault::Stack => note!["is not flush with its stack, on its side, and in its order"],
            Fault::Breaks(reason) => self.breach(reason),
            _ => note!["is not valid"],
        };
        note!["the label of ", self.name(index), " ", complaint]
    }

    /// What a label does that is dropped for `reason`.
    fn breach(&self, reason: Dropped) -> Note {
        match reason {
            Dropped::Outside => note!["is not inside the frame"],
            Dropped::Obstructed { obstacle } => {
                note!["meets ", self.scene.obstacle_name(obstacle)]
            }
            Dropped::OnShape { shape } => note!["meets ", self.scene.shapes.name(shape)],
            Dropped::OnMarker { of } => note!["covers the marker of ", self.name(of)],
            Dropped::Blocked { by } => {
                note!["overlaps, crosses or is too near that of ", self.name(by)]
            }
            Dropped::Repeats { of } => {
                note!["repeats ", self.name(of), " within ", setting("repeat_distance")]
            }
            Dropped::OverLimit => note!["is one more than ", setting("at_most"), " allows"],
            Dropped::NotInside => note!["is not wholly inside its area"],
            _ => note!["has no text"],
        }
    }

    fn name(&self, at: usize) -> Note {
        let lines = self.scene.texts.paragraphs.get(at).into_iter().flat_map(|it| &it.lines);
        match Vec::from_iter(lines.map(|line| line.text.as_str())).join(" ") {
            text if text.is_empty() => note![self.rows.place(at)],
            text => note![format!("\"{text:.MOST_CHARS$}\" in "), self.rows.place(at)],
        }
    }
}
