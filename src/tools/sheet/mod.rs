//! The sinks that write a table's answers for a spreadsheet: [`Sheet`] adds them to the user's own
//! rows, and [`Beside`] gives them alone, to be pasted next to those.

mod answer;
mod beside;
mod escape;
mod whole;

pub use answer::Style;
pub use beside::Beside;
pub use whole::Sheet;
