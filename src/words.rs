//! Enums that JS knows by name.

/// Declares an enum whose variants each have a word in the JS API.
macro_rules! words {
    ($(#[$meta:meta])* $vis:vis enum $name:ident {
        $($(#[doc = $doc:literal])* $variant:ident = $word:literal,)*
    }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        $vis enum $name {
            $($(#[doc = $doc])* $variant,)*
        }

        impl $name {
            /// Every variant, in order.
            #[allow(dead_code, reason = "JS passes only some of these enums")]
            pub(crate) const WORDS: &[Self] = &[$(Self::$variant,)*];

            /// The variant that JS means by `word`.
            #[allow(dead_code, reason = "JS passes only some of these enums")]
            pub(crate) fn from_word(word: &str) -> Option<Self> {
                Self::WORDS.iter().copied().find(|each| each.as_str() == word)
            }

            /// The word that the JS API uses for this.
            pub const fn as_str(self) -> &'static str {
                match self {
                    $(Self::$variant => $word,)*
                }
            }
        }

        #[cfg(feature = "search")]
        impl serde::Serialize for $name {
            fn serialize<S: serde::Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
                to.serialize_str(self.as_str())
            }
        }
    };
}
