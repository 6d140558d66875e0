//! The crate against `hardy-bpv7` and `bp7`, on inputs that all three take.

#[cfg(target_arch = "wasm32")]
fn main() {}

#[cfg(not(target_arch = "wasm32"))]
fn main() {
    race::run();
}

#[cfg(not(target_arch = "wasm32"))]
mod race {
    use std::hint::black_box;
    use std::time::Instant;

    use bp7::EndpointID;
    use hardy_bpv7::eid::Eid as Hardy;
    use ipn_eid::{Eid, Ipn};

    const COUNT: usize = 10_000;
    const ROUNDS: usize = 201;

    /// Nanoseconds a call.
    fn time<I, O>(inputs: &[I], call: impl Fn(&I) -> O) -> f64 {
        let start = Instant::now();
        for input in inputs {
            // By reference, so that no result is copied just to be looked at.
            black_box(&call(black_box(input)));
        }
        start.elapsed().as_nanos() as f64 / inputs.len() as f64
    }

    fn median(mut values: Vec<f64>) -> f64 {
        values.sort_by(f64::total_cmp);
        values[values.len() / 2]
    }

    fn report(name: &str, round: impl Fn() -> [f64; 3]) {
        let rounds: Vec<_> = (0..ROUNDS).map(|_| round()).collect();
        let [ours, hardy, bp7] =
            [0, 1, 2].map(|index| median(rounds.iter().map(|round| round[index]).collect()));
        let (rival, index) = if hardy < bp7 {
            ("hardy-bpv7", 1)
        } else {
            ("bp7", 2)
        };
        let ratio = median(rounds.iter().map(|round| round[index] / round[0]).collect());
        println!("{name:18} {rival:26} {ratio:5.2}×  {ours:.1} ns; hardy {hardy:.1}, bp7 {bp7:.1}");
    }

    fn each<I, O>(inputs: &[I], make: impl Fn(&I) -> O) -> Vec<O> {
        inputs.iter().map(make).collect()
    }

    /// Both readers check the structure and the CRCs.
    #[cfg(feature = "tools")]
    fn bundles() {
        use hardy_bpv7::bpsec::no_keys;
        use hardy_bpv7::bundle::ParsedBundle;
        use ipn_eid::tools::bundle::{Options, inspect};

        let byte = |pair: &[u8]| u8::from_str_radix(str::from_utf8(pair).unwrap(), 16).unwrap();
        let lines = include_str!("bundles.txt").lines().cycle().take(1000);
        let bundles: Vec<Vec<u8>> = lines
            .map(|hex| hex.as_bytes().chunks(2).map(byte).collect())
            .collect();
        for bundle in &bundles {
            assert_eq!(
                inspect(bundle, Options::default()).unwrap().conforms,
                Some(true)
            );
            assert!(ParsedBundle::parse(bundle, no_keys).is_ok());
        }
        report("native bundle", || {
            [
                time(&bundles, |bundle| inspect(bundle, Options::default())),
                time(&bundles, |bundle| ParsedBundle::parse(bundle, no_keys)),
                f64::INFINITY,
            ]
        });
    }

    pub fn run() {
        let mut rng = fastrand::Rng::with_seed(9758);
        // Hardy has no service above 32 bits.
        let edges = [1, 24, 1 << 8, 1 << 16, u32::MAX];
        let mut number = || {
            let width = rng.usize(0..4);
            rng.u32(edges[width]..edges[width + 1])
        };
        let mut values: Vec<_> = (0..COUNT)
            .map(|index| {
                Ipn::new(
                    if index % 3 == 0 { number() } else { 0 },
                    number(),
                    number().into(),
                )
                .unwrap()
            })
            .collect();
        rng.shuffle(&mut values);

        let ours = each(&values, |&ipn| Eid::from(ipn));
        let texts = each(&ours, Eid::to_string);
        let bytes = each(&ours, |eid| eid.to_cbor().unwrap());
        let hardy = each(&texts, |text| text.parse::<Hardy>().unwrap());
        // bp7 knows no allocators, so it gets the same EIDs in the packed form.
        let packed = each(&values, |ipn| {
            EndpointID::with_ipn(ipn.fqnn(), ipn.service()).unwrap()
        });
        let packed_texts = each(&packed, EndpointID::to_string);
        let packed_bytes = each(&packed, |eid| serde_cbor::to_vec(eid).unwrap());

        // Only success is timed.
        for (index, eid) in ours.iter().enumerate() {
            assert_eq!(
                (&texts[index].parse(), &Eid::from_cbor(&bytes[index])),
                (&Ok(eid.clone()), &Ok(eid.clone()))
            );
            assert_eq!(
                hardy_cbor::decode::parse::<Hardy>(&bytes[index]).unwrap(),
                hardy[index]
            );
            assert_eq!(
                EndpointID::try_from(packed_texts[index].as_str()).unwrap(),
                packed[index]
            );
            assert_eq!(
                serde_cbor::from_slice::<EndpointID>(&packed_bytes[index]).unwrap(),
                packed[index]
            );
        }

        report("native parse", || {
            [
                time(&texts, |text| text.parse::<Eid>()),
                time(&texts, |text| text.parse::<Hardy>()),
                time(&packed_texts, |text| EndpointID::try_from(text.as_str())),
            ]
        });
        report("native decode", || {
            [
                time(&bytes, |bytes| Eid::from_cbor(bytes)),
                time(&bytes, |bytes| hardy_cbor::decode::parse::<Hardy>(bytes)),
                time(&packed_bytes, |bytes| {
                    serde_cbor::from_slice::<EndpointID>(bytes)
                }),
            ]
        });
        report("native write_cbor", || {
            [
                time(&values, |ipn| black_box(ipn.write_cbor(&mut [0; 32])).len()),
                time(&hardy, hardy_cbor::encode::emit),
                time(&packed, |eid| {
                    serde_cbor::to_writer(black_box(&mut [0; 32][..]), eid)
                }),
            ]
        });
        #[cfg(feature = "tools")]
        bundles();
        report("native encode", || {
            [
                time(&ours, Eid::to_cbor),
                time(&hardy, hardy_cbor::encode::emit),
                time(&packed, serde_cbor::to_vec),
            ]
        });
    }
}
