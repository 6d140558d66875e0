//! The traits that dependents may rely on. If one goes, this does not compile.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};

use ipn_eid::*;

macro_rules! implement {
    ($($type:ty),+ => $bounds:tt) => {$({
        fn check<T: $bounds>() {}
        check::<$type>();
    })+};
}

trait Data: Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static {}
impl<T: Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static> Data for T {}

trait Key: Data + Eq + Ord + Hash + Display {}
impl<T: Data + Eq + Ord + Hash + Display> Key for T {}

trait Word: Data + Copy + Eq + Hash {}
impl<T: Data + Copy + Eq + Hash> Word for T {}

#[test]
fn the_public_types_keep_their_traits() {
    use std::error::Error as StandardError;

    implement!(Eid, Ipn, Iac, Imc, Dtn => Key);
    implement!(Scheme, Form, Code, Severity, Component, Kind, Scope, Use => Word);
    implement!(Role, Crossing, AnycastAction => Word);
    implement!(Unknown, Reading, Error, CborOptions, SchemeCodes, Classification => Data);
    implement!(Legacy, Assignment, AllocatorRange, AnycastNode<'static> => Data);
    implement!(Ipn, Iac, Imc, Error, CborOptions, SchemeCodes, Classification => Copy);
    implement!(Error, SchemeCodes, Classification, Legacy, Assignment, AllocatorRange => Eq);
    implement!(CborOptions, SchemeCodes => Default);
    implement!(Error => StandardError);
}
