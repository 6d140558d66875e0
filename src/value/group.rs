//! The EIDs of groups: iac and imc.

use crate::error::Fault;
use crate::{Code, Component, Error, Form};

static NO_ROOM: Fault = Fault::new(
    Code::InvalidArgument,
    "",
    "Expected allocator 0 for two-element imc, found {found}",
);

macro_rules! group_eid {
    ($(#[$doc:meta])* $name:ident { $($field:ident: $type:ty = $value:expr)? }) => {
        $(#[$doc])*
        #[derive(Clone, Copy)]
        pub struct $name {
            allocator: u32,
            group: u32,
            service: u64,
            $(pub(super) $field: $type,)?
        }

        impl $name {
            /// Any three such numbers make a valid EID.
            pub const fn new(allocator: u32, group: u32, service: u64) -> Self {
                Self { allocator, group, service, $($field: $value)? }
            }

            /// The allocator identifier, from the same registry as ipn's.
            pub const fn allocator(&self) -> u32 {
                self.allocator
            }

            /// The group number.
            pub const fn group(&self) -> u32 {
                self.group
            }

            /// The service number.
            pub const fn service(&self) -> u64 {
                self.service
            }
        }
    };
}

group_eid! {
    /// An `iac` anycast EID (draft-cavallini-dtn-iac-00 §2.1).
    ///
    /// ```
    /// assert_eq!(ipn_eid::Iac::new(0, 14, 1).to_string(), "iac:0.14.1");
    /// ```
    Iac {}
}

group_eid! {
    /// An `imc` multicast EID.
    ///
    /// ```
    /// assert_eq!(ipn_eid::Imc::new(0, 19, 0).to_string(), "imc:19.0");
    /// ```
    Imc { form: Option<Form> = None }
}

impl Imc {
    pub(super) fn in_form(self, form: Option<Form>) -> Self {
        Self { form, ..self }
    }
    /// Unlike ipn, imc has no specified way to pack an allocator into two elements.
    pub(crate) fn check_form(allocator: u32, form: Option<Form>) -> Result<(), Error> {
        if form == Some(Form::TwoElement) && allocator != 0 {
            return Err(NO_ROOM
                .error()
                .of(Component::Allocator)
                .number(allocator.into()));
        }
        Ok(())
    }
}
