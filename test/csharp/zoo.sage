asset_schema! {
    enum Mood { Calm = 1, Happy = 6, Wild = 200 }

    enum Trick {
        Sit,
        Jump(u8),
        Fetch {
            /// Metres (1..=30)
            distance: u16,
            mood: Mood,
        },
        Combo(Vec<Trick>),
    }

    #[derive(SageField)]
    struct Stats {
        /// (0..=10)
        speed: u8,
        mood: Mood,
    }

    #[derive(SageField)]
    struct Gold(u64);

    /// Lives in a pen.
    struct Animal {
        /// Health points (0..=100)
        health: u8,
        /// (0..=100000000000000000000)
        xp: u128,
        #[validate(func = "check_name")] name: String,
        #[validate(func = "never_written")] age: i16,
        stats: Stats,
        tricks: Vec<Trick>,
        keeper: Option<AccountId>,
        #[metadata] portrait: String,
    }

    struct Pen {
        #[index(by = "geohash")] location_hash: u64,
        #[index(by = "tag")] tag: [u8; 2],
        price: Gold,
    }

    struct Ledger {
        by_trick: BTreeMap<Trick, u8>,
        by_stats: BTreeMap<Option<Stats>, u8>,
        by_pair: BTreeMap<(i8, Vec<u8>), u8>,
        by_text: BTreeMap<String, u8>,
    }
}

transition! {
    name: "adopt",
    inputs: [],
    outputs: [Animal],
}

/// Two animals meet.
transition! {
    name: "play_together",
    inputs: [Animal, Animal],
    outputs: [Animal, Animal],
    params: { trick: Trick, rounds: u8, stake: u128 },
    pre_conditions: [caller_owns(Input0), caller_owns(Input1), Input0.health > 10 => "TooTired"],
}

filter! { name: "healthy_animals", asset: Animal, condition: Asset.health > 50 }
ranker! { name: "by_health", asset: Animal, score: Asset.health }
