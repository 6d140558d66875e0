//! Where text is written, without the size and the time that `core::fmt` costs.

use alloc::string::String;
use core::fmt;

pub(crate) trait Sink {
    fn ascii(&mut self, text: &[u8]);

    /// Text that stays at its address, so that JS need read it only once.
    fn fixed(&mut self, text: &'static str);

    fn number(&mut self, mut number: u64) {
        let mut digits = [b'0'; 20];
        let mut count = 0;
        for digit in digits.iter_mut().rev() {
            *digit += (number % 10) as u8;
            number /= 10;
            count += 1;
            if number == 0 {
                break;
            }
        }
        self.ascii(digits.get(20 - count..).unwrap_or_default());
    }
}

impl Sink for String {
    fn ascii(&mut self, text: &[u8]) {
        self.push_str(str::from_utf8(text).unwrap_or_default());
    }

    fn fixed(&mut self, text: &'static str) {
        self.push_str(text);
    }
}

/// What `write` writes.
pub(crate) fn written(write: impl FnOnce(&mut dyn Sink)) -> String {
    let mut text = String::new();
    write(&mut text);
    text
}

/// Implements `Display` by `write`. It allocates only to pad or to cut the text.
pub(crate) fn display(
    f: &mut fmt::Formatter<'_>,
    write: impl FnOnce(&mut dyn Sink),
) -> fmt::Result {
    struct Formatted<'a, 'b>(&'a mut fmt::Formatter<'b>, fmt::Result);

    impl Sink for Formatted<'_, '_> {
        fn ascii(&mut self, text: &[u8]) {
            self.1 = self
                .1
                .and_then(|()| self.0.write_str(str::from_utf8(text).unwrap_or_default()));
        }

        fn fixed(&mut self, text: &'static str) {
            self.1 = self.1.and_then(|()| self.0.write_str(text));
        }
    }

    if f.width().is_some() || f.precision().is_some() {
        return f.pad(&written(write));
    }
    let mut out = Formatted(f, Ok(()));
    write(&mut out);
    out.1
}
