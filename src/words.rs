//! Enums that JS knows by name.

/// Declares an enum whose variants each have a word in the JS API.
macro_rules! words {
    ($(#[$meta:meta])* $vis:vis enum $name:ident {
        $($(#[doc = $doc:literal])* $(#[cfg($cfg:meta)])? $variant:ident = $word:literal,)*
    }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        $vis enum $name {
            $($(#[doc = $doc])* $(#[cfg($cfg)] #[doc(hidden)])? $variant,)*
        }

        impl $name {
            /// JS passes a word as its position here.
            #[allow(dead_code)]
            pub(crate) const WORDS: &[Self] = &[$($(#[cfg($cfg)])? Self::$variant,)*];

            /// The word that the JS API uses for this.
            pub const fn as_str(self) -> &'static str {
                match self {
                    $($(#[cfg($cfg)])? Self::$variant => $word,)*
                }
            }
        }

        #[cfg(feature = "tools")]
        impl serde::Serialize for $name {
            fn serialize<S: serde::Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
                to.serialize_str(self.as_str())
            }
        }
    };
}
