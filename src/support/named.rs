//! Enums that a user chooses from by name.

/// As `listed_enum`, with `FromStr` too. The text in brackets says what a value is, for the error that lists the names.
macro_rules! named_enum {
    ($(#[$meta:meta])* pub enum $type:ident ($what:literal) $($variants:tt)+) => {
        $crate::support::listed::listed_enum! { $(#[$meta])* pub enum $type $($variants)+ }

        impl std::str::FromStr for $type {
            type Err = $crate::support::error::Error;

            fn from_str(text: &str) -> std::result::Result<Self, Self::Err> {
                Self::EVERY.iter().copied().find(|value| value.name().eq_ignore_ascii_case(text)).ok_or_else(|| {
                    let names = Vec::from_iter(Self::EVERY.iter().map(|value| value.name())).join(", ");
                    $crate::support::error::Error::argument($what, format!("{text:?}"), format!("one of {names}"))
                })
            }
        }
    };
}

pub(crate) use named_enum;
