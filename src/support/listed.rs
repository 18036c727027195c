//! Enums whose variants have fixed names on the command line and in JSON.

/// Declares a public enum with `ALL`, `name`, `Display` and `Serialize`. Variants after `besides` stay out of `ALL`,
/// where released programs rely on what it lists.
macro_rules! listed_enum {
    (
        $(#[$meta:meta])*
        pub enum $type:ident { $($(#[$variant_meta:meta])* $variant:ident = $name:literal),+ $(,)? }
        $(besides { $($(#[$extra_meta:meta])* $extra:ident = $extra_name:literal),+ $(,)? })?
    ) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $type { $($(#[$variant_meta])* $variant),+ $($(, $(#[$extra_meta])* $extra)+)? }

        impl $type {
            /// Every value that does not say otherwise. Later releases may add more.
            pub const ALL: &'static [Self] = &[$(Self::$variant),+];

            /// Every value, those after `besides` too.
            #[allow(dead_code)]
            pub(crate) const EVERY: &'static [Self] = &[$(Self::$variant),+ $($(, Self::$extra)+)?];

            /// The name used on the command line and in JSON.
            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $name),+ $($(, Self::$extra => $extra_name)+)? }
            }
        }

        impl std::fmt::Display for $type {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(self.name())
            }
        }

        impl serde::Serialize for $type {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
                serializer.serialize_str(self.name())
            }
        }
    };
}

pub(crate) use listed_enum;
