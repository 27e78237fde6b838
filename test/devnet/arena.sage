asset_schema! {
    pub struct Knight {
        /// (0..=100)
        power: u8,
        #[index(by = "clan")]
        clan: u16,
        #[validate(func = "is_polite")]
        motto: String,
        #[metadata]
        portrait: String,
    }

    pub struct Gem {
        luck: u32,
        marks: BTreeMap<u8, Option<u16>>,
    }
}

transition! {
    name: "recruit",
    params: { power: u8, clan: u16 },
    outputs: [Knight],
    post_logic: "Output0.power = power; Output0.clan = clan;"
}

transition! {
    name: "train",
    params: { power: u8, clan: u16, motto: String },
    inputs: [Knight],
    outputs: [Knight],
    pre_conditions: [caller_owns(Input0), Input0.power < 100 => "AtPeak"],
    post_logic: "Input0.power = power; Input0.clan = clan; Input0.motto = motto;"
}

transition! {
    name: "dig",
    outputs: [Gem],
    post_logic: "Output0.luck = random(1000000000); Output0.marks[3] = Some(7);"
}

transition! {
    name: "retire",
    inputs: [Knight],
    outputs: [Gem],
    pre_conditions: [caller_owns(Input0)]
}

filter! { name: "strong_knights", asset: Knight, condition: Asset.power >= 50 }

ranker! { name: "by_power", asset: Knight, score: Asset.power }

season! {
    fees: {
        transfer_asset: 2000000,
        buy_asset_min: 3000000,
        buy_percent: 10,
        upgrade_asset_inventory: 4000000,
        unlock_trade_asset: 5000000,
        unlock_transfer_asset: 6000000,
        state_transition_base_fee: 10000000,
    }
}
