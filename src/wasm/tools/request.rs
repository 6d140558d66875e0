//! What JS says of an input that is to be examined.

use alloc::string::String;
use alloc::vec::Vec;

use wasm_bindgen::prelude::*;

use super::bundle_options;
use crate::tools::examine::Request;
use crate::tools::paste::Format;
use crate::tools::sheet::Style;
use crate::tools::table::Choice;
use crate::wasm::options::optional_word;
use crate::{Crossing, Error, Form};

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = r##"import type { Fact, Summary } from "#package/tools/items.js";
import type { CheckedRequest } from "#package/tools/request.js";"##;

#[wasm_bindgen]
extern "C" {
    /// `pkg-template/tools/request.ts` makes it, and describes each field.
    #[wasm_bindgen(typescript_type = "CheckedRequest")]
    pub type JsRequest;

    #[wasm_bindgen(method, getter)]
    fn format(this: &JsRequest) -> Option<String>;
    #[wasm_bindgen(method, getter)]
    fn crossing(this: &JsRequest) -> Option<String>;
    #[wasm_bindgen(method, getter)]
    fn iac(this: &JsRequest) -> Option<u64>;
    #[wasm_bindgen(method, getter)]
    fn imc(this: &JsRequest) -> Option<u64>;
    #[wasm_bindgen(method, getter)]
    fn view(this: &JsRequest) -> Option<String>;
    #[wasm_bindgen(method, getter)]
    fn columns(this: &JsRequest) -> Option<Vec<String>>;
    #[wasm_bindgen(method, getter)]
    fn nodes(this: &JsRequest) -> bool;
    #[wasm_bindgen(method, getter = eidCrossing)]
    fn eid_crossing(this: &JsRequest) -> Option<String>;
    #[wasm_bindgen(method, getter = omitsWritten)]
    pub fn omits_written(this: &JsRequest) -> bool;
    #[wasm_bindgen(method, getter = mostSoundCells)]
    pub fn most_sound_cells(this: &JsRequest) -> Option<usize>;
    #[wasm_bindgen(method, getter)]
    fn unique(this: &JsRequest) -> bool;
    #[wasm_bindgen(method, getter)]
    fn form(this: &JsRequest) -> Option<String>;
}

impl JsRequest {
    pub(super) fn style(&self, request: &Request<'_>, has_prefix: bool) -> Style {
        let form = self.form().unwrap_or_default();
        Style {
            form: Form::from_word(&form),
            is_recommended: form == "recommended",
            codes: request.options.codes,
            has_prefix,
        }
    }

    pub(super) fn with<T>(
        &self,
        call: impl FnOnce(Request<'_>) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let columns = self.columns().unwrap_or_default();
        call(Request {
            options: bundle_options(self.crossing(), self.iac(), self.imc())?,
            only: optional_word(self.format(), Format::from_word)?,
            choice: match self.view().as_deref() {
                Some("log") => Choice::Log,
                _ if !columns.is_empty() => Choice::Columns(&columns),
                Some("table") => Choice::Table,
                _ => Choice::Guess,
            },
            nodes: self.nodes(),
            unique: self.unique(),
            crossing: optional_word(self.eid_crossing(), Crossing::from_word)?,
        })
    }
}
